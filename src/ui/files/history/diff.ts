/** Texts that differ in more lines than this are shown as one removal and one addition. */
const MAX_EDITS = 1500;
const CONTEXT = 3;

export interface DiffLine {
  kind: "same" | "removed" | "added";
  text: string;
  /** From 1: in the old text if it was removed, and otherwise in the new. */
  number: number;
}

type Kind = DiffLine["kind"];

const repeated = (kind: Kind, count: number): Kind[] => Array<Kind>(count).fill(kind);

/** A shortest way from `a` to `b`, by Myers's algorithm. */
function shortestScript(a: string[], b: string[]): Kind[] | undefined {
  // rounds[edits][index] is how far into `a` that many edits reach, when `index` of them remove.
  const rounds: number[][] = [];
  const isAddition = (edits: number, index: number): boolean =>
    index === 0 || (index < edits && rounds[edits - 1][index - 1] < rounds[edits - 1][index]);
  const startOf = (edits: number, index: number): number => {
    if (edits === 0) return 0;
    return isAddition(edits, index) ? rounds[edits - 1][index] : rounds[edits - 1][index - 1] + 1;
  };
  const scriptTo = (lastEdits: number, lastIndex: number): Kind[] => {
    const parts: Kind[][] = [];
    for (let [edits, index] = [lastEdits, lastIndex]; edits >= 0; edits--) {
      parts.push(repeated("same", rounds[edits][index] - startOf(edits, index)));
      if (edits === 0) break;
      if (isAddition(edits, index)) parts.push(["added"]);
      else {
        parts.push(["removed"]);
        index--;
      }
    }
    return parts.reverse().flat();
  };

  for (let edits = 0; edits <= MAX_EDITS; edits++) {
    rounds.push([]);
    for (let index = 0; index <= edits; index++) {
      const shift = edits - 2 * index;
      let x = startOf(edits, index);
      while (x < a.length && a[x] === b[x + shift]) x++;
      rounds[edits].push(x);
      if (x === a.length && x + shift === b.length) return scriptTo(edits, index);
    }
  }
  return undefined;
}

/** The lines of both texts, in order. Line ends do not count as a difference. */
export function diffLines(before: string, after: string): DiffLine[] {
  const [a, b] = [before, after].map((text) => (text === "" ? [] : text.split(/\r\n?|\n/)));
  const script = shortestScript(a, b) ?? [
    ...repeated("removed", a.length),
    ...repeated("added", b.length),
  ];
  let [x, y] = [0, 0];
  return script.map((kind) => {
    if (kind !== "added") x++;
    if (kind !== "removed") y++;
    return kind === "removed"
      ? { kind, text: a[x - 1], number: x }
      : { kind, text: b[y - 1], number: y };
  });
}

/** Puts a count in the place of each run of lines that is far from any change. */
export function folded(lines: DiffLine[]): (DiffLine | number)[] {
  const shown: (DiffLine | number)[] = [];
  for (const [index, line] of lines.entries()) {
    const near = lines.slice(Math.max(index - CONTEXT, 0), index + CONTEXT + 1);
    const last = shown.at(-1);
    if (near.some(({ kind }) => kind !== "same")) shown.push(line);
    else if (typeof last === "number") shown[shown.length - 1] = last + 1;
    else shown.push(1);
  }
  return shown;
}
