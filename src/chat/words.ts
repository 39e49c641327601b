// Reading a line of chat. Front ends use this without loading any Lua.

export const BOT_PREFIX = "!";

/** `!lua CODE` or `!luaimport WHAT`. */
export function botCommandIn(text: string): { isImport: boolean; argument: string } | undefined {
  const [, name, argument = ""] = /^\s*!(lua|luaimport)(?:\s+(.*))?$/s.exec(text) ?? [];
  return name ? { isImport: name === "luaimport", argument: argument.trim() } : undefined;
}

export const wordsOf = (text: string): string[] => text.split(/\s+/).filter(Boolean);

/** The word that a completion replaces: the last before the cursor, with any spaces after it. */
export function queryAt(text: string, cursor: number): { query: string; isFirstWord: boolean } {
  const before = text.slice(0, cursor);
  return { query: wordsOf(before).at(-1) ?? "", isFirstWord: !/\s/.test(before.trimStart()) };
}

/** Whether `text` holds the name as a whole, with or without an @. */
export function mentions(text: string, name: string): boolean {
  const spelled = name.replace(/[\\^$.*+?()[\]{}|/]/g, "\\$&");
  return new RegExp(`(?<![\\p{L}\\p{N}_])${spelled}(?![\\p{L}\\p{N}_])`, "iu").test(text);
}
