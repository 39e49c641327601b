// The shape of each part, and where its pins are. Units are pixels at a zoom of 1.

import type { Part, Pin } from "./circuit";

export interface Point {
  x: number;
  y: number;
}

export interface Box extends Point {
  width: number;
  height: number;
}

export interface PlacedPin extends Pin {
  /** Where a wire joins it. */
  tip: Point;
  /** Where its lead ends, at the body or hidden under it. */
  root: Point;
}

/** A part's picture. Points are from its top left corner, but `outline` is from the body's. */
export interface Figure {
  part: Part;
  form: Form;
  width: number;
  height: number;
  body: Box;
  outline: string;
  pins: PlacedPin[];
}

type Form = "gate" | "multiplexer" | "button" | "indicator" | "box";

export const PITCH = 20;
const CHARACTER_WIDTH = 6.7;
export const MAX_NAME_LENGTH = 22;
/** The room that a 7-segment display's box leaves for its digit. */
const DIGIT_WIDTH = 76;
const NAME_HEIGHT = 18;
const LEAD = 16;
const GATE_WIDTH = 52;
const FACE_SIZE = 32;

const and = (height: number): string => `M0 0H22A20 ${height / 2} 0 0 1 22 ${height}H0Z`;
const or = (height: number, left = 0): string =>
  `M${left} 0Q30 0 42 ${height / 2}Q30 ${height} ${left} ${height}Q${left + 12} ${height / 2} ${left} 0Z`;
const xor = (height: number): string =>
  `${or(height, 6)}M0 0Q12 ${height / 2} 0 ${height}Q12 ${height / 2} 0 0`;
const buffer = (height: number): string =>
  `M10 ${height / 2 - 16}L42 ${height / 2}L10 ${height / 2 + 16}Z`;
const negated = (shape: (height: number) => string) => (height: number) =>
  shape(height) + circle(47, height / 2, 4.5);

/** The distinctive shapes, by gate id. Each gives its path for a height. */
export const GATE_SHAPES: Partial<Record<string, (height: number) => string>> = {
  and,
  or,
  xor,
  identity: buffer,
  nand: negated(and),
  nor: negated(or),
  xnor: negated(xor),
  not: negated(buffer),
};

/** Their first input chooses among the others. */
const MULTIPLEXERS = ["select", "if"];

export function circle(x: number, y: number, radius: number): string {
  const half = (across: number): string => `a${radius} ${radius} 0 0 0 ${across} 0`;
  return `M${x - radius} ${y}${half(2 * radius)}${half(-2 * radius)}Z`;
}

export function shorten(text: string, length: number): string {
  const characters = [...text.slice(0, 2 * length + 2)];
  return characters.length > length ? `${characters.slice(0, length - 1).join("")}…` : text;
}

export function isClock({ side, name }: Pin): boolean {
  return side === "input" && /^(clk|clock)$/i.test(name);
}

/** How many characters of its value fit above an output's lead. */
export function valueLength({ type, gate = "" }: Part, pin: Pin): number {
  if (pin.type !== "normal") return 14;
  return type === "button" || (gate in GATE_SHAPES && gate !== "identity") ? 3 : 6;
}

export function figureOf(part: Part): Figure {
  const form = formOf(part);
  const selector = form === "multiplexer" ? part.pins[0] : undefined;
  const drawn = part.pins.filter((pin) => !pin.isSpare && pin !== selector);
  const inputs = drawn.filter(({ side }) => side === "input");
  const outputs = drawn.filter(({ side }) => side === "output");
  const { outline, ...size } = bodyOf(part, form, inputs, outputs);

  const valueRoom = Math.max(0, ...outputs.map((pin) => valueLength(part, pin))) * CHARACTER_WIDTH;
  const overhang = Math.max((widthOf(part.name) - size.width) / 2, 0);
  const body = { ...size, x: Math.ceil(Math.max(LEAD, overhang)), y: NAME_HEIGHT };
  const width = body.x + body.width + Math.ceil(Math.max(LEAD, overhang, valueRoom + 8));
  const bottom = body.y + body.height;
  const height = bottom + (selector ? PITCH / 2 : 0);
  const middle = body.x + body.width / 2;

  const place = (pin: Pin): PlacedPin => {
    if (pin === selector)
      return { ...pin, tip: { x: middle, y: height }, root: { x: middle, y: bottom - PITCH / 2 } };
    const isInput = pin.side === "input";
    const column = isInput ? inputs : outputs;
    const top = body.y + (form === "box" ? PITCH : 0);
    const y = pin.isSpare
      ? bottom + PITCH / 2
      : (top + bottom) / 2 + (column.indexOf(pin) - (column.length - 1) / 2) * PITCH;
    const edge = isInput ? body.x : body.x + body.width;
    const inset = form === "gate" && !pin.isSpare ? (isInput ? 13 : -12) : 0;
    return { ...pin, tip: { x: isInput ? 0 : width, y }, root: { x: edge + inset, y } };
  };
  return { part, form, width, height, body, outline, pins: part.pins.map(place) };
}

function formOf({ type, gate = "", pins }: Part): Form {
  // Only a box has room for an output that stands for the part itself.
  if (pins.some((pin) => !pin.isSpare && pin.type !== "normal")) return "box";
  if (type === "button" || type === "indicator") return type;
  if (gate in GATE_SHAPES) return "gate";
  return MULTIPLEXERS.includes(gate) ? "multiplexer" : "box";
}

function bodyOf(
  { type, gate = "", caption }: Part,
  form: Form,
  inputs: Pin[],
  outputs: Pin[],
): { width: number; height: number; outline: string } {
  const face = { width: FACE_SIZE, height: FACE_SIZE };
  if (form === "button") return { ...face, outline: rectangle(FACE_SIZE, FACE_SIZE) };
  if (form === "indicator")
    return { ...face, outline: circle(FACE_SIZE / 2, FACE_SIZE / 2, FACE_SIZE / 2) };
  const shape = form === "gate" && GATE_SHAPES[gate];
  if (shape) {
    const height = Math.max(inputs.length, 2) * PITCH;
    return { width: GATE_WIDTH, height, outline: shape(height) };
  }
  const height = (Math.max(inputs.length, outputs.length) + 1) * PITCH;
  if (form === "multiplexer")
    return { width: 36, height, outline: `M0 0L36 16V${height - 16}L0 ${height}Z` };
  const widest = (pins: Pin[]): number =>
    Math.max(0, ...pins.map((pin) => widthOf(pin.name) + (isClock(pin) ? 8 : 0)));
  const between = type === "seven_segment" ? DIGIT_WIDTH : 0;
  const text = Math.max(widthOf(caption), widest(inputs) + between + widest(outputs) + 10);
  const width = 2 * Math.ceil(text / 2) + 12;
  return { width, height, outline: rectangle(width, height) };
}

function rectangle(width: number, height: number): string {
  return `M0 0H${width}V${height}H0Z`;
}

function widthOf(text: string): number {
  return Math.min(text.length, MAX_NAME_LENGTH) * CHARACTER_WIDTH;
}
