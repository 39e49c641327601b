// Wavefront OBJ text, read as strictly as the game reads it.

import { libraryError } from "../../../chip/failure";
import { charge, LuaTable, reserve } from "../../../lua";
import type { Vec3 } from "../../../world/geometry";
import { VECTOR } from "../../core/tuples";
import { VERTEX_COST, VERTEX_TABLE_BYTES } from "./vertices";

const COST_PER_BYTE = 12;
const BYTES_PER_BYTE = 4;
const IGNORED_TAGS = new Set(["#", "mtllib", "usemtl", "s"]);

export interface Obj {
  positions: Vec3[];
  normals: Vec3[];
  /** u and v in turn, with v from the top. */
  texturecoords: number[];
  /** By group, each corner's "position/uv/normal", in the game's clockwise order. */
  faces: Map<string, string[]>;
}

const shortened = (text: string): string => text.slice(0, 80);

/** Without `triangulate`, only the first three corners of a face count. */
export function parseObj(text: string, triangulate: boolean): Obj {
  charge(text.length * COST_PER_BYTE);
  reserve(text.length * BYTES_PER_BYTE);
  const obj: Obj = { positions: [], normals: [], texturecoords: [], faces: new Map() };
  let name: string | undefined;
  let corners: string[] = [];
  const closeGroup = (): void => {
    if (name === undefined) throw libraryError("The .obj group/object name is missing!");
    if (corners.length < 3 || corners.length % 3 !== 0)
      throw libraryError("Expected a multiple of 3 vertices for the mesh's triangles.");
    obj.faces.set(name, corners);
    corners = [];
  };

  for (const [line] of text.matchAll(/[^\r\n]+/g)) {
    const [tag, ...words] = line.match(/[^ \t\v\f]+/g) ?? [];
    if (tag === undefined || IGNORED_TAGS.has(tag)) continue;
    const [x = 0, y = 0, z = 0] = words.slice(0, 3).map((word) => Number(word) || 0);
    if (tag === "v") obj.positions.push([x, y, z]);
    else if (tag === "vn") obj.normals.push([x, y, z]);
    else if (tag === "vt") obj.texturecoords.push(x, 1 - y);
    else if (tag === "f" && !triangulate) corners.push(...words.slice(0, 3).reverse());
    else if (tag === "f") {
      for (let last = 2; last < words.length; last++)
        corners.push(words[last], words[last - 1], words[0]);
    } else if (tag === "g" || tag === "o") {
      if (name !== undefined) closeGroup();
      name = words.at(0);
    } else throw libraryError(`Unknown tag in obj file: ${shortened(tag)}`);
  }
  closeGroup();
  return obj;
}

export interface ObjVertex {
  pos: Vec3;
  normal: Vec3;
  u: number;
  v: number;
}

export function verticesOf(obj: Obj, corners: string[]): ObjVertex[] {
  charge(corners.length * VERTEX_COST);
  reserve(corners.length * VERTEX_TABLE_BYTES);
  return corners.map((corner) => {
    const [position, uv, normal] = shortened(corner).split("/");
    const item = <Item>(list: Item[], index: number, what: string, written?: string): Item => {
      if (list[index] !== undefined) return list[index];
      throw libraryError(`Invalid face ${what} index: ${written || "nil"}`);
    };
    return {
      pos: item(obj.positions, Number(position) - 1, "position", position),
      u: item(obj.texturecoords, 2 * Number(uv) - 2, "texture coordinate", uv),
      v: item(obj.texturecoords, 2 * Number(uv) - 1, "texture coordinate", uv),
      normal: item(obj.normals, Number(normal) - 1, "normal", normal),
    };
  });
}

/** What `mesh.parseObj` returns second. */
export function objTable({ positions, normals, texturecoords, faces }: Obj): LuaTable {
  reserve((positions.length + normals.length) * VERTEX_TABLE_BYTES);
  const vectors = (list: Vec3[]): LuaTable => LuaTable.list(list.map((one) => VECTOR.wrap(one)));
  const groups = new LuaTable();
  for (const [name, corners] of faces) groups.set(name, LuaTable.list(corners));
  return LuaTable.record({
    positions: vectors(positions),
    normals: vectors(normals),
    texturecoords: LuaTable.list(texturecoords),
    faces: groups,
  });
}
