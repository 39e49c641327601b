// `mesh.generate`, and the functions that write one vertex at a time.

import { libraryError } from "../../../chip/failure";
import type { Instance } from "../../../chip/instance";
import { call, t } from "../../../lua";
import { add, anglesToward, rotate, subtract, type Vec3 } from "../../../world/geometry";
import { VERTEX } from "../../../world/looks";
import type { Rgba } from "../../../world/ports";
import { api, notSimulated, onlyOn, type Declaration } from "../../core/declare";
import { perChip } from "../../core/state";
import { immediate, mesh } from "./mesh";
import { amount, color, vector } from "./params";
import { blankVertices, writePart } from "./vertices";

const MAX_PRIMITIVES = 8192;
const WRITE_COST = 40;
/** A line is drawn as one thin triangle, seen from either side, in each of two planes. */
const LINE_WIDTH = 0.4;

interface Primitive {
  /** How many vertices `count` of them take. */
  vertices: (count: number) => number;
  /** The triangles or lines that `written` vertices make, as indexes. */
  pieces: (written: number) => number[][];
}

function each(count: number, piece: (index: number) => number[]): number[][] {
  return Array.from({ length: Math.max(Math.floor(count), 0) }, (_, index) => piece(index));
}

/** By MATERIAL number: lines, triangles, triangle strip, line strip, line loop, polygon, quads. */
const PRIMITIVES: Partial<Record<number, Primitive>> = {
  1: { vertices: (n) => 2 * n, pieces: (n) => each(n / 2, (i) => [2 * i, 2 * i + 1]) },
  2: { vertices: (n) => 3 * n, pieces: (n) => each(n / 3, (i) => [3 * i, 3 * i + 1, 3 * i + 2]) },
  3: {
    vertices: (n) => n + 2,
    pieces: (n) => each(n - 2, (i) => [i + (i % 2), i + 1 - (i % 2), i + 2]),
  },
  4: { vertices: (n) => n + 1, pieces: (n) => each(n - 1, (i) => [i, i + 1]) },
  5: { vertices: (n) => n, pieces: (n) => each(n, (i) => [i, (i + 1) % n]) },
  6: { vertices: (n) => n, pieces: (n) => each(n - 2, (i) => [0, i + 1, i + 2]) },
  7: {
    vertices: (n) => 4 * n,
    pieces: (n) =>
      each(2 * Math.floor(n / 4), (i) => {
        const first = 4 * Math.floor(i / 2);
        return [first, first + 1 + (i % 2), first + 2 + (i % 2)];
      }),
  },
};

interface Draft {
  vertices: Float32Array;
  written: number;
}

const writing = perChip((): { draft?: Draft } => ({}));

export const isGenerating = (chip: Instance): boolean => writing(chip).draft !== undefined;

function draftOf(chip: Instance): Draft {
  const { draft } = writing(chip);
  if (!draft) throw libraryError("Vertices can be written only inside mesh.generate");
  return draft;
}

/** What is written past the promised count is dropped. */
function write(chip: Instance, field: number, parts: readonly number[]): void {
  const { vertices, written } = draftOf(chip);
  const start = written * VERTEX.size;
  if (start < vertices.length) writePart(vertices, start + field, parts);
}

function writeQuad(chip: Instance, corners: Vec3[], tint: Rgba | undefined): void {
  corners.forEach((corner, index) => {
    write(chip, VERTEX.position, corner);
    write(chip, VERTEX.uv, [Number(index === 1 || index === 2), Number(index >= 2)]);
    if (tint) write(chip, VERTEX.color, tint);
    draftOf(chip).written++;
  });
}

function assemble({ vertices, written }: Draft, primitive: Primitive): Float32Array {
  const pieces = primitive.pieces(Math.min(written, vertices.length / VERTEX.size));
  const vertexAt = (index: number): Float32Array =>
    vertices.subarray(index * VERTEX.size, (index + 1) * VERTEX.size);
  const corners = pieces.flatMap((piece) =>
    piece.length === 3
      ? piece.map(vertexAt)
      : thinTriangles(vertexAt(piece[0]), vertexAt(piece[1])),
  );
  const result = blankVertices(corners.length);
  corners.forEach((corner, index) => result.set(corner, index * VERTEX.size));
  return result;
}

