// Vertices, between Lua's tables and packed arrays.

import { libraryError } from "../../../chip/failure";
import { charge, LuaTable, reserve, type LuaValue } from "../../../lua";
import { bounded, type Vec3 } from "../../../world/geometry";
import { VERTEX } from "../../../world/looks";
import { starfallTypeName } from "../../core/declare";
import { COLOR, VECTOR } from "../../core/tuples";
import { MAX_VERTICES } from "./mesh";
import { LARGEST, within } from "./params";

/** The work and memory of reading or making one vertex's table. */
export const VERTEX_COST = 250;
export const VERTEX_TABLE_BYTES = 400;

const isVector = (value: LuaValue): boolean => VECTOR.holds(value);
const isNumber = (value: LuaValue): boolean => typeof value === "number";

const FIELD_CHECKS = new Map<LuaValue, (value: LuaValue) => boolean>([
  ["pos", isVector],
  ["normal", isVector],
  ["tangent", isVector],
  ["binormal", isVector],
  ["u", isNumber],
  ["v", isNumber],
  ["color", (value) => COLOR.holds(value)],
  ["userdata", (value) => value instanceof LuaTable],
]);

/** `count` white vertices at the origin. */
export function blankVertices(count: number): Float32Array {
  if (count > MAX_VERTICES)
    throw libraryError(`The max number of vertices for a mesh is ${MAX_VERTICES}.`);
  reserve(count * VERTEX.size * Float32Array.BYTES_PER_ELEMENT);
  const vertices = new Float32Array(count * VERTEX.size);
  for (let start = 0; start < vertices.length; start += VERTEX.size)
    vertices.fill(255, start + VERTEX.color, start + VERTEX.size);
  return vertices;
}

/** Writes one part of a vertex, with any NaN as 0. */
export function writePart(vertices: Float32Array, start: number, parts: readonly number[]): void {
  parts.forEach((part, index) => (vertices[start + index] = within(part, -LARGEST, LARGEST)));
}

/** The tables in a list of whole triangles. */
export function cornersIn(list: LuaTable): LuaTable[] {
  const { length } = list;
  if (length < 3 || length % 3 !== 0)
    throw libraryError("Expected a multiple of 3 vertices for the mesh's triangles.");
  charge(length * VERTEX_COST);
  return list.array.map((corner, index) => {
    if (corner instanceof LuaTable) return corner;
    throw libraryError(`Vertex ${index + 1} is a ${starfallTypeName(corner)}, and not a table`);
  });
}

export function vectorIn(corner: LuaTable, field: string): Vec3 {
  const value = corner.get(field);
  if (!VECTOR.holds(value)) throw libraryError(`A vertex has no Vector as its ${field}`);
  return bounded(VECTOR.partsOf(value), LARGEST);
}

export function packTable(list: LuaTable): Float32Array {
  const corners = cornersIn(list);
  const vertices = blankVertices(corners.length);
  corners.forEach((corner, index) => {
    const start = index * VERTEX.size;
    for (const [key, value] of corner.entries()) {
      if (!FIELD_CHECKS.get(key)?.(value)) {
        const name = typeof key === "string" ? key.slice(0, 64) : starfallTypeName(key);
        throw libraryError(`Invalid vertex keyvalue: ${name} ${starfallTypeName(value)}`);
      }
      if (key === "u" || key === "v")
        writePart(vertices, start + VERTEX.uv + Number(key === "v"), [value as number]);
      else if (key === "color")
        writePart(vertices, start + VERTEX.color, COLOR.partsOf(value as LuaTable));
      else if (key === "pos" || key === "normal") {
        const field = key === "pos" ? VERTEX.position : VERTEX.normal;
        writePart(vertices, start + field, VECTOR.partsOf(value as LuaTable));
      }
    }
  });
  return vertices;
}

/** A table for each vertex, with its `pos`, `normal`, `u` and `v`. */
export function unpackVertices(vertices: Float32Array): LuaTable[] {
  const count = vertices.length / VERTEX.size;
  charge(count * VERTEX_COST);
  reserve(count * VERTEX_TABLE_BYTES);
  return Array.from({ length: count }, (_, index) => {
    const at = (field: number): number => vertices[index * VERTEX.size + field];
    const vectorAt = (field: number): LuaTable =>
      VECTOR.wrap([at(field), at(field + 1), at(field + 2)]);
    return LuaTable.record({
      pos: vectorAt(VERTEX.position),
      normal: vectorAt(VERTEX.normal),
      u: at(VERTEX.uv),
      v: at(VERTEX.uv + 1),
    });
  });
}
