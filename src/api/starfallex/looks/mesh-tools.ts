// The functions of `mesh` that work on tables of vertices, in either realm.

import { libraryError } from "../../../chip/failure";
import { charge, LuaTable, reserve, t } from "../../../lua";
import * as portable from "../../../math";
import {
  add,
  anglesToward,
  bounded,
  cross,
  dot,
  normalize,
  scale,
  subtract,
  unrotate,
  type Vec3,
} from "../../../world/geometry";
import { convexHull } from "../../../world/models/hull";
import { api } from "../../core/declare";
import { VECTOR } from "../../core/tuples";
import { objTable, parseObj, verticesOf } from "./obj";
import { LARGEST } from "./params";
import { cornersIn, vectorIn, VERTEX_COST, VERTEX_TABLE_BYTES } from "./vertices";

const COMPARISON_COST = 12;

export const NEVER_YIELDS = "It finishes in one go, even when `threaded`.";
export const threaded = t.optional(t.boolean("threaded"));
export const triangulate = t.optional(t.boolean("triangulate"), false);

/** Calls `visit` with each triangle's corners, and the edges from its first to the other two. */
function eachTriangle(
  corners: LuaTable[],
  visit: (own: LuaTable[], first: Vec3, second: Vec3) => void,
): void {
  reserve((corners.length * VERTEX_TABLE_BYTES) / 2);
  for (let start = 0; start < corners.length; start += 3) {
    const own = corners.slice(start, start + 3);
    const [a, b, c] = own.map((corner) => vectorIn(corner, "pos"));
    visit(own, subtract(b, a), subtract(c, a));
  }
}

/** Averages the normals that meet at a point, and are within `limit` radians of each other. */
function smoothNormals(corners: LuaTable[], limit: number): void {
  const meeting = new Map<string, Vec3[]>();
  const neighbourhoods = corners.map((corner) => {
    const place = vectorIn(corner, "pos").join();
    const [own, all] = [vectorIn(corner, "normal"), meeting.get(place) ?? []];
    meeting.set(place, all);
    all.push(own);
    return { own, all };
  });
  neighbourhoods.forEach(({ own, all }, index) => {
    charge(VERTEX_COST + all.length * COMPARISON_COST);
    const close = all.filter((other) => dot(own, other) >= portable.cos(limit));
    if (close.length > 1)
      corners[index].set("normal", VECTOR.wrap(scale(close.reduce(add), 1 / close.length)));
  });
}

function addTangents(corners: LuaTable[]): void {
  eachTriangle(corners, (own, first, second) => {
    const [[u1, u2], [v1, v2]] = ["u", "v"].map((field) => {
      const [a, b, c] = own.map((corner) => corner.get(field));
      if (typeof a === "number" && typeof b === "number" && typeof c === "number")
        return [b - a, c - a];
      throw libraryError(`A vertex has no number as its ${field}`);
    });
    const area = u1 * v2 - u2 * v1;
    const alongU = scale(subtract(scale(first, v2), scale(second, v1)), 1 / area);
    const alongV = scale(subtract(scale(second, u1), scale(first, u2)), 1 / area);
    for (const corner of own) {
      const normal = vectorIn(corner, "normal");
      const tangent = normalize(subtract(alongU, scale(normal, dot(normal, alongU))));
      const handedness = dot(cross(normal, alongU), alongV) < 0 ? -1 : 1;
      corner.set("userdata", LuaTable.list([...tangent, handedness]));
    }
  });
}

function pointsIn(list: LuaTable): Vec3[] {
  if (list.length < 4) throw libraryError("Expected at least 4 vertices.");
  charge(list.length * VERTEX_COST);
  return Array.from(list.array, (item) => {
    if (item instanceof LuaTable && item.get("pos") !== undefined) return vectorIn(item, "pos");
    if (VECTOR.holds(item)) return bounded(VECTOR.partsOf(item), LARGEST);
    throw libraryError("A vertex must be a Vector, or have one as its pos");
  });
}

export const meshTools = [
  api("mesh.parseObj", {
    doc: "Reads OBJ text. Returns each group's vertices by its name, and then the file's own lists.",
    differs: NEVER_YIELDS,
    params: [t.string("obj"), threaded, triangulate],
    returns: "table, table",
    run(_, text, _threaded, splitsFaces) {
      const obj = parseObj(text, splitsFaces);
      const groups = new LuaTable();
      for (const [name, faces] of obj.faces) {
        const corners = verticesOf(obj, faces).map(({ pos, normal, u, v }) =>
          LuaTable.record({ pos: VECTOR.wrap(pos), normal: VECTOR.wrap(normal), u, v }),
        );
        addTangents(corners);
        groups.set(name, LuaTable.list(corners));
      }
      return [groups, objTable(obj)];
    },
  }),
  api("mesh.generateNormals", {
    doc: "Sets each vertex's `normal` from its triangle. Bends of up to `smoothLimit` radians are smoothed.",
    params: [
      t.table("vertices"),
      t.optional(t.boolean("inverted"), false),
      t.optional(t.number("smoothLimit"), 0),
    ],
    run(_, list, isInverted, limit) {
      const corners = cornersIn(list);
      eachTriangle(corners, (own, first, second) => {
        const normal = normalize(isInverted ? cross(second, first) : cross(first, second));
        for (const corner of own) corner.set("normal", VECTOR.wrap(normal));
      });
      if (portable.cos(limit) !== 1) smoothNormals(corners, limit);
    },
  }),
  api("mesh.generateUV", {
    doc: "Sets each vertex's `u` and `v` from where it lies in its triangle's plane, times `scale`.",
    params: [t.table("vertices"), t.number("scale")],
    run: (_, list, factor) =>
      eachTriangle(cornersIn(list), (own, first, second) => {
        const facing = anglesToward(cross(first, second));
        for (const corner of own) {
          const [, u, v] = scale(unrotate(vectorIn(corner, "pos"), facing), factor);
          corner.set("u", u);
          corner.set("v", v);
        }
      }),
  }),
  api("mesh.generateTangents", {
    doc: "Sets each vertex's `userdata` to its tangent and handedness.",
    params: [t.table("vertices")],
    run: (_, list) => addTangents(cornersIn(list)),
  }),
  api("mesh.findConvexHull", {
    doc: "Returns the triangles that enclose some Vectors or vertices, and the points that those use.",
    differs: `${NEVER_YIELDS} The triangles may come in another order.`,
    params: [t.table("vertices"), threaded],
    returns: "table, table",
    run(_, list) {
      const points = pointsIn(list);
      const faces = convexHull(points, (count) => charge(count * COMPARISON_COST));
      if (faces.length === 0) throw libraryError("The vertices all lie in one plane");
      const used = faces.flatMap(([a, b, c]) => [a, c, b]);
      reserve(used.length * VERTEX_TABLE_BYTES);
      const vectorAt = (index: number): LuaTable => VECTOR.wrap(points[index]);
      return [
        LuaTable.list(used.map((index) => LuaTable.record({ pos: vectorAt(index) }))),
        LuaTable.list([...new Set(used)].map(vectorAt)),
      ];
    },
  }),
];
