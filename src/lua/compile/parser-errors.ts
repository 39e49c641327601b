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

/** Turns fengari's complaint about lowered text into LuaJIT's about the user's text. */
export function rewordParserError(
  message: string,
  tokens: Token[],
  lowered: Lowered,
): LuaSyntaxError {
  const [, position = "1", complaint = message] = /^:(\d+): (.*)$/s.exec(message) ?? [];
  const line = Number(position);
  const restoreNames = (text: string): string =>
    text.replace(/\b[A-Z]+\b/g, (name) => lowered.aliases.get(name) ?? name);

  for (const [pattern, wording] of JUMP_FAULTS) {
    const match = pattern.exec(complaint);
    if (!match) continue;
    const reason = restoreNames(complaint.replace(pattern, wording));
    return new LuaSyntaxError(reason, Number(match.groups?.line ?? line));
  }

  const [, fault = complaint, near] = /^(.*?) near '?(.*?)'?$/s.exec(complaint) ?? [];
  const found = tokens.findIndex(
    (token, index) => token.line === line && lowered.spellings[index] === near,
  );
  let reason = REWORDINGS.reduce((text, [from, to]) => text.replace(from, to), fault);
  const previous = near === "<eof>" ? tokens.at(-1) : tokens[found - 1];
  if (reason === "syntax error" && previous?.text !== ")") reason = "'=' expected";
  const hasPlace = near !== undefined && !/has (?:more than|too many)/.test(reason);
  if (hasPlace) reason += ` near '${found < 0 ? near : tokens[found].text}'`;
  return new LuaSyntaxError(reason, line);
}
