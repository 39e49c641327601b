// What only physics objects have. They share their other methods with entities.

import { libraryError } from "../../../chip/failure";
import type { Instance } from "../../../chip/instance";
import { charge, Handle, LuaTable, t } from "../../../lua";
import { WORLD_ID, type Entity } from "../../../world/entity";
import { cross, length, RADIANS, subtract } from "../../../world/geometry";
import type { Face } from "../../../world/hull";
import { dampingOf, GRAVITY, MAX_SPEED, MAX_SPIN } from "../../../world/physics";
import { NO_ENTITY } from "../../../world/ports";
import { solidOf } from "../../../world/solid";
import { api, notSimulated, onlyOn } from "../../core/declare";
import { wrapEntity } from "../../core/entities";
import { perChip, worldOf } from "../../core/state";
import { VECTOR } from "../../core/tuples";
import { entityOfPhysObj, getter, hasPhysics, method, PHYS_OBJ } from "./method";
import { tune, within } from "./physics";

const COST_PER_FACE = 500;
const MAX_DAMPING = 1e6;
/** The game's FVPHYSICS.PLAYER_HELD. */
const PLAYER_HELD = 4;

const wrappers = perChip(() => new WeakMap<Entity, LuaTable>());

/** Without an entity, an invalid one. */
export function wrapPhysObj(chip: Instance, self?: Entity): LuaTable {
  const wrapper =
    (self && wrappers(chip).get(self)) ?? PHYS_OBJ.adopt(new Handle(self?.id ?? NO_ENTITY));
  if (self) wrappers(chip).set(self, wrapper);
  return wrapper;
}

const physObjId = PHYS_OBJ.handleParam<number>();

function meshOf(faces: Face[]): LuaTable {
  charge(COST_PER_FACE * faces.length);
  // The game winds its triangles clockwise.
  const points = faces.flatMap(({ corners: [a, b, c] }) => [a, c, b]);
  return LuaTable.list(points.map((point) => LuaTable.record({ pos: VECTOR.wrap(point) })));
}

function areaOf(self: Entity): number {
  const { shape, size, pieces } = solidOf(self);
  if (shape === "sphere") return Math.PI * size[0] ** 2;
  const faces = pieces.flat();
  charge(50 * faces.length);
  return faces.reduce(
    (sum, { corners: [a, b, c] }) => sum + length(cross(subtract(b, a), subtract(c, a))) / 2,
    0,
  );
}

const FLAG_CHANGES = [
  ["addGameFlags", "Sets", (flags: number, bits: number) => flags | bits],
  ["clearGameFlags", "Clears", (flags: number, bits: number) => flags & ~bits],
] as const;

