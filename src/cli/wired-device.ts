import type { Command } from "../sim/messages";
import { DEVICES, isDeviceType } from "../world/devices";
import { ANY_OUTPUT } from "../world/entity";
import { Refusal } from "../world/refusal";

/**
 * Reads one `--wire` value. Unless an output is named, the wire takes the first that fits the input.
 * The player starts at a keyboard.
 */
export function parseWiredDevice(text: string, chip: string): Command[] {
  const [, input, type = "", output = ANY_OUTPUT] = /^(\w+)=([^.]+)(?:\.(.+))?$/.exec(text) ?? [];
  if (!isDeviceType(type)) {
    throw new Refusal(
      `--wire ${text} is not INPUT=DEVICE with one of: ${Object.keys(DEVICES).join(", ")}`,
    );
  }
  const key = `${type} for ${input}`;
  const wire = { from: `${key}.${output}`, to: `${chip}.${input}` };
  const build: Command = {
    type: "build",
    layout: { entities: [{ id: key, type }], wires: [wire] },
  };
  if (type !== "keyboard") return [build];
  return [build, { type: "use", key, isPressed: true }, { type: "use", key, isPressed: false }];
}