function thinTriangles(from: Float32Array, to: Float32Array): Float32Array[] {
  const start: Vec3 = [from[0], from[1], from[2]];
  const [pitch, yaw] = anglesToward(subtract([to[0], to[1], to[2]], start));
  return [0, 90].flatMap((roll) => {
    const beside = from.slice();
    beside.set(add(start, rotate([0, LINE_WIDTH, 0], [pitch, yaw, roll])));
    return [from, beside, to, from, to, beside];
  });
}

function writer(name: string, doc: string, field: number): Declaration {
  return api(name, {
    doc,
    params: [vector("vector")],
    cost: WRITE_COST,
    run: (chip, parts) => write(chip, field, parts),
  });
}

export const meshWriters = onlyOn("client", [
  api("mesh.generate", {
    doc: "Calls `write` for the vertices of `count` MATERIAL primitives. They fill an empty mesh, or with nil, are drawn at once.",
    differs: "A line is made of four thin triangles.",
    params: [t.optional(mesh("mesh")), t.number("primitive"), t.number("count"), t.func("write")],
    cost: 500,
    run(chip, target, kind, count, fill) {
      const [state, primitive] = [writing(chip), PRIMITIVES[kind]];
      if (state.draft) throw libraryError("Dynamic mesh was already started.");
      if (!primitive) throw libraryError("Invalid Primitive.");
      if (!(count >= 1)) throw libraryError("Can't generate with less than 1 primitive");
      if (count > MAX_PRIMITIVES)
        throw libraryError(`Can't generate more than ${MAX_PRIMITIVES} primitives`);
      if (target?.triangleCount)
        throw libraryError("mesh.generate requires an empty mesh to populate.");
      const draft = { vertices: blankVertices(primitive.vertices(Math.floor(count))), written: 0 };
      state.draft = draft;
      try {
        call(fill);
      } finally {
        state.draft = undefined;
      }
      if (target) target.fill(chip, assemble(draft, primitive));
      else immediate.draw?.(chip, assemble(draft, primitive));
    },
  }),
  writer("mesh.writePosition", "Sets where the current vertex is.", VERTEX.position),
  writer("mesh.writeNormal", "Sets which way the current vertex faces.", VERTEX.normal),
  api("mesh.writeColor", {
    doc: "Sets the current vertex's colour, with parts from 0 to 255.",
    params: [amount("r"), amount("g"), amount("b"), t.optional(amount("a"), 255)],
    cost: WRITE_COST,
    run: (chip, ...parts) => write(chip, VERTEX.color, parts),
  }),
  api("mesh.writeUV", {
    doc: "Sets the current vertex's place in the texture.",
    differs: "Only stage 0 is used.",
    params: [t.number("stage"), amount("u"), amount("v")],
    cost: WRITE_COST,
    run: (chip, stage, ...uv) => write(chip, VERTEX.uv, stage === 0 ? uv : []),
  }),
  api("mesh.advanceVertex", {
    doc: "Finishes the current vertex, and starts the next.",
    params: [],
    cost: 4 * WRITE_COST,
    run: (chip) => void draftOf(chip).written++,
  }),
  api("mesh.writeQuad", {
    doc: "Writes four whole vertices.",
    params: [vector("a"), vector("b"), vector("c"), vector("d"), t.optional(color("color"))],
    cost: 24 * WRITE_COST,
    run: (chip, a, b, c, d, tint) => writeQuad(chip, [a, b, c, d], tint),
  }),
  api("mesh.writeQuadEasy", {
    doc: "Writes the four vertices of a rectangle that is centred on `position` and faces along `normal`.",
    params: [
      vector("position"),
      vector("normal"),
      amount("width"),
      amount("height"),
      t.optional(color("color")),
    ],
    cost: 32 * WRITE_COST,
    run(chip, centre, normal, width, height, tint) {
      const corner = (right: number, up: number): Vec3 =>
        add(centre, rotate([0, (right * width) / 2, (up * height) / 2], anglesToward(normal)));
      writeQuad(chip, [corner(-1, 1), corner(1, 1), corner(1, -1), corner(-1, -1)], tint);
    },
  }),
  notSimulated("mesh.writeUserData", {
    doc: "Sets the current vertex's tangent, for bump maps.",
    cosmetic: true,
  }),
  notSimulated("mesh.writeBoneData", {
    doc: "Ties the current vertex to a bone.",
    cosmetic: true,
  }),
]);
