// Finds and replaces text in many files. A user's pattern may never finish, so this runs in a worker.

export const MAX_LISTED = 500;
const PREVIEW = { before: 14, match: 120, after: 80 };

export interface Query {
  text: string;
  replacement: string;
  matchesCase?: boolean;
  isWholeWord?: boolean;
  isRegex?: boolean;
}

export interface Match {
  from: number;
  to: number;
  /** From 1. */
  line: number;
  /** From 0. */
  column: number;
  replacement: string;
  preview: [before: string, match: string, after: string];
}

export interface Findings {
  /** The first `MAX_LISTED` matches, by file. */
  listed: Map<string, Match[]>;
  matches: number;
  files: number;
}

/** Throws a SyntaxError for a bad regular expression. */
function patternOf({ text, matchesCase, isWholeWord, isRegex }: Query): RegExp {
  // It is compiled alone first, or `a)(b` would pass inside the brackets below.
  const { source } = new RegExp(isRegex ? text : text.replace(/[\\^$.*+?()[\]{}|]/g, "\\$&"));
  const edge = "(?:(?<!\\w)|(?!\\w))";
  return new RegExp(
    isWholeWord ? `${edge}(?:${source})${edge}` : source,
    matchesCase ? "gm" : "gim",
  );
}

function replacementFor(match: RegExpExecArray, { replacement, isRegex }: Query): string {
  if (!isRegex) return replacement;
  const fixed: Partial<Record<string, string>> = {
    "$&": match[0],
    $$: "$",
    "\\n": "\n",
    "\\t": "\t",
    "\\\\": "\\",
  };
  return replacement.replace(/\$[1-9&$]|\\[nt\\]/g, (code) => {
    const group = Number(code[1]);
    return fixed[code] ?? (group < match.length ? (match[group] ?? "") : code);
  });
}

/** Matches of no length are passed over. */
function* matchesIn(text: string, pattern: RegExp): Generator<RegExpExecArray> {
  for (const match of text.matchAll(pattern)) if (match[0] !== "") yield match;
}

function describe(match: RegExpExecArray, query: Query): Match {
  const { input: text, index: from } = match;
  const to = from + match[0].length;
  const lines = text.slice(0, from).split(/\r\n?|\n/);
  const start = lines[lines.length - 1];
  const lead = start.trimStart();
  return {
    from,
    to,
    line: lines.length,
    column: start.length,
    replacement: replacementFor(match, query),
    preview: [
      lead.length > PREVIEW.before ? `…${lead.slice(-PREVIEW.before)}` : lead,
      match[0].slice(0, PREVIEW.match),
      text.slice(to, to + PREVIEW.after).split(/[\r\n]/)[0],
    ],
  };
}

export function search(files: ReadonlyMap<string, string>, query: Query): Findings {
  const pattern = patternOf(query);
  const findings: Findings = { listed: new Map(), matches: 0, files: 0 };
  for (const [path, text] of files) {
    const listed: Match[] = [];
    const earlier = findings.matches;
    for (const match of matchesIn(text, pattern))
      if (++findings.matches <= MAX_LISTED) listed.push(describe(match, query));
    if (listed.length > 0) findings.listed.set(path, listed);
    if (findings.matches > earlier) findings.files++;
  }
  return findings;
}

/** The new text of each file that changes, with every match replaced, listed or not. */
export function replaceAll(files: ReadonlyMap<string, string>, query: Query): Map<string, string> {
  const pattern = patternOf(query);
  const changed = new Map<string, string>();
  for (const [path, text] of files) {
    let [result, end] = ["", 0];
    for (const match of matchesIn(text, pattern)) {
      result += text.slice(end, match.index) + replacementFor(match, query);
      end = match.index + match[0].length;
    }
    result += text.slice(end);
    if (result !== text) changed.set(path, result);
  }
  return changed;
}
