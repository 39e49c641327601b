import "../styles/problems.css";
import type { Extension } from "@codemirror/state";
import { showPanel, type EditorView, type Panel } from "@codemirror/view";
import type { Problem } from "../../check/problem";
import type { App } from "../app";
import { Checker } from "./checker";
import { markProblems, marks, rangeOf } from "./marks";
import { ProblemBar } from "./problem-bar";

/** One for the page. It follows the editor from file to file. */
class Problems {
  private readonly checker: Checker;
  private readonly bar = new ProblemBar((problem) => this.goTo(problem));
  private shown: { view: EditorView; path: string } | undefined;

  constructor(private readonly app: App) {
    this.checker = new Checker(app);
    this.checker.finished.listen(() => {
      this.bar.show(this.checker.problems);
      this.mark();
    });
  }

  panelFor(view: EditorView, path: string): Panel {
    this.shown = { view, path };
    // The editor takes no changes while it builds its panels.
    queueMicrotask(() => this.mark());
    return { dom: this.bar.element };
  }

  private mark(): void {
    if (!this.shown) return;
    const { view, path } = this.shown;
    const { problems = [], files } = this.checker;
    // If there has been typing since, another check is on its way.
    if (files[path] !== this.app.workspace.files.get(path)) return;
    const own = problems.filter(({ file }) => file === path);
    markProblems(view, own);
  }

  private goTo(problem: Problem): void {
    this.app.lineRequested.emit(problem.file, problem.line);
    if (this.shown?.path !== problem.file) return;
    const { view } = this.shown;
    const { from, to } = rangeOf(problem, view.state.doc);
    view.dispatch({ selection: { anchor: from, head: to } });
  }
}

let problems: Problems | undefined;

/** Underlines a file's problems, and counts those of all chips under the editor. */
export function problemsFeature(app: App, path: string): Extension {
  const shared = (problems ??= new Problems(app));
  return [marks, showPanel.of((view) => shared.panelFor(view, path))];
}
