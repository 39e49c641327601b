/** A stretch of one line. Lines count from 1, and columns from 0. */
export interface Span {
  line: number;
  from: number;
  to: number;
}

export type Severity = "error" | "warning";

export interface Finding {
  severity: Severity;
  message: string;
  /** The spelling that was probably meant, to put in place of the span. */
  fix?: string;
}

export interface Problem extends Span, Finding {
  file: string;
}

/** Each problem once, by file and place. Of two at one place, an error wins over a warning. */
export function inOrder(problems: Problem[]): Problem[] {
  const byPlace = new Map<string, Problem>();
  for (const problem of problems) {
    const place = `${problem.file}:${problem.line}:${problem.from}`;
    if (byPlace.get(place)?.severity !== "error") byPlace.set(place, problem);
  }
  return [...byPlace.values()].sort((a, b) =>
    a.file === b.file ? a.line - b.line || a.from - b.from : a.file < b.file ? -1 : 1,
  );
}

/** A whole line, without the blanks around it. */
export function lineSpan(text: string, line: number): Span {
  const content = text.split("\n")[line - 1] ?? "";
  const to = content.trimEnd().length;
  return { line, from: to - content.trim().length, to };
}
