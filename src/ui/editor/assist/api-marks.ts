import { StateEffect, StateField, type EditorState, type Extension } from "@codemirror/state";
import { Decoration, EditorView, ViewPlugin, type DecorationSet } from "@codemirror/view";
import type { Reading } from "./reading";

const PAUSE_MILLISECONDS = 200;

const mark = Decoration.mark({ class: "api-name" });
const setMarks = StateEffect.define<DecorationSet>();

const marks = StateField.define<DecorationSet>({
  create: () => Decoration.none,
  update: (old, { effects, changes }) =>
    effects.find((effect) => effect.is(setMarks))?.value ?? old.map(changes),
  provide: (field) => EditorView.decorations.from(field),
});

function marksIn({ uses }: Reading): DecorationSet {
  const named = uses.filter(({ name, value }) => name.role === "api" && value.type !== "boolean");
  return Decoration.set(
    named.map(({ from, to }) => mark.range(from, to)),
    true,
  );
}

/** Colours the library's names, whenever typing pauses. */
export function apiMarks(read: (state: EditorState) => Reading): Extension {
  const refresher = ViewPlugin.define((view) => {
    const refresh = (): void => view.dispatch({ effects: setMarks.of(marksIn(read(view.state))) });
    let timer = setTimeout(refresh);
    return {
      update({ docChanged }) {
        if (!docChanged) return;
        clearTimeout(timer);
        timer = setTimeout(refresh, PAUSE_MILLISECONDS);
      },
      destroy: () => clearTimeout(timer),
    };
  });
  return [marks, refresher];
}
