import { Compartment, type Extension } from "@codemirror/state";
import { ViewPlugin, type EditorView } from "@codemirror/view";
import type { ScriptKind } from "../../../chat/script-kind";
import { isCodeFile } from "../../../chip/paths";
import type { App } from "../../app";
import { loadCatalogue } from "./catalogue";

/** Whether the editor has been pointed at or focused. Until then, the world has the processor. */
let isWanted = false;

/** Puts the assistant in its own place, once that has loaded. */
class Loader {
  private isLoading = false;
  private isShown = true;

  constructor(
    private readonly view: EditorView,
    private readonly slot: Compartment,
    private readonly app: App,
    private readonly path: string,
    private readonly kind: ScriptKind | undefined,
  ) {
    if (isWanted) this.start();
  }

  start(): void {
    if (this.isLoading) return;
    this.isLoading = isWanted = true;
    this.load().catch(() =>
      this.app.simulation.tell("notice", "Completion and help did not load. Reload to get them."),
    );
  }

  destroy(): void {
    this.isShown = false;
  }

  private async load(): Promise<void> {
    const [{ assistant }, catalogues] = await Promise.all([import("./assistant"), loadCatalogue()]);
    const effects = this.slot.reconfigure(assistant(this.app, this.path, this.kind, catalogues));
    if (this.isShown) this.view.dispatch({ effects });
  }
}

function start(this: Loader): void {
  this.start();
}

/** Completion and help. The editor works while they load. */
export function assist(app: App, path: string, kind?: ScriptKind): Extension {
  if (kind && !isCodeFile(path)) return [];
  const slot = new Compartment();
  const eventObservers = { focus: start, pointerenter: start };
  return slot.of(
    ViewPlugin.define((view) => new Loader(view, slot, app, path, kind), { eventObservers }),
  );
}
