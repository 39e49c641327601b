import { indentWithTab } from "@codemirror/commands";
import { indentUnit } from "@codemirror/language";
import { setDiagnostics, type Diagnostic } from "@codemirror/lint";
import {
  Compartment,
  EditorState,
  Facet,
  type Extension,
  type Line,
  type TransactionSpec,
} from "@codemirror/state";
import { EditorView, keymap } from "@codemirror/view";
import { basicSetup } from "codemirror";
import { scriptKindOf, type ScriptKind } from "../../chat/script-kind";
import type { Failure } from "../../chip/failure";
import type { Workspace } from "../workspace";
import { editorTheme } from "./editor-theme";
import { codeColors, gluaLanguage, plainLuaLanguage } from "./glua";

/** Holds all that depends on whom a file is for, which changes as a plugin's files come and go. */
const purpose = new Compartment();
const scriptKind = Facet.define<ScriptKind | undefined, ScriptKind | undefined>({
  combine: ([kind]) => kind,
});

function lineOf(state: EditorState, number: number): Line {
  return state.doc.line(Math.max(1, Math.min(number, state.doc.lines)));
}

/** Edits the workspace's open file. Each file keeps its own cursor and undo history. */
export class CodeEditor {
  readonly view = new EditorView();
  private readonly parked = new Map<string, EditorState>();
  private path: string | undefined;

  constructor(
    private readonly workspace: Workspace,
    private readonly featuresFor: (path: string, kind: ScriptKind | undefined) => Extension,
  ) {
    workspace.rearranged.listen(() => this.showOpenFile());
  }

  goToLine(number: number): void {
    const { from, to } = lineOf(this.view.state, number);
    const effects = EditorView.scrollIntoView(from, { y: "center" });
    this.view.dispatch({ selection: { anchor: to }, effects });
    this.view.focus();
  }

  /** Underlines the line of an error, until `clearErrors`. */
  markError({ file, line, message, hint }: Failure): void {
    this.change(file, (state) => {
      const { from, to, text } = lineOf(state, line);
      const start = from + text.length - text.trimStart().length;
      const diagnostic: Diagnostic = {
        from: start,
        to,
        severity: "error",
        message: hint ? `${message}\n${hint}` : message,
      };
      return setDiagnostics(state, [diagnostic]);
    });
  }

  clearErrors(): void {
    for (const path of this.workspace.files.keys())
      this.change(path, (state) => setDiagnostics(state, []));
  }

  private change(path: string, describe: (state: EditorState) => TransactionSpec): void {
    if (path === this.path) return this.view.dispatch(describe(this.view.state));
    if (!this.workspace.files.has(path)) return;
    const state = this.stateOf(path);
    this.parked.set(path, state.update(describe(state)).state);
  }

  private showOpenFile(): void {
    const { openPath, files } = this.workspace;
    if (this.path !== undefined) this.parked.set(this.path, this.view.state);
    for (const path of this.parked.keys()) if (!files.has(path)) this.parked.delete(path);
    this.path = openPath;
    const state = openPath === undefined ? EditorState.create() : this.stateOf(openPath);
    if (state !== this.view.state) this.view.setState(state);
  }

  private stateOf(path: string): EditorState {
    const doc = this.workspace.files.get(path);
    const parked = this.parked.get(path);
    const kind = scriptKindOf(path, this.workspace.files);
    const forKind = (): Extension => [
      scriptKind.of(kind),
      kind ? plainLuaLanguage : gluaLanguage,
      this.featuresFor(path, kind),
    ];
    if (parked && parked.doc.toString() === doc) {
      if (parked.facet(scriptKind) === kind) return parked;
      return parked.update({ effects: purpose.reconfigure(forKind()) }).state;
    }
    const onChange = EditorView.updateListener.of(({ docChanged, state }) => {
      if (docChanged) this.workspace.write(path, state.doc.toString());
    });
    const label = EditorView.contentAttributes.of({
      "aria-label": `Code of ${path}`,
      "aria-description": "Tab indents. Press Escape first to leave.",
    });
    const keys = keymap.of([indentWithTab]);
    return EditorState.create({
      doc,
      extensions: [
        basicSetup,
        EditorView.lineWrapping,
        keys,
        codeColors,
        indentUnit.of("    "),
        editorTheme,
        label,
        onChange,
        purpose.of(forKind()),
      ],
    });
  }
}
