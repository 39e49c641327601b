/** A longer line is packed code, whose names would say nothing. */
const MAX_LINE_LENGTH = 500;

/** The name that a line of code gives to its function, unless it has several or names none. */
export function functionNameIn(line: string): string | undefined {
  if (line.length > MAX_LINE_LENGTH) return undefined;
  const [before, ...afters] = line.split(/\bfunction\b(?=[\s\w.:]*(?:\(|$))/);
  if (afters.length !== 1) return undefined;
  return (/^\s*([\w.:]+)/.exec(afters[0]) ?? /([\w.]+)\s*=\s*$/.exec(before))?.[1];
}
