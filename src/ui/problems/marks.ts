// The editor has one list of marks. Problems share it with the errors of a running chip.

import {
  forEachDiagnostic,
  linter,
  setDiagnosticsEffect,
  type Action,
  type Diagnostic,
} from "@codemirror/lint";
import { Annotation, EditorState, type Extension, type Text } from "@codemirror/state";
import { keymap, type EditorView } from "@codemirror/view";
import type { Problem, Span } from "../../check/problem";

const MARK_CLASS = "problem-mark";
const setsProblems = Annotation.define<true>();

const isProblem = ({ markClass }: Diagnostic): boolean => markClass === MARK_CLASS;

function marksIn(state: EditorState): Diagnostic[] {
  const marks: Diagnostic[] = [];
  forEachDiagnostic(state, (mark, from, to) => marks.push({ ...mark, from, to }));
  return marks;
}

export function rangeOf({ line, from, to }: Span, doc: Text): { from: number; to: number } {
  const { from: start, length } = doc.line(Math.min(line, doc.lines));
  return { from: start + Math.min(from, length), to: start + Math.min(to, length) };
}

function markOf(problem: Problem, doc: Text): Diagnostic {
  const { severity, message, fix } = problem;
  const range = rangeOf(problem, doc);
  const misspelt = doc.sliceString(range.from, range.to);
  const replace: Action["apply"] = (view, from, to) => {
    // Marks stay while someone types, so the word may be another by now.
    if (view.state.sliceDoc(from, to) === misspelt)
      view.dispatch({ changes: { from, to, insert: fix }, userEvent: "input.fix" });
    view.focus();
  };
  const actions = fix ? [{ name: `Change to ${fix}`, apply: replace }] : [];
  return { ...range, severity, message, actions, markClass: MARK_CLASS };
}

/** Replaces the problems' marks, and leaves the others. */
export function markProblems(view: EditorView, problems: Problem[]): void {
  const others = marksIn(view.state).filter((mark) => !isProblem(mark));
  const marks = [...others, ...problems.map((problem) => markOf(problem, view.state.doc))];
  view.dispatch({ effects: setDiagnosticsEffect.of(marks), annotations: setsProblems.of(true) });
}

/** Puts the problems' marks back when something else sets the list. */
const keepProblems = EditorState.transactionExtender.of((transaction) => {
  const set = transaction.effects.findLast((effect) => effect.is(setDiagnosticsEffect));
  if (!set || transaction.annotation(setsProblems) || transaction.docChanged) return null;
  const kept = marksIn(transaction.startState).filter(isProblem);
  return { effects: setDiagnosticsEffect.of([...set.value, ...kept]) };
});

/** Takes the fix that is nearest to the cursor on its line. */
function fixHere(view: EditorView): boolean {
  const { head } = view.state.selection.main;
  const line = view.state.doc.lineAt(head);
  const gap = ({ from, to }: Diagnostic): number => Math.max(from - head, head - to, 0);
  const mark = marksIn(view.state)
    .filter(({ from, actions }) => actions?.length && from >= line.from && from <= line.to)
    .sort((a, b) => gap(a) - gap(b))
    .at(0);
  mark?.actions?.[0].apply(view, mark.from, mark.to);
  return mark !== undefined;
}

export const marks: Extension = [
  linter(null),
  keepProblems,
  keymap.of([{ key: "Mod-.", run: fixHere }]),
];
