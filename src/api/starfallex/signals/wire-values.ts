// Port values and wirelinks, as Lua sees them.

import { libraryError } from "../../../chip/failure";
import { currentInstance, type Instance } from "../../../chip/instance";
import { Handle, type LuaTable, type LuaValue } from "../../../lua";
import { outputNamed, type Entity } from "../../../world/entity";
import { NO_ENTITY, portNamed, portTypeLabel, type Datum, type Port } from "../../../world/ports";
import { fromDatum, toDatum } from "../../core/datum";
import { starfallTypeName, typeMismatch } from "../../core/declare";
import { liveEntity } from "../../core/entities";
import { perChip, worldOf } from "../../core/state";
import { ObjectType } from "../../core/types";

export const WIRELINK = new ObjectType("Wirelink");

/** A device, or in the tutorial dialect, an input that has none wired to it. */
export interface LinkTarget {
  id: number;
  input?: string;
}

const links = perChip(() => new Map<number, LuaTable>());

export function wrapWirelink(id: number): LuaTable {
  const known = links(currentInstance());
  const link = known.get(id) ?? WIRELINK.adopt(new Handle<LinkTarget>({ id }));
  known.set(id, link);
  return link;
}

export const linkTarget = WIRELINK.handleParam<LinkTarget>();

export function linkedEntity(chip: Instance, { id, input }: LinkTarget): Entity {
  if (input === undefined) return liveEntity(chip, id);
  throw libraryError(
    `The wirelink input '${input}' is not wired. Wire it to a device, then run the chip again.`,
  );
}

export function portToLua({ name, type, value }: Port): LuaValue {
  if (type !== "wirelink") return fromDatum(value);
  const chip = currentInstance();
  const { entity: id } = value as { entity: number };
  if (chip.host.entities.has(id)) return wrapWirelink(id);
  if (chip.bundle.dialect === "starfallex") return undefined;
  return WIRELINK.adopt(new Handle<LinkTarget>({ id: NO_ENTITY, input: name }));
}

const LUA_TYPES: Record<Port["type"], string[]> = {
  normal: ["number", "boolean"],
  string: ["string"],
  vector: ["Vector"],
  vector2: ["Vector2"],
  angle: ["Angle"],
  entity: ["Entity", "Player", "Hologram"],
  table: ["table"],
  array: ["table"],
  wirelink: [],
};

function luaToPort({ name, type }: Port, value: LuaValue): Datum {
  if (value === undefined || !LUA_TYPES[type].includes(starfallTypeName(value))) {
    throw typeMismatch(portTypeLabel(type), value, `wire port ${name}`);
  }
  const datum = toDatum(typeof value === "boolean" ? Number(value) : value);
  if (type !== "array" || typeof datum !== "object" || !("table" in datum)) return datum;
  return { table: datum.table.filter(([key], index) => key === index + 1) };
}

export function inputOf(entity: Entity, name: string): Port {
  const port = portNamed(entity.inputs, name);
  if (!port) throw libraryError(`Invalid input: ${name}`);
  return port;
}

export function outputOf(entity: Entity, name: string): Port {
  const port = outputNamed(entity, name);
  if (!port) throw libraryError(`Invalid output: ${name}`);
  return port;
}

/** The whole wave of changes is over when this returns. */
export function writeOutput(chip: Instance, entity: Entity, name: string, value: LuaValue): void {
  const port = outputOf(entity, name);
  worldOf(chip).wiring.setOutput(entity, port, luaToPort(port, value));
}

export function driveInput(chip: Instance, entity: Entity, name: string, value: LuaValue): void {
  const port = inputOf(entity, name);
  worldOf(chip).wiring.deliver(entity, port, luaToPort(port, value));
}
