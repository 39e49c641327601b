/** Lua 5.4's reserved words. GLua adds `continue`, and lets both that and `goto` be names too. */
export const KEYWORDS: ReadonlySet<string> = new Set(
  `and break do else elseif end false for function goto if in local nil not or repeat return then
  true until while`.split(/\s+/),
);

export const GLUA_KEYWORDS: ReadonlySet<string> = new Set([...KEYWORDS, "continue"]);
