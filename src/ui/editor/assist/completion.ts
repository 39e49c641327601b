import {
  acceptCompletion,
  autocompletion,
  closeCompletion,
  completionKeymap,
  currentCompletions,
  selectedCompletion,
  selectedCompletionIndex,
  type Completion,
  type CompletionContext,
  type CompletionResult,
} from "@codemirror/autocomplete";
import { Prec, type Extension } from "@codemirror/state";
import { EditorView, keymap } from "@codemirror/view";
import { helpCard } from "./help-card";
import { isTakenByEnter, type Offer, type Offers } from "./offers";

/** Options in a section come after all others, however well they match. */
const NOT_SIMULATED = { name: "Not simulated" };
/** More than a longer name loses, and in all less than a worse match does. */
const BOOST_PER_RANK = 15;
const WORD = /^\w*$/;

function optionOf({ label, kind, detail, rank, isSimulated, help }: Offer): Completion {
  const info = (): HTMLElement | null => {
    const found = help?.();
    return found && (found.doc ?? found.params) ? helpCard(found) : null;
  };
  const section = isSimulated ? undefined : NOT_SIMULATED;
  return { label, type: kind, detail, boost: rank * BOOST_PER_RANK, section, info };
}

/** Ctrl+Enter is taken before the editor sees it, but its release is not. */
const closeOnRun = EditorView.domEventHandlers({
  keyup: ({ key, ctrlKey, metaKey }, view) =>
    key === "Enter" && (ctrlKey || metaKey) && closeCompletion(view),
});

export function completion(find: (context: CompletionContext) => Offers | undefined): Extension {
  let start = 0;
  const source = (context: CompletionContext): CompletionResult | null => {
    const { from = 0, offers = [] } = find(context) ?? {};
    start = from;
    return offers.length > 0 ? { from, options: offers.map(optionOf), validFor: WORD } : null;
  };
  const enter = (view: EditorView): boolean => {
    const { state } = view;
    const selected = selectedCompletion(state);
    if (!selected) return false;
    const typed = state.sliceDoc(start, state.selection.main.head);
    const labels = currentCompletions(state).map(({ label }) => label);
    const isChosen = selectedCompletionIndex(state) !== 0;
    return (isChosen || isTakenByEnter(typed, labels)) && acceptCompletion(view);
  };
  const keys = keymap.of([
    { key: "Enter", run: enter },
    { key: "Tab", run: acceptCompletion },
    ...completionKeymap.filter(({ run }) => run !== acceptCompletion),
  ]);
  const settings = autocompletion({
    override: [source],
    defaultKeymap: false,
    interactionDelay: 0,
    optionClass: ({ section }) => (section ? "not-simulated" : ""),
  });
  return [settings, Prec.highest(keys), closeOnRun];
}
