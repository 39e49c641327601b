const MAX_NAME_LENGTH = 60;

/** The name that a line of code gives to its function, unless it has several or names none. */
export function functionNameIn(line: string): string | undefined {
  const [before, ...afters] = line.split(/\bfunction\b\s*(?=[\w.:]*\s?\()/);
  if (afters.length !== 1) return undefined;
  const declared = /^[\w.:]+/.exec(afters[0].slice(0, MAX_NAME_LENGTH))?.[0];
  return declared ?? /([\w.]+)\s*=\s*$/.exec(before.slice(-MAX_NAME_LENGTH))?.[1];
}
