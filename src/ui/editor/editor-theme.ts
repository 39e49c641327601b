import { EditorState } from "@codemirror/state";
import { EditorView } from "@codemirror/view";

const tint = (variable: string, percent: number): string =>
  `color-mix(in srgb, var(${variable}) ${percent}%, transparent)`;

/** Replaces each of CodeMirror's own colours with one of the page's, so it suits either theme. */
const theme = EditorView.theme({
  "&": { height: "100%", fontSize: "1rem" },
  "&.cm-focused": { outline: "none" },
  ".cm-scroller": { fontFamily: "var(--mono)", lineHeight: "1.55" },
  ".cm-content": { caretColor: "var(--text)" },
  ".cm-cursor, .cm-dropCursor": { borderLeft: "2px solid var(--accent)" },
  ".cm-placeholder": { color: "var(--faint)" },
  ".cm-specialChar": { color: "var(--danger)" },
  ".cm-gutters": { background: "var(--panel)", color: "var(--faint)", border: "none" },
  ".cm-activeLine, .cm-activeLineGutter": { background: tint("--text", 4) },
  "&.cm-focused > .cm-scroller > .cm-selectionLayer .cm-selectionBackground, .cm-selectionBackground":
    { background: "var(--selection)" },
  ".cm-selectionMatch": { background: tint("--code-string", 12) },
  ".cm-searchMatch": { background: tint("--amber", 22) },
  ".cm-searchMatch-selected": { outline: "1px solid var(--accent)" },
  ".cm-foldPlaceholder": { background: "var(--hover)", border: "none", color: "var(--muted)" },
  ".cm-tooltip": { background: "var(--raised)", border: "1px solid var(--line)" },
  ".cm-panels": { background: "var(--panel)", color: "inherit", zIndex: "1" },
  ".cm-panels-bottom": { maxHeight: "70%", overflowY: "auto", borderTop: "1px solid var(--line)" },

  // The bars of Ctrl+F and of Go to line.
  ".cm-panel.cm-search, .cm-dialog": { padding: "5px max(2.4rem, var(--target)) 5px 8px" },
  ".cm-panel.cm-search": {
    display: "flex",
    flexWrap: "wrap",
    alignItems: "center",
    gap: "2px 4px",
    "& :is(input, button, label)": { margin: "0" },
    "& .cm-textfield": { flex: "1", width: "0", minWidth: "min(8rem, 100%)" },
    // Replacing has a line to itself.
    "&::after": { content: '""', width: "100%" },
    "& [name^=replace]": { order: "1" },
  },
  ".cm-panel.cm-search label, .cm-dialog label": {
    display: "inline-flex",
    alignItems: "center",
    gap: "3px",
    paddingRight: "4px",
    color: "var(--muted)",
    fontSize: "0.92rem",
  },
  ".cm-textfield, .cm-button": { padding: "3px 8px", borderRadius: "6px", fontSize: "0.92rem" },
  ".cm-textfield": { background: "var(--backdrop)", border: "1px solid var(--line)" },
  ".cm-button, .cm-button:active": {
    background: "var(--raised)",
    border: "none",
    color: "inherit",
  },
  ".cm-button:hover": { background: "var(--hover)" },
  ".cm-panel.cm-search [name=close], .cm-dialog-close": {
    top: "4px",
    padding: "0 7px",
    fontSize: "1.3rem",
  },
});

const phrases = EditorState.phrases.of({
  next: "Next",
  previous: "Previous",
  all: "Select all",
  "match case": "Case",
  regexp: "Regexp",
  "by word": "Word",
  replace: "Replace",
  "replace all": "Replace all",
  go: "Go",
  close: "Close",
});

/** Arrows scroll both the text and its completions, but only a `tabindex` tells a checker so. */
const scrollsByKeys = [
  EditorView.contentAttributes.of({ tabindex: "0" }),
  EditorView.updateListener.of(({ view }) =>
    view.dom.querySelector(".cm-tooltip-autocomplete > ul")?.setAttribute("tabindex", "0"),
  ),
];

export const editorTheme = [theme, phrases, scrollsByKeys];
