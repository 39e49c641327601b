import { KEYWORDS } from "../keywords";
import type { Token } from "./lexer";
import { LuaSyntaxError } from "./syntax-error";

/** Lua 5.3 text with the line numbers of the GLua that it came from. */
export interface Lowered {
  text: string;
  /** The 5.3 spelling of each token. */
  spellings: string[];
  /** Maps the stand-ins for names and strings back to their text. */
  aliases: Map<string, string>;
}

interface Block {
  opener: string;
  /** Index of the token after which the block's body starts. */
  start: number;
  continued: boolean;
}

const OPERATORS = new Map([
  ["!=", "~="],
  ["!", "not"],
  ["&&", "and"],
  ["||", "or"],
  // 5.3's bit operators become a symbol that it refuses too.
  ["&", "$"],
  ["|", "$"],
  ["~", "$"],
]);
const LETTER_COUNT = 26;
const BEFORE_NAME = new Set([".", ":", "goto"]);
const AFTER_NAME = new Set(["=", ",", ".", ":", "["]);
const STATEMENT_WORDS = /^(?:and|or|do|then|end|else|elseif|until|in|if|for|while|local|return)$/;

/**
 * Rewrites GLua tokens as Lua 5.3. With `skipContinue`, each `continue` becomes an empty
 * statement, so that errors about unbalanced blocks speak of the user's blocks alone.
 */
export function lower(tokens: Token[], lastLine: number, skipContinue = false): Lowered {
  const names = new Aliases();
  const spellings = tokens.map((token, index) => {
    if (token.kind === "number") return spellFloat(token.value);
    if (token.kind === "string") return `"${names.aliasFor(token.value)}"`;
    if (token.kind === "symbol") return OPERATORS.get(token.text) ?? token.text;
    return isKeyword(tokens, index) ? token.text : names.aliasFor(token.text);
  });
  const statements = spellings.slice();
  if (skipContinue) {
    tokens.forEach((_, index) => {
      if (isContinue(tokens, index)) statements[index] = ";";
    });
  } else if (names.has("continue")) {
    lowerContinues(tokens, statements);
  }

  return { text: layOut(tokens, statements, lastLine), spellings, aliases: names.originals };
}

/** Joins `statements`, using them up, with each on the line of its token. */
export function layOut(tokens: Token[], statements: string[], lastLine: number): string {
  let line = 1;
  for (let index = 0; index < tokens.length; index++) {
    const skipped = tokens[index].line - line;
    if (skipped > 0) statements[index] = "\n".repeat(skipped) + statements[index];
    line += skipped;
  }
  return statements.join(" ") + "\n".repeat(lastLine - line);
}

/** fengari folds integer constants at 32 bits, so every number must read as a float. */
export function spellFloat(value: number): string {
  if (value === Infinity) return "1e999";
  const digits = String(value);
  return /[.e]/.test(digits) ? digits : `${digits}.0`;
}

function isKeyword(tokens: Token[], index: number): boolean {
  const { text } = tokens[index];
  if (text !== "goto") return KEYWORDS.has(text);
  const next = tokens.at(index + 1);
  const isField = index > 0 && BEFORE_NAME.has(tokens[index - 1].text);
  return !isField && next?.kind === "word" && !STATEMENT_WORDS.test(next.text);
}

/** Plain Lua uses `continue` as a label or field, and that stays legal. */
function isContinue(tokens: Token[], index: number): boolean {
  if (tokens[index].text !== "continue") return false;
  const before = tokens[index - 1]?.text;
  const after = tokens[index + 1]?.text;
  const isLabel = before === "::" && after === "::";
  return !isLabel && !BEFORE_NAME.has(before) && !AFTER_NAME.has(after);
}

/** Turns `continue` into a jump past the loop's body, which gets a block of its own. */
function lowerContinues(tokens: Token[], statements: string[]): void {
  const blocks: Block[] = [];
  tokens.forEach(({ text, line }, index) => {
    const innermost = blocks.at(-1);
    if (text === "do" && (innermost?.opener === "while" || innermost?.opener === "for")) {
      blocks[blocks.length - 1] = { opener: "loop", start: index, continued: false };
    } else if (["do", "while", "for", "if", "function", "repeat"].includes(text)) {
      blocks.push({ opener: text, start: index, continued: false });
    } else if (text === "end" || text === "until") {
      const closed = blocks.pop();
      if (!closed?.continued) return;
      statements[closed.start] = "do do";
      statements[index] = `end ::continue:: ${text}`;
    } else if (isContinue(tokens, index)) {
      const target = blocks.findLast(({ opener }) => /^(?:loop|repeat|function)$/.test(opener));
      if (target?.opener === "repeat") {
        throw new LuaSyntaxError("'continue' is not allowed between 'repeat' and 'until'", line);
      }
      if (target?.opener !== "loop") throw new LuaSyntaxError("no loop to continue", line);
      target.continued = true;
      statements[index] = "goto continue";
    }
  });
}

/**
 * Stands in for every name and string with a few capitals. fengari never sees a name that 5.3
 * refuses, has little to read, and cannot confuse two binary strings, as its hash otherwise does.
 */
export class Aliases {
  readonly originals = new Map<string, string>();
  /** The compiler declares `self` itself. */
  private readonly aliases = new Map([["self", "self"]]);

  has(text: string): boolean {
    return this.aliases.has(text);
  }

  aliasFor(text: string): string {
    let alias = this.aliases.get(text);
    if (alias === undefined) {
      const digits = this.originals.size.toString(LETTER_COUNT);
      alias = digits
        .replace(/./g, (digit) => (parseInt(digit, LETTER_COUNT) + 10).toString(36))
        .toUpperCase();
      this.aliases.set(text, alias);
      this.originals.set(alias, text);
    }
    return alias;
  }
}
