import ELK from "elkjs/lib/elk-api";
import elkWorkerUrl from "elkjs/lib/elk-worker.min.js?url";
import type { App } from "../app";
import type { FollowedHop } from "../hops/wave";
import { Signal } from "../signal";
import { arrange, type Plan } from "./arrange";
import { Camera } from "./camera";
import { circuitOf, pinId, type Circuit } from "./circuit";
import { Editor } from "./editor";
import { listenToKeys } from "./keyboard";
import { briefly } from "./pin-view";
import { Pointer } from "./pointer";
import { Sheet } from "./sheet";
import { svg } from "./svg";

/** Reading the circuit visits every entity, so after each time it rests this many times as long. */
const REST_FACTOR = 20;
const BLANK: Plan = { width: 1, height: 1, figures: [], routes: [], junctions: new Map() };

/** Keeps a sheet in step with the world, for as long as it can be seen. */
export class Canvas {
  readonly frame = svg("svg", { role: "application", "aria-label": "Circuit", tabindex: 0 });
  readonly editor: Editor;
  readonly camera: Camera;
  readonly refreshed = new Signal();
  readonly arranged = new Signal<[circuit: Circuit]>();
  private readonly elk = new ELK({ workerFactory: () => this.startWorker() });
  private hasNewValues = false;
  private mayBeEdited = true;
  private isArranging = false;
  private restsUntil = 0;
  /** The circuit that was last laid out, as text. */
  private structure = "";
  private isPartial = false;
  /** The key of the part whose neighbourhood is shown, if the whole is too large. */
  private centre: string | undefined;
  private hop: FollowedHop | undefined;
  private request = 0;

  constructor(private readonly app: App) {
    const { frame } = this;
    const content = svg("g");
    this.editor = new Editor(app, new Sheet(BLANK));
    this.camera = new Camera(frame, content);
    content.append(
      this.editor.sheet.element,
      ...new Pointer(frame, this.editor, this.camera).elements,
    );
    frame.append(content);
    listenToKeys(frame, this.editor, this.camera);

    app.simulation.ticked.listen(({ changes: { changed, removed } }) => {
      this.hasNewValues = true;
      this.mayBeEdited ||= changed.length + removed.length > 0;
    });
    app.simulation.rewound.listen(() => (this.hasNewValues = this.mayBeEdited = true));
    app.hops.changed.listen(() => (this.hasNewValues = true));
    app.presentation.changed.listen(() => this.camera.fit());
    app.worldOpened.listen(() => this.camera.fit());
    new IntersectionObserver((entries) => {
      cancelAnimationFrame(this.request);
      if (entries.at(-1)?.isIntersecting) this.refresh();
    }).observe(frame);
  }

  private startWorker(): Worker {
    const worker = new Worker(elkWorkerUrl);
    worker.onerror = () =>
      this.editor.said.emit("The schematic did not load. Reload to go on.", true);
    return worker;
  }

  private refresh(): void {
    this.request = requestAnimationFrame(() => this.refresh());
    if (!this.app.simulation.isReady) return;
    if (this.isPartial) this.followSelection();
    if (this.mayBeEdited && !this.isArranging && performance.now() >= this.restsUntil)
      this.readCircuit();
    if (this.hasNewValues) this.showValues();
    this.editor.markSelection();
    this.refreshed.emit();
  }

  /** The neighbourhood stays put while the selected part, and all that it is wired to, are in it. */
  private followSelection(): void {
    const key = this.app.selected?.key;
    if (key === undefined || key === this.centre) return;
    const part = this.editor.sheet.parts.get(key);
    if (part?.pins.every(({ pin }) => !pin.leadsAway)) return;
    this.centre = key;
    this.mayBeEdited = true;
  }

  private readCircuit(): void {
    const start = performance.now();
    const circuit = circuitOf(this.app.simulation.entities, this.centre);
    const structure = JSON.stringify(circuit);
    this.restsUntil = start + (performance.now() - start) * REST_FACTOR;
    this.mayBeEdited = false;
    if (structure === this.structure) return;
    this.structure = structure;
    this.isPartial = circuit.parts.length < circuit.total;
    void this.layOut(circuit);
  }

  private async layOut(circuit: Circuit): Promise<void> {
    this.isArranging = true;
    this.frame.ariaBusy = "true";
    try {
      this.show(new Sheet(await arrange(this.elk, circuit)));
      this.arranged.emit(circuit);
    } catch (error) {
      this.editor.said.emit(
        `This circuit could not be laid out: ${(error as Error).message}`,
        true,
      );
    }
    this.isArranging = false;
    this.frame.ariaBusy = null;
  }

  private show(sheet: Sheet): void {
    const previous = this.editor.sheet;
    const focused = previous.targetOf(document.activeElement);
    this.editor.moveTo(sheet);
    this.hop = undefined;
    this.showValues();
    this.editor.markSelection();
    previous.element.replaceWith(sheet.element);
    if (!this.isPartial) sheet.glideFrom(previous);
    this.camera.cover(sheet.plan);
    const selected = sheet.parts.get(this.app.selected?.key ?? "");
    if (this.isPartial) this.camera.visit((selected ?? [...sheet.parts.values()][0]).at);
    else if (selected && !previous.parts.has(selected.figure.part.key))
      this.camera.reveal(selected.at);
    if (focused) (sheet.counterpartOf(focused) ?? this.frame).focus({ preventScroll: true });
  }

  private showValues(): void {
    this.hasNewValues = false;
    const { simulation, hops } = this.app;
    this.editor.sheet.update((key) => {
      const entity = simulation.find(key);
      return entity && (hops.shown.get(entity.id) ?? entity);
    });
    if (hops.current !== this.hop) this.showHop(hops.current);
  }

  private showHop(hop: FollowedHop | undefined): void {
    this.hop = hop;
    const { sheet } = this.editor;
    const target = hop && this.app.simulation.entities.get(hop.to);
    if (!target) return sheet.spotlight(undefined, "");
    const input = sheet.pins.get(pinId("input", target.key, hop.input));
    sheet.spotlight(input, `${briefly(hop.before, 12)} → ${briefly(hop.after, 12)}`);
    if (input) this.camera.reveal(input.at);
  }
}
