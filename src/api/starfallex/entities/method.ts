// How the methods of entities and their physics objects are declared.

import { libraryError } from "../../../chip/failure";
import { currentInstance, type Instance } from "../../../chip/instance";
import { Handle, t, type LuaTable, type Results } from "../../../lua";
import { isLocal, WORLD_ID, type Entity } from "../../../world/entity";
import { isWithin, type Vec3 } from "../../../world/geometry";
import { api, type Availability, type Declaration } from "../../core/declare";
import { isStrict } from "../../core/dialect";
import { checkOwnership, entity, hologram, player } from "../../core/entities";
import { demand } from "../../core/permissions";
import { ANGLE, VECTOR } from "../../core/tuples";
import { ObjectType } from "../../core/types";

export const GETTER_COST = 80;
const SETTER_COST = 500;
const LARGEST_INPUT = 1e12;

/** Its target is its entity's index. */
export const PHYS_OBJ = new ObjectType("PhysObj");

export const hasPhysics = (self: Entity): boolean =>
  self.type !== "hologram" && self.id !== WORLD_ID && !isLocal(self);

export function entityOfPhysObj(chip: Instance, id: number): Entity | undefined {
  const found = chip.host.entities.get(id);
  return found && hasPhysics(found) ? found : undefined;
}

const physObj = t.kind("PhysObj", (value) => {
  if (!PHYS_OBJ.includes(value) || !(value instanceof Handle)) return t.MISMATCH;
  const found = entityOfPhysObj(currentInstance(), value.target as number);
  if (!found) throw libraryError("Physics object is invalid");
  return found;
});

const SELVES = { Entity: entity, Player: player, Hologram: hologram, PhysObj: physObj };

export interface MethodSpec<Params extends readonly t.Param[]> extends Availability {
  doc: string;
  /** Those after `self`. */
  params?: Params;
  returns?: string;
  cost?: number;
  /** Set for a method that changes the entity, which the chip's owner must then own. */
  permission?: string;
  /** The entity must have a body. The tutorial's dialect does not check. */
  needsPhysics?: boolean;
  run: (chip: Instance, self: Entity, ...args: t.Arguments<Params>) => Results | void;
}

/** `name` starts with its type. A PhysObj's methods receive its entity. */
export function method<const Params extends readonly t.Param[] = []>(
  name: string,
  { params, permission, needsPhysics, run, ...spec }: MethodSpec<Params>,
): Declaration {
  const owner = name.split(":")[0] as keyof typeof SELVES;
  const unchecked = run as (chip: Instance, ...args: unknown[]) => Results | void;
  const checked = (chip: Instance, ...args: unknown[]): Results | void => {
    const self = args[0] as Entity;
    if (needsPhysics && !hasPhysics(self) && isStrict(chip))
      throw libraryError("Physics object is invalid");
    if (permission) checkOwnership(chip, self, permission);
    if (permission && self.type === "player" && MOVES_PLAYERS.has(permission))
      demand(chip, "SET_PLAYER_POSITION");
    return unchecked(chip, ...args);
  };
  return api<t.Param[]>(name, {
    cost: permission ? SETTER_COST : GETTER_COST,
    ...spec,
    permission,
    params: [SELVES[owner]("self"), ...(params ?? [])],
    run: permission || needsPhysics ? checked : unchecked,
  });
}

const MOVES_PLAYERS = new Set(
  [
    "setPos",
    "setAngles",
    "setVelocity",
    "applyForce",
    "enableMotion",
    "applyDamage",
    "setHealth",
  ].map((name) => `entities.${name}`),
);

/** Declares a method without arguments. */
export function getter(
  name: string,
  returns: string,
  doc: string,
  read: (self: Entity, chip: Instance) => Results,
  availability?: Availability,
): Declaration {
  return method(name, { ...availability, doc, returns, run: (chip, self) => read(self, chip) });
}

/** Declares a method for both Entity and PhysObj. */
export function bodyMethod<const Params extends readonly t.Param[] = []>(
  name: string,
  spec: MethodSpec<Params>,
): Declaration[] {
  return [method(`Entity:${name}`, spec), method(`PhysObj:${name}`, spec)];
}

export function refusePlayer(self: Entity): void {
  if (self.type === "player") throw libraryError("Target is a player!");
}

function sane(kind: t.Kind<Vec3>): t.Kind<Vec3> {
  return (name) => {
    const param = kind(name);
    const read: t.Param["read"] = (value) => {
      const parts = param.read(value) as Vec3 | typeof t.MISMATCH;
      if (parts && !isWithin(parts, LARGEST_INPUT) && isStrict(currentInstance()))
        throw libraryError("Input vector too large or NaN");
      return parts;
    };
    return { ...param, read };
  };
}

/** For forces and velocities. */
export const saneVector = sane(VECTOR.param);
export const saneAngle = sane(ANGLE.param);

export const wrapVectors = (...vectors: Vec3[]): LuaTable[] =>
  vectors.map((vector) => VECTOR.wrap(vector));
