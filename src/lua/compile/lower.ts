import type { Token } from "./lexer";
import { LuaSyntaxError } from "./syntax-error";

/** Lua 5.3 text with the line numbers of the GLua that it came from. */
export interface Lowered {
  text: string;
  /** The 5.3 spelling of each token. */
  spellings: string[];
  /** Maps the stand-ins for names that 5.3 refuses or reserves back to those names. */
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
const BEFORE_NAME = new Set([".", ":", "goto"]);
const AFTER_NAME = new Set(["=", ",", ".", ":", "["]);
const STATEMENT_WORDS = /^(?:and|or|do|then|end|else|elseif|until|in|if|for|while|local|return)$/;

/**
 * Rewrites GLua tokens as Lua 5.3. With `skipContinue`, each `continue` becomes an empty
 * statement, so that errors about unbalanced blocks speak of the user's blocks alone.
 */
export function lower(tokens: Token[], lastLine: number, skipContinue = false): Lowered {
  const names = new Aliases(tokens);
  const spellings = tokens.map((token, index) => {
    if (token.kind === "number") return spellFloat(token.value);
    if (token.kind === "string") return spellString(token.value);
    if (token.kind === "symbol") return OPERATORS.get(token.text) ?? token.text;
    return needsAlias(tokens, index) ? names.aliasFor(token.text) : token.text;
  });
  const statements = [...spellings];
  if (skipContinue) {
    tokens.forEach((_, index) => {
      if (isContinue(tokens, index)) statements[index] = ";";
    });
  } else {
    lowerContinues(tokens, statements, names.unused("continue"));
  }

  let text = "";
  let line = 1;
  tokens.forEach((token, index) => {
    text += token.line === line ? " " : "\n".repeat(token.line - line);
    text += statements[index];
    line = token.line;
  });
  return { text: text + "\n".repeat(lastLine - line), spellings, aliases: names.originals };
}

/** fengari folds integer constants at 32 bits, so every number must read as a float. */
function spellFloat(value: number): string {
  if (value === Infinity) return "1e999";
  const digits = String(value);
  return /[.e]/.test(digits) ? digits : `${digits}.0`;
}

function spellString(value: string): string {
  const escape = (byte: string): string => `\\${String(byte.charCodeAt(0)).padStart(3, "0")}`;
  return `"${value.replace(/[^ -~]|["\\]/g, escape)}"`;
}

function needsAlias(tokens: Token[], index: number): boolean {
  const { text } = tokens[index];
  if (text !== "goto") return text === "_ENV" || /[\x80-\xff]/.test(text);
  const next = tokens.at(index + 1);
  const isField = index > 0 && BEFORE_NAME.has(tokens[index - 1].text);
  return isField || next?.kind !== "word" || STATEMENT_WORDS.test(next.text);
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
function lowerContinues(tokens: Token[], statements: string[], label: string): void {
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
      statements[index] = `end ::${label}:: ${text}`;
    } else if (isContinue(tokens, index)) {
      const target = blocks.findLast(({ opener }) => /^(?:loop|repeat|function)$/.test(opener));
      if (target?.opener === "repeat") {
        throw new LuaSyntaxError("'continue' is not allowed between 'repeat' and 'until'", line);
      }
      if (target?.opener !== "loop") throw new LuaSyntaxError("no loop to continue", line);
      target.continued = true;
      statements[index] = `goto ${label}`;
    }
  });
}

/** Invents identifiers that equal no name or string in the source. */
class Aliases {
  readonly originals = new Map<string, string>();
  private readonly aliases = new Map<string, string>();
  private readonly taken: Set<string>;

  constructor(tokens: Token[]) {
    this.taken = new Set(
      tokens.map((token) => (token.kind === "string" ? token.value : token.text)),
    );
  }

  aliasFor(name: string): string {
    let alias = this.aliases.get(name);
    if (alias === undefined) {
      alias = this.unused(`name${this.aliases.size}`);
      this.aliases.set(name, alias);
      this.originals.set(alias, name);
    }
    return alias;
  }

  unused(stem: string): string {
    let name = `__${stem}`;
    while (this.taken.has(name)) name += "_";
    return name;
  }
}
