import type { Entity } from "../entity";
import { clamp, type Vec3 } from "../geometry";
import type { PortSpec } from "../ports";
import { device, triple } from "./device";

const DEFAULTS = { color: [255, 214, 140], fov: 90, distance: 1024, brightness: 8 } as const;

const number = (name: string): PortSpec => ({ name, type: "normal" });

export const lamp = device({
  label: "Lamp",
  className: "gmod_wire_lamp",
  model: "models/lamps/torch.mdl",
  body: { shape: "cylinder", size: [22, 22, 84], finish: "plastic" },
  settings: { color: triple.default(DEFAULTS.color) },

  ports: () => ({
    inputs: [
      ...["On", "Red", "Green", "Blue"].map(number),
      { name: "RGB", type: "vector" },
      ...["FOV", "Distance", "Brightness"].map(number),
    ],
    outputs: [],
  }),
});

export interface Beam {
  isOn: boolean;
  color: Vec3;
  fov: number;
  distance: number;
  brightness: number;
}

/** The light that a lamp gives. An input counts once it is wired or holds more than zeros. */
export function beamOf(entity: Entity): Beam {
  const driven = (name: string): number[] | undefined => {
    const value = entity.inputs.find((port) => port.name === name)?.value;
    const parts = typeof value === "object" && "vector" in value ? value.vector : [Number(value)];
    const isWired = entity.wires.some((wire) => wire.input === name);
    return isWired || parts.some(Boolean) ? parts.map((part) => part || 0) : undefined;
  };
  const base = driven("RGB") ?? entity.settings.color ?? DEFAULTS.color;
  const channel = (name: string, index: number): number =>
    clamp(driven(name)?.[0] ?? base[index], 0, 255);
  const switches = ["On", "RGB", "Red", "Green", "Blue"].map(driven);
  return {
    // With On left alone, a colour is enough to light it.
    isOn: switches[0] ? switches[0][0] !== 0 : switches.some(Boolean),
    color: [channel("Red", 0), channel("Green", 1), channel("Blue", 2)],
    fov: clamp(driven("FOV")?.[0] ?? DEFAULTS.fov, 1, 170),
    distance: clamp(driven("Distance")?.[0] ?? DEFAULTS.distance, 1, 2048),
    brightness: clamp(driven("Brightness")?.[0] ?? DEFAULTS.brightness, 0, 10),
  };
}
