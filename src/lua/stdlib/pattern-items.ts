// Reads a Lua pattern into items. A fault becomes an item too: Lua only reports one it reaches.

import { reserve } from "../runtime/memory";
import { memoize } from "./memoize";

export enum Kind {
  /** One byte of `members`, or with the four that follow, a run of them. */
  One,
  Optional,
  Longest,
  LongestOfOneOrMore,
  Shortest,
  Open,
  Position,
  Close,
  End,
  Balanced,
  Frontier,
  Earlier,
  Fault,
}

/** All kinds have one shape, which keeps the matcher fast. */
export interface Item {
  kind: Kind;
  /** 1 for each byte that is accepted. */
  members: Uint8Array;
  /** The pair to balance, the digit of an earlier capture, or what is wrong. */
  text: string;
}

const BYTE_COUNT = 256;
const BYTES_PER_ITEM = 48;

const REPEATS = new Map([
  ["?", Kind.Optional],
  ["*", Kind.Longest],
  ["+", Kind.LongestOfOneOrMore],
  ["-", Kind.Shortest],
]);

const CLASS_DEFINITIONS = new Map(
  Object.entries({
    a: /[A-Za-z]/,
    c: /[^ -~\x80-\xff]/,
    d: /\d/,
    g: /[!-~]/,
    l: /[a-z]/,
    p: /[!-/:-@[-`{-~]/,
    s: /[ \t-\r]/,
    u: /[A-Z]/,
    w: /[A-Za-z\d]/,
    x: /[A-Fa-f\d]/,
    z: /\0/,
  }),
);

const ANY = new Uint8Array(BYTE_COUNT).fill(1);

const only = memoize((character) => ANY.map((_, byte) => +(byte === character.charCodeAt(0))));

/** What `%` and a character accept. A capital letter is the complement of its class. */
const escaped = memoize((character) => {
  const isCapital = character >= "A" && character <= "Z";
  const definition = CLASS_DEFINITIONS.get(isCapital ? character.toLowerCase() : character);
  if (!definition) return only(character);
  return ANY.map((_, byte) => +(definition.test(String.fromCharCode(byte)) !== isCapital));
});

/** `body` is what stands between the brackets. */
function setOf(body: string): Uint8Array {
  const members = new Uint8Array(BYTE_COUNT);
  const isComplement = body.startsWith("^");
  const classes = new Set<Uint8Array>();
  for (let at = isComplement ? 1 : 0; at < body.length; at++) {
    const low = body.charCodeAt(at);
    if (body[at] === "%") classes.add(escaped(body[++at] ?? "]"));
    else if (body[at + 1] !== "-" || at + 2 >= body.length) members[low] = 1;
    else members.fill(1, low, body.charCodeAt((at += 2)) + 1);
  }
  for (const other of classes) other.forEach((isMember, byte) => (members[byte] |= isMember));
  return isComplement ? members.map((isMember) => 1 - isMember) : members;
}

type Step = [item: Item, end: number];

const item = (kind: Kind, members: Uint8Array = ANY, text = ""): Item => ({ kind, members, text });
const fault = (text: string): Step => [item(Kind.Fault, ANY, text), Infinity];

function readSingle(pattern: string, start: number): Step {
  const symbol = pattern[start];
  if (symbol === "%") {
    if (start + 1 === pattern.length) return fault("malformed pattern (ends with '%')");
    return [item(Kind.One, escaped(pattern[start + 1])), start + 2];
  }
  if (symbol !== "[") return [item(Kind.One, symbol === "." ? ANY : only(symbol)), start + 1];
  let end = pattern[start + 1] === "^" ? start + 2 : start + 1;
  do {
    if (end >= pattern.length) return fault("malformed pattern (missing ']')");
    end += pattern[end] === "%" ? 2 : 1;
  } while (pattern[end] !== "]");
  return [item(Kind.One, setOf(pattern.slice(start + 1, end))), end + 1];
}

function readItem(pattern: string, start: number): Step {
  const pair = pattern.slice(start, start + 2);
  if (pair === "()") return [item(Kind.Position), start + 2];
  if (pair[0] === "(") return [item(Kind.Open), start + 1];
  if (pair[0] === ")") return [item(Kind.Close), start + 1];
  if (pair === "$") return [item(Kind.End), start + 1];
  if (/^%\d/.test(pair)) return [item(Kind.Earlier, ANY, pair[1]), start + 2];
  if (pair === "%b") {
    if (start + 4 > pattern.length) return fault("unbalanced pattern");
    return [item(Kind.Balanced, ANY, pattern.slice(start + 2, start + 4)), start + 4];
  }
  if (pair === "%f" && pattern[start + 2] !== "[")
    return fault("missing '[' after '%f' in pattern");

  const [single, end] = readSingle(pattern, pair === "%f" ? start + 2 : start);
  if (single.kind === Kind.Fault) return [single, end];
  if (pair === "%f") return [item(Kind.Frontier, single.members), end];
  const repeat = REPEATS.get(pattern[end]);
  return repeat === undefined ? [single, end] : [item(repeat, single.members), end + 1];
}

const read = memoize((pattern) => {
  const items: Item[] = [];
  for (let at = 0; at < pattern.length;) {
    const [next, end] = readItem(pattern, at);
    items.push(next);
    at = end;
  }
  return items;
});

/** Patterns this long are rare, and are paid for as if each byte were a set. */
const SHORTEST_COSTLY_PATTERN = 100;

export function itemsOf(pattern: string): readonly Item[] {
  if (pattern.length >= SHORTEST_COSTLY_PATTERN) {
    reserve(pattern.length * (BYTES_PER_ITEM + BYTE_COUNT));
  }
  return read(pattern);
}
