// The pictures on stand-in models and materials.

import type { Texture } from "three";
import { paintedTexture, scatter, type Paint } from "../textures";

/** A square picture. Equal keys mean equal pictures. */
export interface Pattern {
  key: string;
  paint: Paint;
}

const SIZE = 256;

export function textureFrom({ paint }: Pattern): Texture {
  return paintedTexture(SIZE, SIZE, paint);
}

const paintPlanks: Paint = (context, size) => {
  const between = scatter(3);
  const planks = 5;
  for (let plank = 0; plank < planks; plank++) {
    context.fillStyle = `hsl(${between(30, 36)} 52% ${between(56, 63)}%)`;
    context.fillRect((plank * size) / planks, 0, size / planks, size);
    context.fillStyle = "#5a3a1a66";
    context.fillRect((plank * size) / planks, 0, 2, size);
  }
  context.fillStyle = "#6b431d18";
  for (let grain = 0; grain < 160; grain++) {
    context.fillRect(between(0, size), between(-40, size), 1.5, between(30, 110));
  }
};

const paintCrate: Paint = (context, size) => {
  paintPlanks(context, size, size);
  const edge = size / 16;
  const frame = (color: string, width: number): void => {
    Object.assign(context, { strokeStyle: color, lineWidth: width });
    context.stroke(new Path2D(`M${edge} ${size - edge} L${size - edge} ${edge}`));
    context.strokeRect(edge, edge, size - 2 * edge, size - 2 * edge);
  };
  frame("#6e4823", 2 * edge + 5);
  frame("#b9844a", 2 * edge);
  context.fillStyle = "#4b3a2a";
  for (const x of [edge, size - edge])
    for (const y of [edge, size - edge]) context.fillRect(x - 3, y - 3, 6, 6);
};

const paintStripes: Paint = (context, size) => {
  ["#ff5d5d", "#fff", "#ffc93c", "#fff", "#3aa6ff", "#fff"].forEach((color, stripe, all) => {
    context.fillStyle = color;
    context.fillRect((stripe * size) / all.length, 0, size, size);
  });
};

/** Faint marks on white, each `width` by `height`. */
function flecks(count: number, width: number, height: number, darkest: number): Paint {
  return (context, size) => {
    const between = scatter(count);
    context.fillStyle = "#fff";
    context.fillRect(0, 0, size, size);
    for (let fleck = 0; fleck < count; fleck++) {
      context.fillStyle = `rgb(0 0 0 / ${between(0, darkest)})`;
      context.fillRect(between(-width, size), between(-height, size), width, height);
    }
  };
}

const paintBricks: Paint = (context, size) => {
  const between = scatter(5);
  const [width, height] = [size / 4, size / 8];
  context.fillStyle = "#d8d0c4";
  context.fillRect(0, 0, size, size);
  for (let row = 0; row < 8; row++) {
    for (let x = (-width * (row % 2)) / 2; x < size; x += width) {
      context.fillStyle = `hsl(14 48% ${between(42, 52)}%)`;
      context.fillRect(x + 2, row * height + 2, width - 4, height - 4);
    }
  }
};

const paintTiles: Paint = (context, size) => {
  Object.assign(context, { fillStyle: "#fff", strokeStyle: "#0003", lineWidth: 4 });
  context.fillRect(0, 0, size, size);
  for (const x of [0, size / 2])
    for (const y of [0, size / 2]) context.strokeRect(x, y, size / 2, size / 2);
};

export const PATTERNS = {
  crate: { key: "crate", paint: paintCrate },
  planks: { key: "planks", paint: paintPlanks },
  stripes: { key: "stripes", paint: paintStripes },
  brushed: { key: "brushed", paint: flecks(500, 120, 1.5, 0.12) },
  grit: { key: "grit", paint: flecks(3000, 4, 4, 0.14) },
  blades: { key: "blades", paint: flecks(2500, 2, 12, 0.3) },
  bricks: { key: "bricks", paint: paintBricks },
  tiles: { key: "tiles", paint: paintTiles },
} satisfies Record<string, Pattern>;

export function labelPattern(model: string): Pattern {
  const name = model.slice(-260).replace(/^.*\/|\.mdl$/gi, "");
  const paint: Paint = (context, size) => {
    context.fillStyle = "#e7e1d3";
    context.fillRect(0, 0, size, size);
    Object.assign(context, {
      fillStyle: "#4a4538",
      font: "bold 34px sans-serif",
      textAlign: "center",
    });
    context.fillText(name, size / 2, size / 2 + 12, size - 24);
  };
  return { key: `label ${name}`, paint };
}

/** White on black, to cut a glyph out with. */
export function glyphPattern(text: string): Pattern {
  const paint: Paint = (context, size) => {
    context.fillRect(0, 0, size, size);
    Object.assign(context, {
      fillStyle: "#fff",
      font: `bold ${size}px sans-serif`,
      textAlign: "center",
    });
    context.fillText(text, size / 2, 0.82 * size, size);
  };
  return { key: `glyph ${text}`, paint };
}