export const physObjLibrary = [
  getter(
    "Entity:getPhysicsObject",
    "PhysObj",
    "Returns its body. A hologram's is invalid.",
    (self, chip) => {
      if (self.id === WORLD_ID) throw libraryError("Cannot get the world physobj.");
      return wrapPhysObj(chip, self);
    },
  ),
  getter(
    "Entity:getPhysicsObjectCount",
    "number",
    "Returns how many bodies it has: 1 or 0.",
    (self) => Number(hasPhysics(self)),
  ),
  method("Entity:getPhysicsObjectNum", {
    doc: "Returns one of its bodies, counting from 0.",
    params: [t.integer("index")],
    returns: "PhysObj",
    run: (chip, self, index) => wrapPhysObj(chip, index === 0 ? self : undefined),
  }),
  api("PhysObj:isValid", {
    doc: "Tells whether the body exists.",
    params: [physObjId("self")],
    returns: "boolean",
    run: (chip, id) => entityOfPhysObj(chip, id) !== undefined,
  }),
  getter("PhysObj:getEntity", "Entity", "Returns its entity.", (self) => wrapEntity(self.id)),
  getter(
    "PhysObj:isMoveable",
    "boolean",
    "Tells whether it is not frozen.",
    (self) => !self.frozen,
  ),
  getter(
    "PhysObj:isGravityEnabled",
    "boolean",
    "Tells whether it falls.",
    (self) => !self.isWeightless,
  ),
  getter(
    "PhysObj:isDragEnabled",
    "boolean",
    "Tells whether the air slows it.",
    (self) => !self.isDragless,
  ),
  getter(
    "PhysObj:getVolume",
    "number",
    "Returns its volume, in cubic units.",
    (self) => solidOf(self).volume,
  ),
  getter("PhysObj:getSurfaceArea", "number", "Returns its area, in square units.", areaOf),
  getter(
    "PhysObj:getDamping",
    "number, number",
    "Returns its linear and angular damping.",
    (self) => [...dampingOf(self)],
  ),
  getter(
    "PhysObj:getMesh",
    "table",
    "Lists its triangles' corners, each as `{pos = Vector}`.",
    (self) => meshOf(solidOf(self).pieces.flat()),
  ),
  getter(
    "PhysObj:getMeshConvexes",
    "table",
    "Like `getMesh`, with a list for each convex piece.",
    (self) => LuaTable.list(solidOf(self).pieces.map(meshOf)),
  ),
  method("PhysObj:hasGameFlags", {
    doc: "Tells whether it has any of these FVPHYSICS bits.",
    params: [t.integer("flags")],
    returns: "boolean",
    run({ host }, self, bits) {
      const held = host.world?.physics.held.has(self) ? PLAYER_HELD : 0;
      return (((self.gameFlags ?? 0) | held) & bits) !== 0;
    },
  }),
  ...FLAG_CHANGES.map(([name, verb, combine]) =>
    method(`PhysObj:${name}`, {
      doc: `${verb} FVPHYSICS bits.`,
      differs: "They can be read back. What they govern, such as impact damage, is not simulated.",
      params: [t.integer("flags")],
      permission: "entities.canTool",
      run(_, self, bits) {
        self.gameFlags = combine(self.gameFlags ?? 0, bits);
      },
    }),
  ),
  ...onlyOn("server", [
    method("PhysObj:setDamping", {
      doc: "Sets how much of its speed, and of its spin, it loses in a second.",
      params: [t.number("linear"), t.number("angular")],
      permission: "entities.setDamping",
      run: (chip, self, linear, angular) =>
        tune(chip, self, {
          damping: [within(linear, 0, MAX_DAMPING), within(angular, 0, MAX_DAMPING)],
        }),
    }),
    notSimulated("PhysObj:setBuoyancyRatio", {
      doc: "Sets how it floats. There is no water.",
      cosmetic: true,
    }),
    getter("PhysObj:isAsleep", "boolean", "Tells whether it has come to rest.", (self, chip) =>
      worldOf(chip).physics.isAsleep(self),
    ),
    method("PhysObj:sleep", {
      doc: "Stops it where it is, until something disturbs it.",
      differs: "Spawning, removing or placing any body also wakes it.",
      permission: "entities.applyForce",
      run(chip, self) {
        worldOf(chip).physics.setAsleep(self, true);
        worldOf(chip).touch(self);
      },
    }),
    method("PhysObj:wake", {
      doc: "Lets it move again after a rest.",
      permission: "entities.applyForce",
      run: (chip, self) => worldOf(chip).physics.setAsleep(self, false),
    }),
  ]),

  api("physenv.getGravity", {
    doc: "Returns the pull of gravity, in units per second squared.",
    params: [],
    returns: "Vector",
    run: () => VECTOR.wrap([0, 0, -GRAVITY]),
  }),
  api("physenv.getAirDensity", {
    doc: "Returns the density of the air.",
    differs: "It is the game's usual figure, though the air here slows only spin.",
    params: [],
    returns: "number",
    run: () => 2,
  }),
  api("physenv.getPerformanceSettings", {
    doc: "Returns the limits of the physics.",
    differs: "It has only MaxVelocity and MaxAngularVelocity.",
    params: [],
    returns: "table",
    run: () => LuaTable.record({ MaxVelocity: MAX_SPEED, MaxAngularVelocity: MAX_SPIN / RADIANS }),
  }),
];
