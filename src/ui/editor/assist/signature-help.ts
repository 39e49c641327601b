import { StateEffect, StateField, type EditorState, type Extension } from "@codemirror/state";
import { keymap, showTooltip, ViewPlugin, type EditorView, type Tooltip } from "@codemirror/view";
import { signatureAt } from "./help";
import { signatureCard } from "./help-card";
import type { Reading } from "./reading";

const PAUSE_MILLISECONDS = 80;

const setTooltip = StateEffect.define<Tooltip | null>();

const shown = StateField.define<Tooltip | null>({
  create: () => null,
  update(old, { effects, changes }) {
    const effect = effects.find((one) => one.is(setTooltip));
    if (effect) return effect.value;
    return old && !changes.empty ? { ...old, pos: changes.mapPos(old.pos) } : old;
  },
  provide: (field) => showTooltip.from(field),
});

/** Shows the parameters of a call from when one types in it, until the cursor leaves or Escape. */
export function signatureHelp(read: (state: EditorState) => Reading): Extension {
  const show = (view: EditorView): boolean => {
    const { state } = view;
    const { head } = state.selection.main;
    const found = view.hasFocus ? signatureAt(read(state), head) : undefined;
    const tooltip = found && {
      pos: Math.max(found.from, view.moveToLineBoundary(state.selection.main, false).head),
      above: true,
      create: () => ({ dom: signatureCard(found.help) }),
    };
    if (tooltip || state.field(shown)) view.dispatch({ effects: setTooltip.of(tooltip ?? null) });
    return true;
  };
  const hide = (view: EditorView): boolean => {
    if (!view.state.field(shown)) return false;
    view.dispatch({ effects: setTooltip.of(null) });
    return true;
  };

  const follower = ViewPlugin.define((view) => {
    let timer: ReturnType<typeof setTimeout> | undefined;
    return {
      update({ state, transactions, docChanged, selectionSet, focusChanged }) {
        const isTyping = transactions.some(
          (one) => one.isUserEvent("input.type") || one.isUserEvent("input.complete"),
        );
        if (!isTyping && !(state.field(shown) && (docChanged || selectionSet || focusChanged)))
          return;
        clearTimeout(timer);
        timer = setTimeout(() => show(view), PAUSE_MILLISECONDS);
      },
      destroy: () => clearTimeout(timer),
    };
  });
  const keys = keymap.of([
    { key: "Mod-Shift-Space", run: show },
    { key: "Escape", run: hide },
  ]);
  return [shown, follower, keys];
}
