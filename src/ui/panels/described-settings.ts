// Controls made from a device's own declaration: one for each setting that has a description.

import type GUI from "lil-gui";
import { z } from "zod";
import { deviceOf, type Settings } from "../../world/devices";
import type { Entity } from "../../world/entity";
import { colorField, field } from "./fields";

export type Configure = (settings: Settings) => void;

type Schema = z.core.JSONSchema.JSONSchema;

export function addDescribedSettings(entity: Entity, gui: GUI, configure: Configure): void {
  const shape = z.object(deviceOf(entity)?.settings ?? {});
  const { properties = {} } = z.toJSONSchema(shape, { unrepresentable: "any" });
  let folder: GUI | undefined;
  for (const [name, schema] of Object.entries(properties as Record<string, Schema>)) {
    if (!schema.description) continue;
    folder ??= gui.addFolder("Settings");
    const read = (): unknown => entity.settings[name as keyof Settings];
    // A switch that stops being a toggle must not stay down.
    const write = (value: unknown): void =>
      configure({ [name]: value, ...(name === "toggle" && { pressed: false }) });
    if (schema.format === "color") {
      const color = (): number[] => [...((read() ?? entity.color) as number[])].slice(0, 3);
      colorField(folder, schema.description, color, write);
    } else {
      field(folder, schema.description, read, write, optionsOf(schema));
    }
  }
}

function optionsOf({ enum: choices }: Schema): Record<string, unknown> | undefined {
  return choices && Object.fromEntries(choices.map((choice) => [String(choice), choice]));
}
