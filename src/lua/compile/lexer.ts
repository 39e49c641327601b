import { utf8Bytes } from "../bytes";
import { encodeCodePoint, LAST_EXTENDED_CODE_POINT, isCharacter } from "../code-points";
import { parseNumeral, parsePlainNumeral } from "../runtime/numbers";
import { LuaSyntaxError } from "./syntax-error";

/** Garry's Mod's Lua, or Lua 5.4. */
export type Syntax = "glua" | "plain";

export type Token = { text: string; line: number } & (
  | { kind: "word" | "symbol" }
  | { kind: "number"; value: number }
  | { kind: "string"; value: string }
);

const anyOf = (characters: string): string => [...characters].map(utf8Bytes).join("|");

// Web pages and word processors put these into pasted code.
const ODD_SPACE = anyOf("\u00a0\u2002\u2003\u2007\u2009\u200b\u202f\u3000\ufeff");
const TYPOGRAPHIC_QUOTE = anyOf("‘’‚‛“”„‟«»");
const TYPOGRAPHIC_DASH = anyOf("–—−");

const LETTER = `[A-Za-z_]|(?!${ODD_SPACE}|${TYPOGRAPHIC_QUOTE}|${TYPOGRAPHIC_DASH})[\\x80-\\xff]`;
const SPACE = new RegExp(`(?:[ \\t\\v\\f]|${ODD_SPACE})+`, "y");
const WORD = new RegExp(`(?:${LETTER})(?:${LETTER}|\\d)*`, "y");
const QUOTE = new RegExp(TYPOGRAPHIC_QUOTE, "y");
const DASH = new RegExp(TYPOGRAPHIC_DASH, "y");
const NEWLINE = /\r\n|\n\r|\r|\n/y;
const NEWLINES = /\r\n|\n\r|\r|\n/g;
const NUMERAL = /0[xX](?:[pP][+-]|[\w.])*|\.?\d(?:[eE][+-]|[\w.])*/y;
const LINE_COMMENT = /(?:--|\/\/)[^\r\n]*/y;
const LONG_COMMENT_OPEN = /--\[=*\[/y;
const LONG_STRING_OPEN = /\[=*\[/y;
const BAD_LONG_STRING_OPEN = /\[=+/y;
const SYMBOL = /\.\.\.?|[=~<>!]=|&&|\|\||::|[^]/y;
const PLAIN_SYMBOL = /\/[/*]|<<|>>/y;
const SHEBANG = /#[^\r\n]*/y;
const PLAIN_SPELLINGS = new Map(
  Object.entries({ "!=": "~=", "!": "not", "&&": "and", "||": "or", "/*": "--[[ ]]" }),
);
/** The symbols that begin no longer token. */
const SINGLE_SYMBOLS = "(),{}]+-*%^#;";
const PLAIN_CHARACTERS = /[^"'\\\r\n]+/y;
const DECIMAL_ESCAPE = /\d{1,3}/y;
const HEX_ESCAPE = /x[\da-fA-F]{2}/y;
const UNICODE_ESCAPE = /u\{[\da-fA-F]+\}/y;
const SKIP_ESCAPE = /z[ \t\v\f\r\n]*/y;
const LETTER_ESCAPES = new Map(
  Object.entries({ a: "\x07", b: "\b", f: "\f", n: "\n", r: "\r", t: "\t", v: "\v" }),
);

/** Splits code, given as a byte string, into tokens. A token's line is the one it ends on. */
export function tokenize(
  source: string,
  syntax: Syntax = "glua",
): { tokens: Token[]; lastLine: number } {
  const lexer = new Lexer(source, syntax === "plain");
  const tokens: Token[] = [];
  for (let token = lexer.next(); token; token = lexer.next()) tokens.push(token);
  return { tokens, lastLine: lexer.line };
}

class Lexer {
  line = 1;
  private position = 0;

  constructor(
    private readonly source: string,
    private readonly isPlain: boolean,
  ) {
    if (isPlain) this.take(SHEBANG);
  }

  next(): Token | undefined {
    this.skipBlanks();
    const start = this.position;
    const character = this.source.charAt(start);
    if (character === "") return undefined;

    if (SINGLE_SYMBOLS.includes(character)) {
      this.position++;
      return { kind: "symbol", text: character, line: this.line };
    }

    const word = this.take(WORD);
    if (word) return { kind: "word", text: word, line: this.line };

    const numeral = this.take(NUMERAL);
    if (numeral) {
      const parse = this.isPlain ? parsePlainNumeral : parseNumeral;
      const value = parse(numeral) ?? this.fail("malformed number", numeral);
      return { kind: "number", text: numeral, line: this.line, value };
    }

    const value = this.readString(character);
    if (value !== undefined) {
      const text = this.source.slice(start, this.position);
      return { kind: "string", text, line: this.line, value };
    }

    if (character >= "\x80") this.refuseTypography();
    return { kind: "symbol", text: this.readSymbol(), line: this.line };
  }

  private readSymbol(): string {
    if (!this.isPlain) return this.take(SYMBOL);
    const symbol = this.take(PLAIN_SYMBOL) || this.take(SYMBOL);
    const instead = PLAIN_SPELLINGS.get(symbol);
    return instead ? this.fail(`unexpected symbol (plain Lua writes ${instead})`, symbol) : symbol;
  }

  /** Consumes and returns what `pattern` matches here, or returns "". */
  private take(pattern: RegExp): string {
    pattern.lastIndex = this.position;
    if (!pattern.test(this.source)) return "";
    const start = this.position;
    this.position = pattern.lastIndex;
    return this.source.slice(start, this.position);
  }

  private skipBlanks(): void {
    for (;;) {
      const character = this.source.charAt(this.position);
      if (character === " ") this.position++;
      else if (character > " " && character < "\x80") {
        if (!this.skipComment()) return;
      } else if (this.take(NEWLINE)) this.line++;
      else if (!this.take(SPACE)) return;
    }
  }

  private skipComment(): boolean {
    const character = this.source.charAt(this.position);
    if (character !== "-" && (character !== "/" || this.isPlain)) return false;
    const opener = this.take(LONG_COMMENT_OPEN);
    if (opener) {
      this.readUntil(opener.slice(2).replaceAll("[", "]"), "unfinished long comment");
    } else if (this.source.startsWith("/*", this.position)) {
      this.position += 2;
      this.readUntil("*/", "unfinished long comment");
    } else {
      return this.take(LINE_COMMENT) !== "";
    }
    return true;
  }

  private readString(first: string): string | undefined {
    if (first === '"' || first === "'") return this.readQuoted(first);
    if (first !== "[") return undefined;
    const opener = this.take(LONG_STRING_OPEN);
    if (opener) {
      const body = this.readUntil(opener.replaceAll("[", "]"), "unfinished long string");
      return body.replace(NEWLINES, "\n").replace(/^\n/, "");
    }
    const broken = this.take(BAD_LONG_STRING_OPEN);
    return broken ? this.fail("invalid long string delimiter", broken) : undefined;
  }

  private readUntil(closer: string, unfinished: string): string {
    const end = this.source.indexOf(closer, this.position);
    const body = this.source.slice(this.position, end < 0 ? undefined : end);
    this.countLines(body);
    if (end < 0) this.fail(unfinished, "<eof>");
    this.position = end + closer.length;
    return body;
  }

  private readQuoted(quote: string): string {
    let value = "";
    this.position++;
    for (;;) {
      value += this.take(PLAIN_CHARACTERS);
      const character = this.source.charAt(this.position++);
      if (character === quote) return value;
      if (character === "\\") {
        value += this.readEscape() ?? this.fail("invalid escape sequence", quote + value);
      } else if (character === '"' || character === "'") {
        value += character;
      } else {
        const typographic = new RegExp(TYPOGRAPHIC_QUOTE).exec(value);
        if (typographic) this.failOnQuote(typographic[0]);
        this.fail("unfinished string", character === "" ? "<eof>" : quote + value);
      }
    }
  }

  private readEscape(): string | undefined {
    const spanned = this.take(NEWLINE) || this.take(SKIP_ESCAPE);
    if (spanned) {
      this.countLines(spanned);
      return spanned.startsWith("z") ? "" : "\n";
    }
    const decimal = this.take(DECIMAL_ESCAPE);
    if (decimal) return Number(decimal) < 256 ? String.fromCharCode(Number(decimal)) : undefined;
    const hex = this.take(HEX_ESCAPE);
    if (hex) return String.fromCharCode(parseInt(hex.slice(1), 16));
    const unicode = this.take(UNICODE_ESCAPE);
    if (unicode) {
      const codePoint = parseInt(unicode.slice(2), 16);
      const isAllowed = this.isPlain
        ? codePoint <= LAST_EXTENDED_CODE_POINT
        : isCharacter(codePoint);
      return isAllowed ? encodeCodePoint(codePoint) : undefined;
    }
    const character = this.source.charAt(this.position++);
    return "\\\"'".includes(character) ? character : LETTER_ESCAPES.get(character);
  }

  private countLines(text: string): void {
    this.line += text.match(NEWLINES)?.length ?? 0;
  }

  private refuseTypography(): void {
    const quote = this.take(QUOTE);
    if (quote) this.failOnQuote(quote);
    const dash = this.take(DASH);
    if (dash) this.fail("typographic dash (type - for minus, or -- for a comment)", dash);
  }

  private failOnQuote(quote: string): never {
    this.fail(`typographic quote (type a straight " or ' instead)`, quote);
  }

  private fail(reason: string, near: string): never {
    throw new LuaSyntaxError(`${reason} near '${near}'`, this.line);
  }
}
