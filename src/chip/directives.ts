export interface Directive {
  word: string;
  argument: string;
  line: number;
}

/** As in the game, `--@word` counts anywhere, even in a string, and takes the rest of its line. */
export function readDirectives(text: string): Directive[] {
  if (!text.includes("--@")) return [];
  return text.split("\n").flatMap((content, index) => {
    const match = /--@([A-Za-z\d]+)(.*)/s.exec(content);
    return match ? [{ word: match[1], argument: match[2].trim(), line: index + 1 }] : [];
  });
}
