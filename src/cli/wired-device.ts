import type { Command } from "../sim/messages";
import { DEVICES, isDeviceType } from "../world/devices";
import { ANY_OUTPUT } from "../world/entity";
import { Refusal } from "../world/refusal";

/** Reads one `--wire` value. The wire takes whichever of the device's outputs fits the input. */
export function parseWiredDevice(text: string, chip: string): Command {
  const [, input, type = ""] = /^(\w+)=(.+)$/.exec(text) ?? [];
  if (!isDeviceType(type)) {
    throw new Refusal(
      `--wire ${text} is not INPUT=DEVICE with one of: ${Object.keys(DEVICES).join(", ")}`,
    );
  }
  const id = `${type} for ${input}`;
  const wire = { from: `${id}.${ANY_OUTPUT}`, to: `${chip}.${input}` };
  return { type: "build", layout: { entities: [{ id, type }], wires: [wire] } };
}
