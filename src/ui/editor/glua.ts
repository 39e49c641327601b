import {
  HighlightStyle,
  StreamLanguage,
  syntaxHighlighting,
  type StringStream,
} from "@codemirror/language";
import { tags } from "@lezer/highlight";
import {
  GLUA,
  PLAIN_LUA,
  scan,
  scanInside,
  type Grammar,
  type TokenKind,
  type Unclosed,
} from "./assist/tokens";

/** A block or a bracket that is open, and the indentation of the line that opened it. */
interface Nesting {
  isBracket: boolean;
  indentation: number;
  outer?: Nesting;
}

interface State {
  unclosed?: Unclosed;
  nesting?: Nesting;
}

const OPENS = /^(?:function|if|do|repeat|[({[])$/;
const CLOSES_BLOCK = /^\s*(?:end|else|elseif|until)\b/;
const CLOSES_BRACKET = /^\s*[)}\]]/;
const ATOM = /^(?:true|false|nil)$/;
const GLUA_STYLES = new Map(
  Object.entries({
    SERVER: "atom",
    CLIENT: "atom",
    "&&": "keyword",
    "||": "keyword",
    "!": "keyword",
  }),
);
const CALL_FOLLOWS = /^\s*[({"']/;
/** Only an escape carries a quoted string over the end of a line. */
const ESCAPED_LINE_END = /(?<!\\)(?:\\\\)*\\(?:z\s*)?$/;

function nest(nesting: Nesting | undefined, text: string, line: StringStream): State["nesting"] {
  if (OPENS.test(text))
    return { isBracket: text.length === 1, indentation: line.indentation(), outer: nesting };
  if (")}]".includes(text)) return nesting?.isBracket ? nesting.outer : nesting;
  if (text !== "end" && text !== "until") return nesting;
  while (nesting?.isBracket) nesting = nesting.outer;
  return nesting?.outer;
}

function styleOf(kind: TokenKind, text: string, stream: StringStream): string | null {
  if (kind === "space") return null;
  if (kind === "directive") return "meta";
  if (kind === "string" || kind === "comment") return kind;
  if (ATOM.test(text)) return "atom";
  if (kind === "symbol") return "operator";
  if (kind !== "name") return kind;
  return stream.match(CALL_FOLLOWS, false) ? "variableName.function" : "variableName";
}

const isQuoted = (unclosed?: Unclosed): boolean => unclosed?.closer.length === 1;

/** `styles` are for the names and symbols that this kind of Lua gives a meaning of its own. */
function languageOf(
  name: string,
  grammar: Grammar,
  styles?: ReadonlyMap<string, string>,
): StreamLanguage<State> {
  return StreamLanguage.define<State>({
    name,
    startState: () => ({}),
    copyState: (state) => ({ ...state }),
    token(stream, state) {
      const { string: line, pos } = stream;
      const { kind, to, unclosed } = state.unclosed
        ? scanInside(line, pos, state.unclosed)
        : scan(line, pos, grammar);
      stream.pos = to;
      const text = stream.current();
      state.unclosed = isQuoted(unclosed) && !ESCAPED_LINE_END.test(text) ? undefined : unclosed;
      if (kind === "keyword" || kind === "symbol")
        state.nesting = nest(state.nesting, text, stream);
      const isCode = kind === "name" || kind === "symbol";
      return (isCode ? styles?.get(text) : undefined) ?? styleOf(kind, text, stream);
    },
    indent({ unclosed, nesting }, textAfter, { unit }) {
      if (unclosed) return null;
      if (!nesting) return 0;
      const closer = nesting.isBracket ? CLOSES_BRACKET : CLOSES_BLOCK;
      return nesting.indentation + (closer.test(textAfter) ? 0 : unit);
    },
    languageData: {
      // One letter more puts back a line that only began like a closer, such as `ending = 1`.
      indentOnInput: /^\s*(?:(?:end|else|elseif|until)\w?|[)}\]])$/,
      commentTokens: { line: "--", block: { open: "--[[", close: "]]" } },
    },
  });
}

export const gluaLanguage = languageOf("glua", GLUA, GLUA_STYLES);
export const plainLuaLanguage = languageOf("lua", PLAIN_LUA);

export const CODE_COLORS = [
  { tag: tags.keyword, color: "var(--code-keyword)" },
  { tag: tags.string, color: "var(--code-string)" },
  { tag: [tags.number, tags.atom], color: "var(--code-number)" },
  { tag: tags.comment, color: "var(--code-comment)" },
  { tag: tags.meta, color: "var(--accent)" },
  { tag: tags.function(tags.variableName), color: "var(--code-function)" },
];

export const codeColors = syntaxHighlighting(HighlightStyle.define(CODE_COLORS));
