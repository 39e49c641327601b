// The functions that make meshes.

import { libraryError } from "../../../chip/failure";
import type { Instance } from "../../../chip/instance";
import { charge, LuaTable, t } from "../../../lua";
import { VERTEX } from "../../../world/looks";
import { standInFor } from "../../../world/models";
import { trianglesOf } from "../../../world/models/triangles";
import { api, label, onlyOn } from "../../core/declare";
import { STAND_IN_MATERIAL } from "./appearance";
import { checkRoomFor, drawAllowance, mesh, Mesh, trianglesLeft } from "./mesh";
import { NEVER_YIELDS, threaded, triangulate } from "./mesh-tools";
import { isGenerating } from "./mesh-writer";
import { parseObj, verticesOf } from "./obj";
import { blankVertices, packTable, unpackVertices, VERTEX_COST, writePart } from "./vertices";

const CREATE_COST = 2000;

function create(chip: Instance, vertices: Float32Array): LuaTable {
  charge(CREATE_COST);
  checkRoomFor(chip, vertices.length / (3 * VERTEX.size));
  return new Mesh(chip).fill(chip, vertices).wrap();
}

function modelMeshes(model: string): LuaTable {
  if (!/\.mdl$/i.test(model)) return new LuaTable();
  const standIn = standInFor(model);
  const vertices = trianglesOf(standIn);
  charge((4 * VERTEX_COST * vertices.length) / VERTEX.size);
  const lift = standIn.lift ?? (standIn.finish === "figure" ? standIn.size[2] / 2 : 0);
  for (let z = VERTEX.position + 2; z < vertices.length; z += VERTEX.size) vertices[z] += lift;
  const corners = unpackVertices(vertices);
  const part = LuaTable.record({
    material: STAND_IN_MATERIAL,
    triangles: LuaTable.list(corners),
    verticies: LuaTable.list([...corners]),
  });
  return LuaTable.list([part]);
}

export const meshLibrary = onlyOn("client", [
  api("mesh.createFromTable", {
    doc: "Makes a mesh from vertices, three to a clockwise triangle. Each has a `pos`, and may have `normal`, `u`, `v` and `color`.",
    differs: NEVER_YIELDS,
    params: [t.table("vertices"), threaded],
    returns: "Mesh",
    run: (chip, list) => create(chip, packTable(list)),
  }),
  api("mesh.createFromObj", {
    doc: "Makes a mesh of each group in some OBJ text, and returns them by name.",
    differs: NEVER_YIELDS,
    params: [t.string("obj"), threaded, triangulate],
    returns: "table",
    run(chip, text, _threaded, splitsFaces) {
      const obj = parseObj(text, splitsFaces);
      const meshes = new LuaTable();
      for (const [name, corners] of obj.faces) {
        const vertices = blankVertices(corners.length);
        verticesOf(obj, corners).forEach(({ pos, normal, u, v }, index) =>
          writePart(vertices, index * VERTEX.size, [...pos, ...normal, u, v]),
        );
        meshes.set(name, create(chip, vertices));
      }
      return meshes;
    },
  }),
  api("mesh.createEmpty", {
    doc: "Makes a mesh for `mesh.generate` to fill.",
    params: [],
    returns: "Mesh",
    run: (chip) => create(chip, blankVertices(0)),
  }),
  api("mesh.getModelMeshes", {
    doc: "Lists a model's parts, each with its `material`, `triangles` and `verticies`, and then its bones.",
    differs: "It gives the stand-in as one part, with no bones. A person or a letter is a box.",
    params: [label("model"), t.optional(t.number("lod")), t.optional(t.number("bodygroupMask"))],
    returns: "table, table",
    run: (_, model) => [modelMeshes(model), new LuaTable()],
  }),
  api("mesh.trianglesLeft", {
    doc: "Returns how many more triangles the owner's meshes may hold.",
    params: [],
    returns: "number",
    run: trianglesLeft,
  }),
  api("mesh.trianglesLeftRender", {
    doc: "Returns how many more triangles may be drawn in this frame.",
    params: [],
    returns: "number",
    run: (chip) => Math.floor(drawAllowance(chip).left),
  }),
  api("Mesh:destroy", {
    doc: "Frees the mesh. An entity that shows it goes back to its model.",
    params: [mesh("self")],
    run(chip, self) {
      if (isGenerating(chip)) throw libraryError("Cannot destroy mesh while generating!");
      self.destroy(chip);
    },
  }),
]);
