import type { CanvasTexture } from "three";
import { GATES } from "../../world/gates";
import { paintedTexture } from "../textures";

const CELL = 128;
const CELLS = new Map(Object.keys(GATES).map((id, index) => [id, index]));
export const ATLAS_COLUMNS = Math.ceil(Math.sqrt(CELLS.size));

// The standard symbols, in a cell's pixels.
const AND = "M36 16h26a28 28 0 0 1 0 56h-26z M16 30h20 M16 58h20";
const OR = "M32 16q42 0 58 28q-16 28-58 28q18-28 0-56z M12 30h26 M12 58h26";
const XOR = `${OR} M20 16q18 28 0 56`;
const PLAIN = "M90 44h24";
const NEGATED = "M92 44a7 7 0 1 0 14 0a7 7 0 1 0-14 0 M106 44h10";
const SYMBOLS: Partial<Record<string, string>> = {
  not: `M40 16l50 28l-50 28z M16 44h24 ${NEGATED}`,
  and: `${AND} ${PLAIN}`,
  or: `${OR} ${PLAIN}`,
  xor: `${XOR} ${PLAIN}`,
  nand: `${AND} ${NEGATED}`,
  nor: `${OR} ${NEGATED}`,
  xnor: `${XOR} ${NEGATED}`,
};

export function cellOf(gate: string | undefined): number {
  return CELLS.get(gate ?? "") ?? 0;
}

/** The face of every kind of gate, white on black. */
export function paintFaces(): CanvasTexture {
  const size = ATLAS_COLUMNS * CELL;
  return paintedTexture(size, size, (context) => {
    context.fillRect(0, 0, size, size);
    Object.assign(context, { fillStyle: "#fff", strokeStyle: "#fff", lineWidth: 7 });
    Object.assign(context, { lineJoin: "round", textAlign: "center", textBaseline: "middle" });
    for (const [id, cell] of CELLS) {
      context.resetTransform();
      context.translate((cell % ATLAS_COLUMNS) * CELL, Math.floor(cell / ATLAS_COLUMNS) * CELL);
      paintFace(context, id);
    }
  });
}

function paintFace(context: CanvasRenderingContext2D, id: string): void {
  const write = (text: string, y: number, size: number): void => {
    context.font = `bold ${size}px sans-serif`;
    context.fillText(text, CELL / 2, y, CELL - 18);
  };
  const { label } = GATES[id];
  const symbol = SYMBOLS[id];
  if (symbol) {
    context.stroke(new Path2D(symbol));
    write(label.toUpperCase(), 101, 36);
  } else if (/^\W+$/.test(id)) {
    write(id, 46, 76);
    write(label, 101, 28);
  } else {
    const lines = linesOf(label);
    const size = lines.length > 2 ? 32 : 40;
    lines.forEach((line, at) => write(line, CELL / 2 + (at - (lines.length - 1) / 2) * size, size));
  }
}

/** At most three, of a word or so each. */
function linesOf(label: string): string[] {
  const lines = label.match(/\S.{0,5}(?=\s|$)|\S+/g) ?? [];
  return lines.length > 3 ? [...lines.slice(0, 2), lines.slice(2).join(" ")] : lines;
}
