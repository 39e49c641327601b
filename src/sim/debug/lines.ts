/**
 * Gives a function from a line's number in one version of a text to its number in another.
 * A line that was removed has none.
 */
export function lineMapper(from: string, to: string): (line: number) => number | undefined {
  if (from === to) return (line) => line;
  const [before, after] = [from, to].map((text) => text.split(/\r\n?|\n/));
  const shorter = Math.min(before.length, after.length);
  let head = 0;
  while (head < shorter && before[head] === after[head]) head++;
  let tail = 0;
  while (head + tail < shorter && before.at(-1 - tail) === after.at(-1 - tail)) tail++;
  const [old, changed] = [before, after].map((lines) =>
    lines.slice(head, lines.length - tail).map((text) => text.trim()),
  );

  /** Equal lines pair off in order. One without a partner keeps its distance from the last with. */
  function partnerOf(index: number): number {
    for (let anchor = index; anchor >= 0; anchor--) {
      const twins = old.slice(0, anchor).filter((text) => text === old[anchor]).length;
      const places = changed.flatMap((text, place) => (text === old[anchor] ? place : []));
      if (twins < places.length) return places[twins] + index - anchor;
    }
    return index;
  }

  return (line) => {
    if (line <= head) return line;
    if (line > before.length - tail) return line + after.length - before.length;
    if (changed.length === 0) return undefined;
    return head + 1 + Math.min(partnerOf(line - 1 - head), changed.length - 1);
  };
}
