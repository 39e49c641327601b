import type { EditorView } from "@codemirror/view";
import { CaseSensitive, Regex, Undo2, WholeWord, type IconNode } from "lucide";
import type { App } from "../../app";
import { button, h, setText } from "../../dom";
import type { PaneView } from "../side-pane";
import { counted, listed } from "../wording";
import { Replacements, type Outcome } from "./replacements";
import { resultGroups, stepThroughResults } from "./results";
import { MAX_LISTED, type Findings, type Match, type Query } from "./search";
import { Searcher } from "./searcher";

const DELAY = 200;

function summaryOf({ matches, files }: Findings): string {
  if (matches === 0) return "No matches.";
  const rest = matches > MAX_LISTED ? ` The first ${MAX_LISTED} are listed.` : "";
  return `${counted(matches, "match", "matches")} in ${counted(files, "file")}.${rest}`;
}

export class SearchPane implements PaneView {
  readonly element: HTMLElement;
  readonly tools: HTMLElement;
  private readonly text = h("input", {
    ariaLabel: "Search all files",
    placeholder: "Search all files",
    spellcheck: false,
  });
  private readonly replacement = h("input", {
    ariaLabel: "Replace with",
    placeholder: "Replace with",
    spellcheck: false,
  });
  private readonly options = { matchesCase: false, isWholeWord: false, isRegex: false };
  private readonly status = h("p", { role: "status" });
  private readonly outcome = h("p", { role: "status" });
  private readonly results = h("div", { className: "search-results" });
  private readonly replaceAllButton = button("Replace all", () => this.replaceAll());
  private readonly undoButton = button(
    "Undo replace",
    () => this.report("Put back", this.replacements.undo()),
    { icon: Undo2 },
  );
  private readonly searcher = new Searcher((problem) => this.show([], problem, true));
  private readonly replacements: Replacements;
  private searched: ReadonlyMap<string, string> = new Map();
  private timer: ReturnType<typeof setTimeout> | undefined;

  constructor(
    private readonly app: App,
    private readonly code: EditorView,
  ) {
    const { text, replacement, results } = this;
    this.replacements = new Replacements(app.workspace);
    this.tools = h(
      "div",
      { className: "pane-tools" },
      this.optionButton("Match case", CaseSensitive, "matchesCase"),
      this.optionButton("Whole word", WholeWord, "isWholeWord"),
      this.optionButton("Regular expression", Regex, "isRegex"),
    );
    const form = h(
      "div",
      { className: "search-form" },
      text,
      h("div", {}, replacement, this.replaceAllButton),
      this.status,
      this.outcome,
      this.undoButton,
    );
    this.element = h("div", { className: "pane-view" }, form, results);
    this.element.onkeydown = (event) => stepThroughResults(event, results);
    text.oninput = replacement.oninput = () => this.changeQuery();
    app.workspace.changed.listen(() => this.isStale && this.searchSoon());
  }

  /** What is selected in the code becomes the query. */
  focus(): void {
    const { state, hasFocus } = this.code;
    const selected = state.sliceDoc(state.selection.main.from, state.selection.main.to);
    if (hasFocus && /^.+$/.test(selected)) this.text.value = selected;
    this.text.focus();
    this.text.select();
    this.search();
  }

  private get query(): Query {
    return { text: this.text.value, replacement: this.replacement.value, ...this.options };
  }

  private get isStale(): boolean {
    const { files } = this.app.workspace;
    const { searched } = this;
    return (
      files.size !== searched.size || [...files].some(([path, text]) => searched.get(path) !== text)
    );
  }

  private optionButton(
    label: string,
    icon: IconNode,
    name: keyof SearchPane["options"],
  ): HTMLElement {
    const toggle = (): void => {
      this.options[name] = !this.options[name];
      element.ariaPressed = String(this.options[name]);
      this.changeQuery();
    };
    const element = button(label, toggle, { icon, iconOnly: true });
    element.ariaPressed = "false";
    return element;
  }

  private changeQuery(): void {
    setText(this.outcome, "");
    this.searchSoon();
  }

  private searchSoon(): void {
    clearTimeout(this.timer);
    this.timer = setTimeout(() => this.element.checkVisibility() && this.search(), DELAY);
  }

  private search(): void {
    const { query } = this;
    this.searcher.cancel();
    if (query.text === "") return this.show([], "");
    const files = (this.searched = new Map(this.app.workspace.files));
    const replace = (path: string, { from, to, replacement }: Match): void => {
      const text = files.get(path) ?? "";
      const replaced = new Map([[path, text.slice(0, from) + replacement + text.slice(to)]]);
      this.report("Changed", this.replacements.apply(files, replaced));
    };
    const actions = { replace, visit: this.visit.bind(this) };
    this.searcher.run("search", files, query, (findings) =>
      this.show(
        resultGroups(findings.listed, query.replacement !== "", actions),
        summaryOf(findings),
      ),
    );
  }

  /** The focus stays at its place in the list, so one match after another can be replaced. */
  private show(groups: HTMLElement[], status: string, isProblem = false): void {
    const stops = (): HTMLElement[] => [
      ...this.results.querySelectorAll<HTMLElement>(".match > *"),
    ];
    const focused = stops().findIndex((stop) => stop === document.activeElement);
    this.results.replaceChildren(...groups);
    if (focused >= 0) (stops().at(focused) ?? this.text).focus();
    setText(this.status, status);
    this.status.classList.toggle("problem", isProblem);
    this.replaceAllButton.disabled = groups.length === 0;
    this.undoButton.hidden = !this.replacements.canUndo;
  }

  private visit(path: string, { line, column, from, to }: Match): void {
    this.app.lineRequested.emit(path, line);
    if (path !== this.app.workspace.openPath) return;
    const { doc } = this.code.state;
    const start = doc.line(Math.min(line, doc.lines)).from + column;
    const [anchor, head] = [start, start + to - from].map((at) => Math.min(at, doc.length));
    this.code.dispatch({ selection: { anchor, head } });
  }

  private replaceAll(): void {
    clearTimeout(this.timer);
    if (this.query.text === "") return this.search();
    const files = new Map(this.app.workspace.files);
    this.searcher.run("replaceAll", files, this.query, (replaced) => {
      this.report("Changed", this.replacements.apply(files, replaced));
      this.undoButton.focus();
    });
  }

  private report(verb: string, { changed, skipped }: Outcome): void {
    const left =
      skipped.length > 0 ? ` Left alone, as they have changed since: ${listed(skipped)}.` : "";
    setText(this.outcome, `${verb} ${counted(changed.size, "file")}.${left}`);
    if (!this.replacements.canUndo) this.text.focus();
    this.undoButton.hidden = !this.replacements.canUndo;
  }
}
