// How entities appear in Lua. A wrapper holds only an index, so it outlives its entity safely.

import { libraryError } from "../../chip/failure";
import type { Host } from "../../chip/host";
import { currentInstance, type Instance } from "../../chip/instance";
import { Handle, t, type LuaTable, type LuaValue } from "../../lua";
import { isSeat } from "../../world/devices/prop";
import { createWorldEntity, MAX_PLAYERS, WORLD_ID, type Entity } from "../../world/entity";
import { NO_ENTITY } from "../../world/ports";
import { perChip } from "./state";
import { ObjectType } from "./types";

export { isSeat, WORLD_ID };

const ENTITY = new ObjectType("Entity");
export const PLAYER = new ObjectType("Player", ENTITY);
const VEHICLE = new ObjectType("Vehicle", ENTITY);
const HOLOGRAM = new ObjectType("Hologram", ENTITY);

const worldEntities = new WeakMap<Host, Entity>();

/** Also finds the world, which is in no list of entities, and which nobody owns. */
export function findEntity(host: Host, id: number): Entity | undefined {
  if (id !== WORLD_ID) return host.entities.get(id);
  if (!worldEntities.has(host)) worldEntities.set(host, createWorldEntity());
  return worldEntities.get(host);
}

function typeOf(entity: Entity | undefined): ObjectType {
  if (entity?.type === "player") return PLAYER;
  if (entity?.type === "hologram") return HOLOGRAM;
  return entity && isSeat(entity) ? VEHICLE : ENTITY;
}

const REMOVED_KEPT = 256;

/** One wrapper for each entity, so that they compare equal and work as keys. */
const wrappers = perChip(() => new Map<number, LuaTable>());

/** Once they outnumber the rest, so that a chip can spawn and remove things for ever. */
function forgetRemoved({ host }: Instance, known: Map<number, LuaTable>): void {
  if (known.size < 2 * host.entities.size + REMOVED_KEPT) return;
  for (const id of known.keys()) if (id > MAX_PLAYERS && !host.entities.has(id)) known.delete(id);
}

export function wrapEntity(index: number): LuaTable {
  const chip = currentInstance();
  const known = wrappers(chip);
  const found = findEntity(chip.host, index);
  const id = found || known.has(index) ? index : NO_ENTITY;
  const wrapper = known.get(id) ?? typeOf(found).adopt(new Handle(id));
  if (!known.has(id)) forgetRemoved(chip, known);
  known.set(id, wrapper);
  return wrapper;
}

export function idOf(value: LuaValue, type = ENTITY): number | undefined {
  return type.includes(value) && value instanceof Handle ? (value.target as number) : undefined;
}

export function liveEntity(chip: Instance, id: number): Entity {
  const entity = findEntity(chip.host, id);
  if (!entity) throw libraryError("Entity is not valid.");
  return entity;
}

function live(type: ObjectType): t.Kind<Entity> {
  return t.kind(type.name, (value) => {
    const id = idOf(value, type);
    return id === undefined ? t.MISMATCH : liveEntity(currentInstance(), id);
  });
}

/** Parameters. `entityId` also takes an entity that has been removed; the others throw. */
export const entityId = t.kind("Entity", (value) => idOf(value) ?? t.MISMATCH);
export const entity = live(ENTITY);
export const player = live(PLAYER);
export const vehicle = live(VEHICLE);
export const hologram = live(HOLOGRAM);

/** The local player on a client, and the owner on the server. */
export function localPlayerId(chip: Instance): number {
  return chip.host.playerId ?? chip.entity.owner;
}

/** Chips may change only what their owner owns. */
export function checkOwnership(chip: Instance, target: Entity, permission: string): void {
  if (target.owner === chip.entity.owner) return;
  throw libraryError(`Permission ${permission}: the chip's owner does not own that entity`);
}
