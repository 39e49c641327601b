import type { Entity } from "../../world/entity";
import { portNamed } from "../../world/ports";
import { briefly, levelOf, PinView } from "./pin-view";
import { svg } from "./svg";
import {
  circle,
  isClock,
  MAX_NAME_LENGTH,
  PITCH,
  shorten,
  type Box,
  type Figure,
  type PlacedPin,
  type Point,
} from "./symbols";

/** About the middle of the digit. */
const SEGMENTS = {
  A: "M-14 -44H14",
  B: "M22 -36V-8",
  C: "M22 8V36",
  D: "M-14 44H14",
  E: "M-22 8V36",
  F: "M-22 -36V-8",
  G: "M-14 0H14",
};

const RAYS = "M14 -14l4 -4M20 0h5M14 14l4 4M0 20v5M-14 14l-4 4M-14 -14l-4 -4";

interface Face {
  elements: SVGElement[];
  update(entity: Entity): void;
}

/** One part's symbol, with its name and pins. */
export class PartView {
  readonly element: SVGGElement;
  /** The symbol alone, which takes the focus. */
  readonly handle: SVGGElement;
  readonly pins: PinView[];
  /** The body, on the sheet. */
  readonly box: Box;
  readonly at: Point;
  private readonly face: Face | undefined;
  private readonly warning: SVGTextElement;
  isOscillating = false;

  constructor(readonly figure: Figure & Point) {
    const { part, form, body, outline, x, y } = figure;
    const { width, height } = body;
    this.box = { ...body, x: x + body.x, y: y + body.y };
    this.at = { x: this.box.x + width / 2, y: this.box.y + height / 2 };
    this.pins = figure.pins.map((pin) => new PinView(pin, part, figure));
    this.face = faceOf(figure);
    this.warning = svg("text", { class: "warning", x: width / 2, y: height + 6 });
    const middle = { x: width / 2, y: (height + (form === "box" ? PITCH : 0)) / 2 };
    const hasPortNames = form === "box" || form === "multiplexer";
    this.handle = svg(
      "g",
      { class: `symbol ${form}`, role: "button", tabindex: -1, transform: translation(body) },
      svg("title", {}, `${part.name}: ${part.caption}`),
      svg("rect", { class: "halo", x: -6, y: -19, width: width + 12, height: height + 25, rx: 6 }),
      svg("path", { class: "outline", d: outline }),
      svg("text", { class: "name", x: width / 2, y: -10 }, shorten(part.name, MAX_NAME_LENGTH)),
      form === "box" &&
        svg(
          "text",
          { class: "caption", x: width / 2, y: 11 },
          shorten(part.caption, MAX_NAME_LENGTH),
        ),
      ...(hasPortNames ? figure.pins.flatMap((pin) => portName(pin, figure)) : []),
      this.face &&
        svg("g", { class: "face", transform: translation(middle) }, ...this.face.elements),
      this.warning,
    );
    this.element = svg(
      "g",
      { class: "part", transform: translation(figure) },
      ...this.pins.map(({ element }) => element),
      this.handle,
    );
  }

  update(entity: Entity): void {
    for (const pin of this.pins) pin.update(entity);
    this.face?.update(entity);
    if (Boolean(entity.isOscillating) === this.isOscillating) return;
    this.isOscillating = this.element.classList.toggle("oscillating");
    this.warning.textContent = this.isOscillating ? "oscillates" : "";
  }
}

function translation({ x, y }: Point): string {
  return `translate(${x} ${y})`;
}

function portName(pin: PlacedPin, { body, form }: Figure): SVGElement[] {
  const isInput = pin.side === "input";
  if (pin.isSpare || pin.tip.y > pin.root.y || (form === "multiplexer" && !isInput)) return [];
  const y = pin.tip.y - body.y;
  const x = isInput ? (isClock(pin) ? 12 : 5) : body.width - 5;
  const name = svg("text", { class: `port ${pin.side}`, x, y }, shorten(pin.name, MAX_NAME_LENGTH));
  return isClock(pin) ? [name, svg("path", { class: "wedge", d: `M0 ${y - 5}l8 5l-8 5` })] : [name];
}

function faceOf({ part: { type }, form }: Figure): Face | undefined {
  if (type === "seven_segment") return digit();
  if (form === "button")
    return readout("outputs", svg("path", { class: "cap", d: circle(0, 0, 12) }));
  if (form === "indicator") {
    const glass = svg("path", { class: "cap", d: circle(0, 0, 15) });
    return readout("inputs", glass, svg("path", { class: "rays", d: RAYS }));
  }
  return undefined;
}

/** Shows the value of the part's first port on one side. */
function readout(side: "inputs" | "outputs", ...shapes: SVGElement[]): Face {
  const text = svg("text");
  const group = svg("g", {}, ...shapes, text);
  return {
    elements: [group],
    update(entity) {
      const value = entity[side].at(0)?.value ?? 0;
      const label = briefly(value, 4);
      if (text.textContent === label) return;
      text.textContent = label;
      group.dataset.level = levelOf(value);
    },
  };
}

function digit(): Face {
  const elements = Object.values(SEGMENTS).map((d) => svg("path", { class: "segment", d }));
  return {
    elements,
    update: ({ inputs }) =>
      Object.keys(SEGMENTS).forEach((name, index) => {
        const isLit = levelOf(portNamed(inputs, name)?.value ?? 0) === "high";
        elements[index].classList.toggle("lit", isLit);
      }),
  };
}
