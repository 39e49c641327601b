import { z } from "zod";
import type { Entity } from "../entity";
import {
  add,
  bounded,
  clamp,
  length,
  normalize,
  rotate,
  scale,
  subtract,
  ZERO,
  type Vec3,
} from "../geometry";
import { NO_ENTITY, portNamed, type Datum } from "../ports";
import { device, settingsOf, type Controls, type SettingsOf } from "./device";
import { drivenNumber, drivenVector, flag, numberAt, numbers, vectors } from "./fields";
import { RANGER_OUTPUTS, type RangerOutput } from "./ranger-outputs";
import { isReadingDue } from "./sensor";

const MAX_RANGE = 64000;
/** Keeps the squares of a direction's parts finite. */
const MAX_AIM = 1e12;

const settings = {
  range: z.number().min(0).max(MAX_RANGE).default(1500).describe("Range"),
  zeroOnMiss: flag("Zero on a miss", true),
  showBeam: flag("Show beam", true),
  ignoreWorld: flag("Ignore the ground"),
  everyTick: flag("Read every tick"),
  outPosition: flag("Output position"),
  outVelocity: flag("Output velocity"),
  outAngle: flag("Output angles"),
  outColor: flag("Output colour"),
  outValue: flag("Output a value"),
  outEntity: flag("Output entity"),
  outNormal: flag("Output normal"),
};

type Settings = SettingsOf<typeof settings>;

interface State {
  /** A table always counts as a change, so RangerData is only set when this differs. */
  lastData?: string;
}

export const ranger = device({
  label: "Ranger",
  doc: "Measures the distance to whatever its beam meets.",
  category: "Sensors",
  className: "gmod_wire_ranger",
  model: "models/jaanus/wiretool/wiretool_range.mdl",
  body: { shape: "box", size: [18, 18, 26], finish: "plastic" },
  upright: [90, 0, 0],
  settings,

  createState: (): State => ({}),

  ports: (chosen) => ({
    inputs: [
      ...numbers("X", "Y", "SelectValue", "Length"),
      ...vectors("Target"),
      { name: "Ignore", type: "array" },
    ],
    outputs: [...numbers("Dist"), ...extrasOf(chosen), { name: "RangerData", type: "table" }],
  }),

  refresh: (self) => measure(self),

  step(self, tick) {
    if (self.settings.everyTick || isReadingDue(tick)) measure(self);
  },
});

function extrasOf(chosen: Settings): RangerOutput[] {
  return Object.entries(RANGER_OUTPUTS).flatMap(([setting, outputs]): RangerOutput[] =>
    chosen[setting as keyof typeof RANGER_OUTPUTS] ? outputs : [],
  );
}

/** Which way a ranger looks from its centre, as a unit vector of the world, and how far. */
export function aimOf(entity: Entity): { direction: Vec3; range: number } {
  const target = bounded(drivenVector(entity, "Target") ?? ZERO, MAX_AIM);
  const skew = bounded([numberAt(entity, "Y"), -numberAt(entity, "X"), 1], MAX_AIM);
  const way = length(target) > 0 ? subtract(target, entity.pos) : rotate(skew, entity.ang);
  const range = drivenNumber(entity, "Length") ?? settingsOf(ranger, entity).range;
  return {
    direction: length(way) > 0 ? normalize(way) : [1, 0, 0],
    range: clamp(range, 0, MAX_RANGE),
  };
}

function ignoredBy(entity: Entity): number[] {
  const list = portNamed(entity.inputs, "Ignore")?.value;
  const items = typeof list === "object" && "table" in list ? list.table : [];
  const ids = items.flatMap(([, item]) =>
    typeof item === "object" && "entity" in item ? item.entity : [],
  );
  return [entity.id, ...ids];
}

function measure(self: Controls<Settings, State>): void {
  const { entity, world, state } = self;
  const { direction, range } = aimOf(entity);
  const pointAt = (fraction: number): Vec3 => add(entity.pos, scale(direction, fraction * range));
  const hit = world.machinery.trace(entity.pos, pointAt(1), ignoredBy(entity));
  const counted = self.settings.ignoreWorld && !hit?.entity ? undefined : hit;

  self.output("Dist", counted ? counted.fraction * range : self.settings.zeroOnMiss ? 0 : range);
  const reading = {
    pos: counted ? pointAt(counted.fraction) : ZERO,
    normal: hit?.normal ?? ZERO,
    target: hit?.entity,
    choice: numberAt(entity, "SelectValue"),
  };
  for (const extra of extrasOf(self.settings)) self.output(extra.name, extra.read(reading));

  const table = Object.entries<Datum>({
    Hit: hit !== undefined,
    HitWorld: hit !== undefined && !hit.entity,
    HitPos: { vector: pointAt(hit?.fraction ?? 1) },
    HitNormal: { vector: reading.normal },
    Fraction: hit?.fraction ?? 1,
    Entity: { entity: hit?.entity?.id ?? NO_ENTITY },
  });
  const data = JSON.stringify(table);
  if (data === state.lastData) return;
  state.lastData = data;
  self.output("RangerData", { table });
}
