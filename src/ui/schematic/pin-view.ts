import { valueText } from "../../view/circuit/value-text";
import { outputNamed, type Entity } from "../../world/entity";
import {
  isUnchanged,
  portNamed,
  portTypeLabel,
  UNWIRED_VALUES,
  type Datum,
} from "../../world/ports";
import { isProbed } from "../timing/probes";
import type { Part } from "./circuit";
import { pathThrough, svg } from "./svg";
import { shorten, valueLength, type PlacedPin, type Point } from "./symbols";

const MOST_DIGITS = 15;

/** A number is high above 0, as gates see it. Values of other types are data. */
export function levelOf(value: Datum): "high" | "low" | "data" {
  if (typeof value !== "number") return "data";
  return value > 0 ? "high" : "low";
}

/** Numbers lose precision to fit, and never their size. */
export function briefly(value: Datum, length: number): string {
  if (typeof value === "string") return `"${shorten(value, length - 2)}"`;
  if (typeof value !== "number") return shorten(valueText(value), length);
  for (let digits = Math.min(length, MOST_DIGITS); digits > 0; digits--) {
    const text = String(Number(value.toPrecision(digits)));
    if (text.length <= length) return text;
  }
  return value.toExponential(0).replace("+", "").replace("Infinity", "∞");
}

/** One port of a part: its lead, its value and the spot that a wire is dragged from. */
export class PinView {
  readonly element: SVGGElement;
  /** Drawn in the pin's level. The sheet adds an input's wire, and an output's junctions. */
  readonly followers: SVGElement[];
  /** The pin that drives this one, if that is shown. */
  source: PinView | undefined;
  /** On the sheet. */
  readonly at: Point;
  private readonly label: SVGTextElement;
  private readonly tooltip = svg("title");
  private value: Datum | undefined;
  private hasProbe = false;

  constructor(
    readonly pin: PlacedPin,
    readonly part: Part,
    origin: Point,
  ) {
    const { tip, root, side, isSpare, leadsAway } = pin;
    const isInput = side === "input";
    this.at = { x: origin.x + tip.x, y: origin.y + tip.y };
    const lead = svg("path", { class: "lead", d: pathThrough([tip, root]) });
    this.label = svg("text", { class: "value", x: tip.x + (isInput ? 12 : -4), y: tip.y - 9 });
    this.element = svg(
      "g",
      { class: `pin ${side}${isSpare ? " spare" : ""}`, role: "button", tabindex: -1 },
      this.tooltip,
      lead,
      svg("circle", { class: "reach", cx: tip.x, cy: tip.y, r: 10 }),
      svg("circle", { class: "tip", cx: tip.x, cy: tip.y, r: 3 }),
      svg("path", { class: "probe", d: `M${tip.x + (isInput ? 0 : 3)} ${tip.y + 3}l5 8h-10Z` }),
      isSpare &&
        svg("text", { class: `port ${side}`, x: root.x + (isInput ? 3 : -3), y: root.y }, pin.name),
      leadsAway && svg("text", { x: tip.x + (isInput ? -9 : 9), y: tip.y }, "»"),
      this.label,
    );
    this.followers = [this.element];
  }

  /** Such as "and1 input A". */
  get name(): string {
    return `${this.part.name} ${this.pin.side} ${this.pin.name}`;
  }

  /** Touches the page only if something is different. */
  update(entity: Entity): void {
    const { side, name, type } = this.pin;
    const port = side === "input" ? portNamed(entity.inputs, name) : outputNamed(entity, name);
    if (!port) return;
    if (isProbed(entity, name) !== this.hasProbe)
      this.hasProbe = this.element.classList.toggle("probed");
    const { value } = port;
    if (
      Object.is(value, this.value) ||
      (this.value !== undefined && isUnchanged(this.value, value))
    )
      return;
    if (this.value === undefined || levelOf(value) !== levelOf(this.value))
      for (const element of this.followers) element.dataset.level = levelOf(value);
    this.value = value;
    // An input shows only a value that no wire explains.
    const isLabelled =
      side === "output" || (!this.source && valueText(value) !== valueText(UNWIRED_VALUES[type]));
    const length = side === "output" ? valueLength(this.part, this.pin) : 5;
    this.label.textContent = isLabelled && !this.pin.isSpare ? briefly(value, length) : "";
    const origin = this.source ? `, from ${this.source.name}` : "";
    this.tooltip.textContent = `${this.name}: ${portTypeLabel(type)} ${briefly(value, 80)}${origin}`;
  }
}
