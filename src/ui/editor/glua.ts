import {
  HighlightStyle,
  StreamLanguage,
  syntaxHighlighting,
  type StringStream,
} from "@codemirror/language";
import { lua } from "@codemirror/legacy-modes/mode/lua";
import { tags } from "@lezer/highlight";

interface State {
  lua: object;
  isInBlockComment: boolean;
  /** The Lua mode's reader for ordinary code. It has others for strings and long comments. */
  codeReader: unknown;
}

const readerOf = (state: object): unknown => (state as { cur: unknown }).cur;

/** What GLua adds to Lua, and the two things that the Lua mode does not tell apart. */
function readExtension(stream: StringStream, state: State): string | undefined {
  state.isInBlockComment ||= Boolean(stream.match("/*"));
  if (state.isInBlockComment) {
    state.isInBlockComment = !stream.match(/^.*?\*\//);
    if (state.isInBlockComment) stream.skipToEnd();
    return "comment";
  }
  if (stream.match(/^--@\w+/)) {
    stream.skipToEnd();
    return "meta";
  }
  if (stream.match(/^\/\/.*/)) return "comment";
  if (stream.match(/^(?:continue|goto)\b/)) return "keyword";
  if (stream.match(/^(?:true|false|nil|SERVER|CLIENT)\b/)) return "atom";
  return undefined;
}

export const gluaLanguage = StreamLanguage.define<State>({
  name: "glua",
  startState(indentUnit) {
    const inner = lua.startState?.(indentUnit) as object;
    return { lua: inner, isInBlockComment: false, codeReader: readerOf(inner) };
  },
  copyState: (state) => ({ ...state, lua: { ...state.lua } }),
  token(stream, state) {
    const extension =
      readerOf(state.lua) === state.codeReader ? readExtension(stream, state) : undefined;
    if (extension) return extension;
    const style = lua.token(stream, state.lua);
    const isName = style === "variable" || style === "builtin";
    return isName && stream.match(/^\s*\(/, false) ? "variableName.function" : style;
  },
  indent: (state, textAfter, context) => lua.indent?.(state.lua, textAfter, context) ?? null,
  languageData: lua.languageData,
});

export const CODE_COLORS = [
  { tag: tags.keyword, color: "var(--code-keyword)" },
  { tag: tags.string, color: "var(--code-string)" },
  { tag: [tags.number, tags.atom], color: "var(--code-number)" },
  { tag: tags.comment, color: "var(--code-comment)" },
  { tag: tags.meta, color: "var(--accent)" },
  { tag: tags.function(tags.variableName), color: "var(--code-function)" },
];

export const glua = [gluaLanguage, syntaxHighlighting(HighlightStyle.define(CODE_COLORS))];
