import { KEYWORDS } from "../keywords";
import { markFor } from "./attributes";
import type { Token } from "./lexer";
import { Aliases, layOut, spellFloat, type Lowered } from "./lower";
import { LuaSyntaxError } from "./syntax-error";

export interface LoweredPlain extends Lowered {
  /** The same text with a mark for the name of each local that has an attribute, if any has. */
  marked: string | undefined;
}

const BIT_OPERATOR = /^(?:[&|~]|<<|>>)$/;
const BLOCK_START = /^(?:do|then|else|function|repeat)$/;
const BLOCK_END = /^(?:end|else|elseif|until)$/;
const NUMBER_MARK = "#";

/** Rewrites Lua 5.4 tokens as Lua 5.3. */
export function lowerPlain(tokens: Token[], lastLine: number): LoweredPlain {
  const names = new Aliases();
  // fengari would fold bit operators at 32 bits, so numbers get past it as strings.
  const hidesNumbers = tokens.some(({ text }) => BIT_OPERATOR.test(text));
  const spellings = tokens.map((token, index) => {
    if (token.kind === "string") return `"${names.aliasFor(token.value)}"`;
    if (token.kind !== "number") {
      return isName(token) && token.text !== "_ENV" ? names.aliasFor(token.text) : token.text;
    }
    const isHidden = (hidesNumbers || token.value < 0) && !takesString(tokens[index - 1]);
    return isHidden ? `"${NUMBER_MARK}${token.value}"` : spellFloat(Math.abs(token.value));
  });

  const statements = spellings.slice();
  const marks = new Map(tokens.flatMap((_, index) => attributesAfter(tokens, index)));
  for (const name of marks.keys()) statements.fill("", name + 1, name + 4);
  if (marks.size > 0) padClosingBlocks(tokens, marks, statements);
  const marked = statements.map((statement, index) => marks.get(index) ?? statement);
  return {
    text: layOut(tokens, statements, lastLine),
    marked: marks.size > 0 ? layOut(tokens, marked, lastLine) : undefined,
    spellings,
    aliases: names.originals,
  };
}

/** Ends each block that has a `<close>` variable with an instruction, so that its scope holds one. */
function padClosingBlocks(tokens: Token[], marks: Map<number, string>, statements: string[]): void {
  const needsPadding: boolean[] = [];
  tokens.forEach(({ text }, index) => {
    if (BLOCK_END.test(text) && needsPadding.pop()) {
      // A label stays last, as only there may a jump to it pass a local.
      let at = index;
      while (tokens[at - 1]?.text === ";" || tokens[at - 1]?.text === "::")
        at -= tokens[at - 1].text === ";" ? 1 : 3;
      statements[at] = `do local _ = true end ${statements[at]}`;
    }
    if (BLOCK_START.test(text)) needsPadding.push(false);
    else if (
      needsPadding.length > 0 &&
      (text === "return" || marks.get(index) === markFor("close"))
    ) {
      needsPadding[needsPadding.length - 1] = text !== "return";
    }
  });
}

/** The number that a string constant stands in for, if it does. */
export function numberSpelledAs(text: string): number | undefined {
  return text.startsWith(NUMBER_MARK) ? Number(text.slice(1)) : undefined;
}

function isName(token: Token | undefined): boolean {
  return token?.kind === "word" && !KEYWORDS.has(token.text);
}

/** Whether a string after `token` could be an argument. A number there must stay an error. */
function takesString(token: Token | undefined): boolean {
  return (
    token !== undefined && (isName(token) || token.kind === "string" || ")]}".includes(token.text))
  );
}

/** For a `local` at `start`: the index of each name that has an attribute, and its mark. */
function attributesAfter(tokens: Token[], start: number): [name: number, mark: string][] {
  if (tokens[start].text !== "local") return [];
  const marks: [number, string][] = [];
  let closes = 0;
  for (let at = start + 1; isName(tokens[at]); at += 2) {
    if (tokens[at + 1]?.text === "<" && isName(tokens[at + 2])) {
      const { text, line } = tokens[at + 2];
      if (text !== "const" && text !== "close") {
        throw new LuaSyntaxError(`unknown attribute '${text}'`, line);
      }
      if (tokens[at + 3]?.text !== ">")
        throw new LuaSyntaxError(`'>' expected after '${text}'`, line);
      if (text === "close" && ++closes > 1) {
        throw new LuaSyntaxError("multiple to-be-closed variables in local list", line);
      }
      marks.push([at, markFor(text)]);
      at += 3;
    }
    if (tokens[at + 1]?.text !== ",") break;
  }
  return marks;
}
