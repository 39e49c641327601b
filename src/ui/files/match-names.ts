import { nameOf } from "../../chip/paths";

function hasInOrder(text: string, letters: string): boolean {
  let at = 0;
  return [...letters].every((letter) => (at = text.indexOf(letter, at) + 1) > 0);
}

/** The paths that have the typed letters in order: whole names first, scattered letters last. */
export function matchNames(paths: readonly string[], typed: string): string[] {
  const wanted = typed.toLowerCase().replaceAll("\\", "/").trim();
  if (wanted === "") return [...paths];
  const letters = wanted.replaceAll(" ", "");
  const rankOf = (path: string, name = nameOf(path)): number =>
    [
      name.startsWith(wanted),
      name.includes(wanted),
      path.includes(wanted),
      hasInOrder(name, letters),
      hasInOrder(path, letters),
    ].indexOf(true);
  return paths
    .map((path) => ({ path, rank: rankOf(path.toLowerCase()) }))
    .filter(({ rank }) => rank >= 0)
    .sort((a, b) => a.rank - b.rank || a.path.length - b.path.length)
    .map(({ path }) => path);
}
