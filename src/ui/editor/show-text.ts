import { isolateHistory } from "@codemirror/commands";
import type { EditorView } from "@codemirror/view";

/** Changes the text as one step to undo. What the old and new share at each end is left alone. */
export function showText(view: EditorView, text: string): void {
  const [old, wanted] = [view.state.doc.toString(), view.state.toText(text).toString()];
  const shortest = Math.min(old.length, wanted.length);
  let [head, tail] = [0, 0];
  while (head < shortest && old[head] === wanted[head]) head++;
  while (head + tail < shortest && old.at(-1 - tail) === wanted.at(-1 - tail)) tail++;
  view.dispatch({
    changes: {
      from: head,
      to: old.length - tail,
      insert: wanted.slice(head, wanted.length - tail),
    },
    annotations: isolateHistory.of("full"),
  });
}
