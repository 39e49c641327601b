// Port values and wirelinks, as Lua sees them.

import { libraryError } from "../../../chip/failure";
import { currentInstance, type Instance } from "../../../chip/instance";
import { Handle, type LuaTable, type LuaValue } from "../../../lua";
import { outputNamed, type Entity } from "../../../world/entity";
import { NO_ENTITY, portNamed, type Port } from "../../../world/ports";
import { fromDatum } from "../../core/datum";
import { isStrict } from "../../core/dialect";
import { liveEntity } from "../../core/entities";
import { perChip, worldOf } from "../../core/state";
import { ObjectType } from "../../core/types";
import { luaToPort } from "./wire-conversion";

export const WRITE_COST = 300;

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
  if (isStrict(chip)) return undefined;
  return WIRELINK.adopt(new Handle<LinkTarget>({ id: NO_ENTITY, input: name }));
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
  worldOf(chip).wiring.setOutput(entity, port, luaToPort(chip, port, value));
}

export function driveInput(chip: Instance, entity: Entity, name: string, value: LuaValue): void {
  const port = inputOf(entity, name);
  worldOf(chip).wiring.deliver(entity, port, luaToPort(chip, port, value));
}
