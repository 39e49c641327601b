import { labelOf, type Entity } from "../../world/entity";
import { portTypeLabel } from "../../world/ports";
import { faultOf } from "../../world/wiring";
import type { App } from "../app";
import { askText } from "../dialogs";
import { Signal } from "../signal";
import { toggleProbe } from "../timing/probes";
import type { Pin } from "./circuit";
import type { PinView } from "./pin-view";
import type { Sheet, Target } from "./sheet";

/** The edits that the pointer, the keyboard and the toolbar share. */
export class Editor {
  /** What has just happened, in words. */
  readonly said = new Signal<[text: string, isRefusal?: boolean]>();
  /** The pin that a new wire is being drawn from. */
  start: PinView | undefined;
  /** The id of the input whose wire is selected. */
  private wire: string | undefined;
  private marked: Element[] = [];
  private markedSelection: string | undefined;

  constructor(
    private readonly app: App,
    public sheet: Sheet,
  ) {}

  /** What the toolbar acts on. */
  get subject(): Target | undefined {
    if (this.start) return { kind: "pin", view: this.start };
    const input = this.sheet.pins.get(this.wire ?? "");
    if (input?.source) return { kind: "wire", view: input };
    const part = this.sheet.parts.get(this.app.selected?.key ?? "");
    return part && { kind: "part", view: part };
  }

  /** Carries the selection, and any wire being drawn, over to a new sheet. */
  moveTo(sheet: Sheet): void {
    this.sheet = sheet;
    this.markedSelection = undefined;
    this.drawFrom(sheet.pins.get(this.start?.pin.id ?? ""));
  }

  /** Shows the selection, which other panels change too. */
  markSelection(): void {
    const keys = this.selectedKeys;
    if (keys.length > 0) this.wire = undefined;
    const selection = JSON.stringify([keys, this.wire]);
    if (selection === this.markedSelection) return;
    this.markedSelection = selection;
    const { parts, wires } = this.sheet;
    for (const element of this.marked) element.ariaCurrent = null;
    this.marked = [...keys.map((key) => parts.get(key)?.handle), wires.get(this.wire ?? "")].filter(
      (element) => element !== undefined,
    );
    for (const element of this.marked) element.ariaCurrent = "true";
  }

  selectParts(keys: string[], isAdded = false): void {
    this.wire = undefined;
    this.app.selectKeys(isAdded ? [...new Set([...this.selectedKeys, ...keys])] : keys);
  }

  /** With `isToggled`, a part joins or leaves the selection. */
  select({ kind, view }: Target, isToggled = false): void {
    if (kind !== "part") {
      this.selectParts([]);
      this.wire = view.pin.id;
      return;
    }
    const entity = this.entityOf({ kind, view });
    if (entity && isToggled) this.app.toggleSelected(entity);
    else this.app.select(entity);
  }

  /** Holds a button down, and returns what lets it go. Other targets give nothing. */
  press(target: Target | undefined): (() => void) | undefined {
    const entity = target?.kind === "part" ? this.entityOf(target) : undefined;
    if (entity?.type !== "button") return undefined;
    const { simulation } = this.app;
    const use = (isPressed: boolean): void =>
      simulation.find(entity.key) && simulation.act({ type: "use", key: entity.key, isPressed });
    use(true);
    return () => use(false);
  }

  /** Whether the wire being drawn can end at this pin. */
  fits({ side, type }: Pin): boolean {
    return side !== this.start?.pin.side && type === this.start?.pin.type;
  }

  /** Starts a wire at a pin, or ends there the one that is being drawn. */
  touch(view: PinView): void {
    const { start } = this;
    if (view === start) return this.cancel();
    if (start) return this.connect(start, view);
    this.drawFrom(view);
    const { side, type } = view.pin;
    const wanted = `${portTypeLabel(type)} ${side === "input" ? "output" : "input"}`;
    this.said.emit(`Wiring ${view.name}: choose a ringed ${wanted}. Esc cancels.`);
  }

  cancel(): void {
    this.drawFrom(undefined);
    this.said.emit("");
  }

  /** A pin loses its wires. A part goes, with the rest of the selection if it is in it. */
  remove(target = this.subject): void {
    if (!target) return;
    this.cancel();
    if (target.kind === "part") {
      this.include(target);
      return this.app.removeSelection();
    }
    const { view } = target;
    const inputs = [...this.sheet.pins.values()].filter(
      (input) => input.source && (input === view || input.source === view),
    );
    if (inputs.length === 0) return;
    this.app.simulation.send(
      ...inputs.map(({ pin }) => ({ type: "unwire", key: pin.key, input: pin.name }) as const),
    );
    this.said.emit(`Unwired ${view.name}.`);
  }

  duplicate(target = this.subject): void {
    if (target?.kind !== "part") return;
    this.include(target);
    this.app.duplicateSelection();
  }

  async rename(target = this.subject): Promise<void> {
    const entity = target?.kind === "part" && this.entityOf(target);
    if (!entity) return;
    const name = await askText("Name", labelOf(entity), "Rename", () => undefined);
    if (name !== undefined) this.app.simulation.send({ type: "rename", key: entity.key, name });
  }

  /** A wire stands for the output that drives it, and a part for its first output, or else input. */
  probe(target = this.subject): void {
    if (!target) return;
    const pins = target.kind === "part" ? target.view.pins.filter(({ pin }) => !pin.isSpare) : [];
    const view =
      target.kind === "part"
        ? (pins.find(({ pin }) => pin.side === "output") ?? pins.at(0))
        : target.kind === "wire"
          ? target.view.source
          : target.view;
    const entity = this.app.simulation.find(view?.pin.key);
    this.cancel();
    if (view && entity) toggleProbe(this.app, entity, view.pin.name);
  }

  private get selectedKeys(): string[] {
    return this.app.selection.map(({ key }) => key);
  }

  private entityOf({ kind, view }: Target): Entity | undefined {
    return this.app.simulation.find(kind === "part" ? view.figure.part.key : view.pin.key);
  }

  private include(target: Target): void {
    const key = this.entityOf(target)?.key;
    if (key !== undefined && !this.selectedKeys.includes(key)) this.selectParts([key]);
  }

  private drawFrom(start: PinView | undefined): void {
    this.start = start;
    this.sheet.element.classList.toggle("wiring", start !== undefined);
    for (const view of this.sheet.pins.values()) {
      view.element.classList.toggle("fits", this.fits(view.pin));
      view.element.classList.toggle("start", view === start);
    }
  }

  private connect(first: PinView, second: PinView): void {
    const { simulation } = this.app;
    this.cancel();
    if (first.pin.side === second.pin.side) {
      const reason = `A wire joins an output to an input, and these are both ${first.pin.side}s.`;
      return this.said.emit(reason, true);
    }
    const [from, to] = first.pin.side === "output" ? [first, second] : [second, first];
    const [source, target] = [simulation.find(from.pin.key), simulation.find(to.pin.key)];
    if (!source || !target) return;
    const [output, input] = [from.pin.name, to.pin.name];
    const fault = faultOf(source, target, { output, input }, () => false);
    if (fault) return this.said.emit(fault.message, true);
    const wire = { from: `${source.key}.${output}`, to: `${target.key}.${input}` };
    simulation.send({ type: "wire", wire });
    const replaced = to.source && to.source !== from ? `, in place of ${to.source.name}` : "";
    this.said.emit(`Wired ${from.name} to ${to.name}${replaced}.`);
  }
}
