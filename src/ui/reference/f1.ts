import type { Extension } from "@codemirror/state";
import { keymap, type EditorView } from "@codemirror/view";
import type { App } from "../app";
import { showReference } from "./show";

/** The name at a column, as `showReference` takes it. A method is ":name". */
export function nameAt(line: string, column: number): string {
  const end = column + (/^\w*/.exec(line.slice(column))?.[0].length ?? 0);
  const before = line.slice(Math.max(end - 200, 0), end);
  const hook = /\bhook(?:\.\w+)?\s*\(\s*["'](\w+)$/.exec(before);
  if (hook) return `hook ${hook[1]}`;
  return /(?::\w+|(?:\w+\.)*\w+)(?=\(?$)/.exec(before)?.[0] ?? "";
}

export function referenceOnF1(app: App): Extension {
  const run = ({ state }: EditorView): boolean => {
    const { head } = state.selection.main;
    const { text, from } = state.doc.lineAt(head);
    showReference(app, nameAt(text, head - from));
    return true;
  };
  return keymap.of([{ key: "F1", run }]);
}
