// Splits Lua that is still being typed. Unlike the compiler's lexer, it accepts any text.

import { GLUA_KEYWORDS, KEYWORDS } from "../../../lua/keywords";

export type TokenKind =
  "space" | "name" | "keyword" | "number" | "string" | "comment" | "directive" | "symbol";

/** A string or a comment that has yet to meet its closer. */
export interface Unclosed {
  kind: "string" | "comment";
  closer: string;
}

export interface Piece {
  kind: TokenKind;
  to: number;
  unclosed?: Unclosed;
}

export interface Token extends Piece {
  from: number;
  text: string;
}

/** What tells one kind of Lua from another. */
export interface Grammar {
  keywords: ReadonlySet<string>;
  /** Of a string or a long comment. It captures the dashes and the level of long brackets. */
  opener: RegExp;
  patterns: [TokenKind, RegExp][];
}

const QUOTED: Record<string, RegExp> = {
  '"': /(?:[^"\\\n]+|\\z\s*|\\[^]?)*/y,
  "'": /(?:[^'\\\n]+|\\z\s*|\\[^]?)*/y,
};
const SHARED_PATTERNS: [TokenKind, RegExp][] = [
  ["space", /\s+/y],
  ["name", /[A-Za-z_\u00a1-\uffff][\w\u00a1-\uffff]*/y],
  ["number", /0[xX](?:[pP][+-]|[\w.])*|\.?\d(?:[eE][+-]|[\w.])*/y],
];

export const GLUA: Grammar = {
  keywords: GLUA_KEYWORDS,
  opener: /(--)?\[(=*)\[|\/\*|["']/y,
  patterns: [
    ...SHARED_PATTERNS,
    ["directive", /--@.*/y],
    ["comment", /(?:--|\/\/).*/y],
    ["symbol", /\.\.\.?|[=~<>!]=|&&|\|\||::|[^]/y],
  ],
};

export const PLAIN_LUA: Grammar = {
  keywords: KEYWORDS,
  opener: /(--)?\[(=*)\[|["']/y,
  patterns: [
    ...SHARED_PATTERNS,
    ["comment", /--.*/y],
    ["symbol", /\.\.\.?|[=~<>]=|\/\/|<<|>>|::|[^]/y],
  ],
};

function endOf(pattern: RegExp, text: string, from: number): number | undefined {
  pattern.lastIndex = from;
  return pattern.test(text) ? pattern.lastIndex : undefined;
}

/** Goes on with a string or a comment. A quoted string stops at the end of its line. */
export function scanInside(text: string, from: number, unclosed: Unclosed): Piece {
  const { kind, closer } = unclosed;
  const quoted = QUOTED[closer];
  const end = quoted ? (endOf(quoted, text, from) ?? from) : text.indexOf(closer, from);
  if (end < 0) return { kind, to: text.length, unclosed };
  if (text.startsWith(closer, end)) return { kind, to: end + closer.length };
  return { kind, to: end, unclosed };
}

/** The token that starts at `from`, which must be inside the text. */
export function scan(text: string, from: number, grammar: Grammar): Piece {
  grammar.opener.lastIndex = from;
  const [opener, dashes, level] = grammar.opener.exec(text) ?? [];
  if (opener) {
    const closer = level !== undefined ? `]${level}]` : opener === "/*" ? "*/" : opener;
    const kind = dashes || opener === "/*" ? "comment" : "string";
    return scanInside(text, from + opener.length, { kind, closer });
  }
  for (const [kind, pattern] of grammar.patterns) {
    const to = endOf(pattern, text, from);
    if (to === undefined) continue;
    return {
      kind: kind === "name" && grammar.keywords.has(text.slice(from, to)) ? "keyword" : kind,
      to,
    };
  }
  throw new RangeError("There is no token beyond the end of the text");
}

/** Everything but the spaces. */
export function tokensOf(text: string, grammar: Grammar): Token[] {
  const tokens: Token[] = [];
  for (let from = 0; from < text.length;) {
    const { kind, to, unclosed } = scan(text, from, grammar);
    if (kind !== "space") tokens.push({ kind, from, to, unclosed, text: text.slice(from, to) });
    from = to;
  }
  return tokens;
}

export const isRemark = ({ kind }: Piece): boolean => kind === "comment" || kind === "directive";

/** What stands between a string's delimiters, with its escapes as they are written. */
export function contentOf({ text, unclosed }: Token): string {
  const delimiter = /^\[=*\[/.exec(text)?.[0].length ?? 1;
  return text.slice(delimiter, unclosed ? undefined : -delimiter);
}
