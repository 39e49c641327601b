// How entities appear in Lua. A wrapper holds only an index, so it outlives its entity safely.

import { libraryError } from "../../chip/failure";
import { currentInstance, type Instance } from "../../chip/instance";
import { Handle, t, type LuaTable, type LuaValue } from "../../lua";
import { type Entity } from "../../world/entity";
import { NO_ENTITY } from "../../world/ports";
import { perChip } from "./state";
import { ObjectType } from "./types";

export const ENTITY = new ObjectType("Entity");
export const PLAYER = new ObjectType("Player", ENTITY);
const HOLOGRAM = new ObjectType("Hologram", ENTITY);

/** One wrapper for each entity, so that they compare equal and work as keys. */
const wrappers = perChip(() => new Map<number, LuaTable>());

export function wrapEntity(index: number): LuaTable {
  const chip = currentInstance();
  const known = wrappers(chip);
  const id = known.has(index) || chip.host.entities.has(index) ? index : NO_ENTITY;
  const kind = chip.host.entities.get(id)?.type;
  const type = kind === "player" ? PLAYER : kind === "hologram" ? HOLOGRAM : ENTITY;
  const wrapper = known.get(id) ?? type.adopt(new Handle(id));
  known.set(id, wrapper);
  return wrapper;
}

export function idOf(value: LuaValue, type = ENTITY): number | undefined {
  return type.includes(value) && value instanceof Handle ? (value.target as number) : undefined;
}

export function liveEntity(chip: Instance, id: number): Entity {
  const entity = chip.host.entities.get(id);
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
