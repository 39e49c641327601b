import type { Token } from "./lexer";
import type { Lowered } from "./lower";
import { LuaSyntaxError } from "./syntax-error";

/** Faults that LuaJIT reports at the statement's own line, with no nearby token. */
const JUMP_FAULTS: [RegExp, string][] = [
  [/^<break> at line (?<line>\d+) not inside a loop/, "no loop to break"],
  [/^no visible label ('.*') for <goto> at line (?<line>\d+).*/, "undefined label $1"],
  [/^(<goto .*>) at line (?<line>\d+) (jumps into .*)/, "$1 $3"],
  [/^label ('.*') already defined.*/, "duplicate label $1"],
];

const REWORDINGS: [RegExp, string][] = [
  [/^(<name>|<eof>) expected$/, "'$1' expected"],
  [/^too many JS levels.*/, "chunk has too many syntax levels"],
  [/^too many (.*) \(limit is (\d+)\) in (.*)/, "$3 has more than $2 $1"],
  [/^function or expression needs too many registers/, "function or expression too complex"],
];

interface Dissection {
  line: number;
  complaint: string;
  /** The complaint without the lowered token that it was `near`. */
  fault: string;
  near: string | undefined;
  /** The index of that token, or -1. */
  found: number;
}

function dissect(message: string, tokens: Token[], { spellings }: Lowered): Dissection {
  const [, position = "1", complaint = message] = /^:(\d+): (.*)$/s.exec(message) ?? [];
  const line = Number(position);
  const [, fault = complaint, near] = /^(.*?) near '?(.*?)'?$/s.exec(complaint) ?? [];
  const found = tokens.findIndex(
    (token, index) => token.line === line && spellings[index] === near,
  );
  return { line, complaint, fault, near, found };
}

function restoreNames(text: string, { aliases }: Lowered): string {
  return text.replace(/\b[A-Z]+\b/g, (name) => aliases.get(name) ?? name);
}

/** Turns fengari's complaint about lowered text into Lua 5.4's, with a hint for GLua's habits. */
export function rewordPlainError(
  message: string,
  tokens: Token[],
  lowered: Lowered,
): LuaSyntaxError {
  const { line, fault, near, found } = dissect(message, tokens, lowered);
  const ownWords = fault
    .replace("JS levels", "syntax levels")
    .replace(/^<break> (at line \d+).*/, "break outside loop $1");
  let reason = restoreNames(ownWords, lowered);
  const previous = near === "<eof>" ? tokens.at(-1) : tokens[found - 1];
  if (previous?.text === "continue") reason += " (plain Lua writes goto continue, and a label)";
  else if (near === "//") reason += " (plain Lua writes -- for a comment)";
  if (near === "<eof>") reason += " near <eof>";
  else if (near !== undefined) reason += ` near '${found < 0 ? near : tokens[found].text}'`;
  return new LuaSyntaxError(reason, line);
}

/** Turns fengari's complaint about lowered text into LuaJIT's about the user's text. */
export function rewordParserError(
  message: string,
  tokens: Token[],
  lowered: Lowered,
): LuaSyntaxError {
  const { line, complaint, fault, near, found } = dissect(message, tokens, lowered);
  for (const [pattern, wording] of JUMP_FAULTS) {
    const match = pattern.exec(complaint);
    if (!match) continue;
    const reason = restoreNames(complaint.replace(pattern, wording), lowered);
    return new LuaSyntaxError(reason, Number(match.groups?.line ?? line));
  }

  let reason = REWORDINGS.reduce((text, [from, to]) => text.replace(from, to), fault);
  const previous = near === "<eof>" ? tokens.at(-1) : tokens[found - 1];
  if (reason === "syntax error" && previous?.text !== ")") reason = "'=' expected";
  const hasPlace = near !== undefined && !/has (?:more than|too many)/.test(reason);
  if (hasPlace) reason += ` near '${found < 0 ? near : tokens[found].text}'`;
  return new LuaSyntaxError(reason, line);
}
