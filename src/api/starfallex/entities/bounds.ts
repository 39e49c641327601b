// The boxes around entities, and the world's one surface.

import { Handle, LuaTable, type Results } from "../../../lua";
import { WORLD_ID, type Entity } from "../../../world/entity";
import {
  length,
  nearestInBox,
  rotate,
  toLocal,
  toWorld,
  WORLD_EXTENT,
  type Vec3,
} from "../../../world/geometry";
import {
  boxAround,
  cornersOf,
  middleOf,
  solidFrame,
  solidOf,
  worldBoxOf,
  type Box,
} from "../../../world/solid";
import { centreOf } from "../../../world/trace";
import { api } from "../../core/declare";
import { VECTOR } from "../../core/tuples";
import { ObjectType } from "../../core/types";
import { getter, method, wrapVectors } from "./method";

const BOX_COST = 800;
export const GROUND_TEXTURE = "gm_construct/flatgrass";

const SURFACE = new ObjectType("SurfaceInfo");

const corners = ({ min, max }: Box): LuaTable[] => wrapVectors(min, max);

const POINTS: [name: string, what: string, read: (self: Entity) => Vec3][] = [
  [
    "obbMins",
    "the lowest corner of its bounding box, in its own frame",
    (self) => solidOf(self).min,
  ],
  [
    "obbMaxs",
    "the highest corner of its bounding box, in its own frame",
    (self) => solidOf(self).max,
  ],
  ["obbSize", "the size of its bounding box", (self) => solidOf(self).size],
  [
    "obbCenter",
    "the centre of its bounding box, in its own frame",
    (self) => middleOf(solidOf(self)),
  ],
  ["obbCenterW", "the centre of its bounding box, in the world", centreOf],
];

const OWN_BOXES = [
  "Entity:getCollisionBounds",
  "Entity:getModelBounds",
  "Entity:getModelRenderBounds",
  "PhysObj:getAABB",
];

function groundCorners(): LuaTable {
  const far = WORLD_EXTENT;
  return LuaTable.list(wrapVectors([-far, -far, 0], [-far, far, 0], [far, far, 0], [far, -far, 0]));
}

const SURFACE_FACTS: [name: string, returns: string, doc: string, read: () => Results][] = [
  ["getVertices", "table", "Lists its corners.", groundCorners],
  ["getMaterial", "string", "Returns its material's name, in both realms.", () => GROUND_TEXTURE],
  ["isNoDraw", "boolean", "Tells whether it is invisible.", () => false],
  ["isSky", "boolean", "Tells whether it is sky.", () => false],
  ["isWater", "boolean", "Tells whether it is water.", () => false],
  ["__tostring", "string", "Describes it.", () => "SurfaceInfo"],
];

export const boundsLibrary = [
  ...POINTS.map(([name, what, read]) =>
    getter(`Entity:${name}`, "Vector", `Returns ${what}.`, (self) => VECTOR.wrap(read(self))),
  ),
  ...OWN_BOXES.map((name) =>
    getter(name, "Vector, Vector", "Returns the corners of its box, in its own frame.", (self) =>
      corners(solidOf(self)),
    ),
  ),
  ...["getBoundingRadius", "getModelRadius"].map((name) =>
    getter(
      `Entity:${name}`,
      "number",
      "Returns the distance from the centre of its box to a corner.",
      (self) => length(solidOf(self).size) / 2,
    ),
  ),
  method("Entity:worldSpaceAABB", {
    doc: "Returns the corners of the upright box around it, in the world.",
    returns: "Vector, Vector",
    cost: BOX_COST,
    run: (_, self) => corners(worldBoxOf(self)),
  }),
  method("Entity:getRotatedAABB", {
    doc: "Returns the corners of the upright box around a box that is turned as the entity is.",
    params: [VECTOR.param("min"), VECTOR.param("max")],
    returns: "Vector, Vector",
    cost: BOX_COST,
    run: (_, self, min, max) =>
      corners(boxAround(cornersOf({ min, max }).map((corner) => rotate(corner, self.ang)))),
  }),
  method("Entity:getNearestPoint", {
    doc: "Returns the point of its bounding box that is closest to a point of the world.",
    params: [VECTOR.param("point")],
    returns: "Vector",
    cost: BOX_COST,
    run: (_, self, point) => VECTOR.wrap(nearestPointOf(self, point)),
  }),
  getter(
    "Entity:getBrushSurfaces",
    "table?",
    "Lists the flat faces of the world's entity.",
    ({ id }) => (id === WORLD_ID ? LuaTable.list([SURFACE.adopt(new Handle(id))]) : undefined),
    { differs: "The ground is the only one." },
  ),
  ...SURFACE_FACTS.map(([name, returns, doc, read]) =>
    api(`SurfaceInfo:${name}`, {
      doc,
      params: [SURFACE.handleParam()("self")],
      returns,
      run: read,
    }),
  ),
];

export function nearestPointOf(self: Entity, point: Vec3): Vec3 {
  const [{ min, max }, frame] = [solidOf(self), solidFrame(self)];
  return toWorld(nearestInBox(toLocal(point, frame), min, max), frame);
}
