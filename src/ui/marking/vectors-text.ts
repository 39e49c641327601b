import { defaultKeymap, history, historyKeymap } from "@codemirror/commands";
import { EditorState } from "@codemirror/state";
import { EditorView, keymap, lineNumbers, placeholder } from "@codemirror/view";
import { decodeText } from "../../files/decode-text";
import { editorTheme } from "../editor/editor-theme";
import { VECTORS } from "../library/side-records";
import { Signal } from "../signal";
import type { App } from "../app";

const EXAMPLE = "A,B,Q,wait\n0,0,0\n1,x,1,10";

/** The vectors, in an editor. Each world keeps what was typed for it. */
export class VectorsText {
  readonly changed = new Signal();
  readonly saveFailed = new Signal<[error: Error]>();
  private readonly view = new EditorView();
  readonly element = this.view.dom;
  private world: string | undefined;

  static async load(app: App): Promise<VectorsText> {
    const data = await VECTORS.read().catch(() => undefined);
    return new VectorsText(app, new Map(Object.entries(data?.texts ?? {})));
  }

  private constructor(
    private readonly app: App,
    private readonly typed: Map<string, string>,
  ) {
    app.worldOpened.listen(() => this.followWorld());
    this.followWorld();
  }

  get text(): string {
    return this.view.state.doc.toString();
  }

  /** Ctrl+Z in the editor brings back what was there. */
  replace(insert: string): void {
    this.view.dispatch({ changes: { from: 0, to: this.view.state.doc.length, insert } });
  }

  /** Throws a Refusal if it is not text. */
  async open(file: File): Promise<void> {
    this.replace(decodeText(new Uint8Array(await file.arrayBuffer()), file.name));
  }

  private followWorld(): void {
    const { placeKey, vectors = "" } = this.app;
    if (placeKey === this.world) return;
    this.world = placeKey;
    const extensions = [
      lineNumbers(),
      history(),
      placeholder(EXAMPLE),
      keymap.of([...defaultKeymap, ...historyKeymap]),
      editorTheme,
      EditorView.contentAttributes.of({ "aria-label": "Test vectors" }),
      EditorView.updateListener.of(({ docChanged }) => docChanged && this.save(placeKey)),
    ];
    const doc = this.typed.get(placeKey) ?? vectors;
    this.view.setState(EditorState.create({ doc, extensions }));
    this.changed.emit();
  }

  private save(world: string): void {
    const { text } = this;
    this.typed.set(world, text);
    this.changed.emit();
    VECTORS.update(({ texts }) => ({ texts: { ...texts, [world]: text } })).catch((error: Error) =>
      this.saveFailed.emit(error),
    );
  }
}
