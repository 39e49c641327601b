import type { Entity } from "../../world/entity";
import type { Plan } from "./arrange";
import { PartView } from "./part-view";
import type { PinView } from "./pin-view";
import { pathThrough, setAttributes, svg } from "./svg";
import { circle } from "./symbols";

const GLIDE = { duration: 180, easing: "ease-out" };

/** What can be pointed at. A wire goes by the input that it feeds. */
export type Target =
  | { kind: "part"; view: PartView }
  | { kind: "pin"; view: PinView }
  | { kind: "wire"; view: PinView };

/** The drawing of one plan. */
export class Sheet {
  readonly element: SVGGElement;
  /** By key. */
  readonly parts = new Map<string, PartView>();
  /** By id. */
  readonly pins = new Map<string, PinView>();
  /** By the id of the input. */
  readonly wires = new Map<string, SVGGElement>();
  private readonly wiring = svg("g", { "aria-hidden": "true" });
  private readonly beam = svg("path", { class: "beam" });
  private readonly beamCaption = svg("text", { class: "beam-caption" });
  private readonly targets = new Map<Element, Target>();

  constructor(readonly plan: Plan) {
    for (const figure of plan.figures) {
      const part = new PartView(figure);
      this.parts.set(figure.part.key, part);
      this.targets.set(part.handle, { kind: "part", view: part });
      for (const view of part.pins) {
        this.pins.set(view.pin.id, view);
        this.targets.set(view.element, { kind: "pin", view });
      }
    }
    for (const { from, to, points } of plan.routes) {
      const [source, target] = [this.pins.get(from), this.pins.get(to)];
      if (!source || !target) continue;
      const d = pathThrough(points);
      const wire = svg(
        "g",
        { class: "wire" },
        svg("path", { class: "reach", d }),
        svg("path", { class: "lead", d }),
      );
      target.source = source;
      for (const { element } of [source, target]) element.classList.add("wired");
      target.followers.push(wire);
      this.wires.set(to, wire);
      this.targets.set(wire, { kind: "wire", view: target });
      this.wiring.append(wire);
    }
    for (const [id, points] of plan.junctions) {
      if (points.length === 0) continue;
      const d = points.map(({ x, y }) => circle(x, y, 3.5)).join("");
      const dots = svg("path", { class: "junction", d });
      this.pins.get(id)?.followers.push(dots);
      this.wiring.append(dots);
    }
    const parts = [...this.parts.values()].map(({ element }) => element);
    this.element = svg("g", { class: "sheet" }, this.beam, this.wiring, ...parts, this.beamCaption);
  }

  update(find: (key: string) => Entity | undefined): void {
    let haveLoopsChanged = false;
    for (const [key, part] of this.parts) {
      const [entity, wasOscillating] = [find(key), part.isOscillating];
      if (entity) part.update(entity);
      haveLoopsChanged ||= part.isOscillating !== wasOscillating;
    }
    if (haveLoopsChanged) this.markLoops();
  }

  /** Picks out the wire into `input`, with a caption beside its end. Nothing clears it. */
  spotlight(input: PinView | undefined, caption: string): void {
    const route = this.plan.routes.find(({ to }) => to === input?.pin.id);
    this.beam.setAttribute("d", route ? pathThrough(route.points) : "");
    this.beamCaption.textContent = input ? caption : "";
    if (input) setAttributes(this.beamCaption, { x: input.at.x + 8, y: input.at.y + 13 });
  }

  targetOf(element: EventTarget | null): Target | undefined {
    const holder = element instanceof Element && element.closest(".symbol, .pin, .wire");
    return holder ? this.targets.get(holder) : undefined;
  }

  /** What stands here for a part or pin of an earlier sheet, or else for that pin's part. */
  counterpartOf({ kind, view }: Target): SVGElement | undefined {
    if (kind === "part") return this.parts.get(view.figure.part.key)?.handle;
    const same = this.pins.get(view.pin.id);
    return same && !same.pin.isSpare ? same.element : this.parts.get(view.pin.key)?.handle;
  }

  /** Slides the parts from where they were, so that the eye can follow them. Wires wait. */
  glideFrom(previous: Sheet): void {
    if (matchMedia("(prefers-reduced-motion)").matches) return;
    let hasMoved = false;
    for (const [key, { figure, element }] of this.parts) {
      const { x, y } = previous.parts.get(key)?.figure ?? figure;
      if (x === figure.x && y === figure.y) continue;
      hasMoved = true;
      element.animate({ translate: [`${x - figure.x}px ${y - figure.y}px`, "0 0"] }, GLIDE);
    }
    if (hasMoved) this.wiring.animate({ opacity: [0, 0] }, GLIDE);
  }

  private markLoops(): void {
    const isInLoop = (end: PinView | undefined): boolean =>
      Boolean(end && this.parts.get(end.pin.key)?.isOscillating);
    for (const [id, wire] of this.wires) {
      const input = this.pins.get(id);
      wire.classList.toggle("restless", isInLoop(input) && isInLoop(input?.source));
    }
  }
}
