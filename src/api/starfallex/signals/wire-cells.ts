// Numbered memory cells, which Wiremod calls "hi-speed". A chip serves its own through two hooks.

import { libraryError } from "../../../chip/failure";
import type { Instance } from "../../../chip/instance";
import { coerceToNumber, t } from "../../../lua";
import { isChipKind } from "../../../world/devices/chips";
import type { Entity } from "../../../world/entity";
import { api, onlyOn } from "../../core/declare";
import { checkOwnership, entity } from "../../core/entities";
import { event } from "../../core/event";
import { worldOf } from "../../core/state";
import { WRITE_COST } from "./wire-values";

const readCellEvent = event("ReadCell", {
  doc: "Runs when something reads one of this chip's memory cells. Return its number, or nil for 0.",
  params: [t.number("address")],
  returns: "number?",
  toLua: (address: number) => [address],
});

const writeCellEvent = event("WriteCell", {
  doc: "Runs when something writes to one of this chip's memory cells.",
  params: [t.number("address"), t.number("value")],
  toLua: (address: number, value: number) => [address, value],
});

/** The code behind a device's cells, if it is running any. */
function memoryOf({ host }: Instance, device: Entity, hook: string): Instance | undefined {
  if (!isChipKind(device.type)) throw libraryError(`Entity does not have ${hook} capability`);
  return host.instances.get(device.id);
}

export function readCell(chip: Instance, device: Entity, address: number): number {
  const cells = worldOf(chip).cellsOf(device);
  if (cells) return cells.read(address);
  const memory = memoryOf(chip, device, "ReadCell");
  return (memory && coerceToNumber(readCellEvent.ask(memory, address)[0])) ?? 0;
}

export function writeCell(chip: Instance, device: Entity, address: number, value: number): void {
  const cells = worldOf(chip).cellsOf(device);
  if (cells) return void cells.write(address, value);
  const memory = memoryOf(chip, device, "WriteCell");
  if (memory) writeCellEvent.ask(memory, address, value);
}

export const wireCellLibrary = onlyOn("server", [
  readCellEvent,
  writeCellEvent,
  api("wire.readCell", {
    doc: "Returns the number in one of an entity's memory cells.",
    params: [entity("entity"), t.number("address")],
    returns: "number",
    cost: WRITE_COST,
    run: readCell,
  }),
  api("wire.triggerCell", {
    doc: "Writes a number to one of an entity's memory cells.",
    permission: "wire.trigger",
    params: [entity("entity"), t.number("address"), t.number("value")],
    cost: WRITE_COST,
    run(chip, device, address, value) {
      checkOwnership(chip, device, "wire.trigger");
      writeCell(chip, device, address, value);
    },
  }),
]);
