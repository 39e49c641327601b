// A layout is what a person builds: entities, wires and constraints, without code.

import { z } from "zod";
import { DEVICES, deviceFor, type DeviceType, type Settings } from "./devices";
import { triple } from "./devices/device";
import type { Entities, Entity } from "./entity";
import type { Fastening } from "./fastenings";
import type { Angles, Vec3 } from "./geometry";

export type EntitySpec = Settings & {
  id: string;
  type: DeviceType;
  name?: string;
  pos?: Vec3;
  ang?: Angles;
  frozen?: boolean;
  probes?: string[];
};

/** Each end is "id.Port". */
export interface WireSpec {
  from: string;
  to: string;
}

export interface Layout {
  entities: EntitySpec[];
  wires: WireSpec[];
  constraints?: Fastening[];
}

const DEVICE_TYPES = Object.keys(DEVICES) as DeviceType[];

const [firstSpec, ...otherSpecs] = DEVICE_TYPES.map((type) =>
  z.object({
    id: z.string().min(1),
    type: z.literal(type),
    name: z.string().optional(),
    pos: triple.optional(),
    ang: triple.optional(),
    frozen: z.boolean().optional(),
    probes: z.array(z.string()).optional(),
    ...deviceFor(type).settings,
  }),
);

export const entitySchema = z.discriminatedUnion("type", [firstSpec, ...otherSpecs], {
  error: `expected one of ${DEVICE_TYPES.join(", ")}`,
}) as z.ZodType<EntitySpec>;

const wireEnd = z.string().regex(/^.+\.[^.]+$/, 'expected "id.Port"');
export const wireSchema = z.object({ from: wireEnd, to: wireEnd });

export function splitWireEnd(end: string): [key: string, port: string] {
  const dot = end.lastIndexOf(".");
  return [end.slice(0, dot), end.slice(dot + 1)];
}

const settingsSchemas = new Map(
  DEVICE_TYPES.map((type) => [type, z.object(deviceFor(type).settings)]),
);

/** The settings of `type` that are in `fields`, with defaults for the rest. */
export function settingsFrom(type: DeviceType, fields: Settings): z.ZodSafeParseResult<Settings> {
  return (settingsSchemas.get(type) as z.ZodType<Settings>).safeParse(fields);
}

/** A key that no entity has, such as "lamp2". */
export function freshKey(taken: Iterable<{ key: string }>, stem: string): string {
  const keys = new Set([...taken].map(({ key }) => key));
  let number = 1;
  while (keys.has(`${stem}${number}`)) number++;
  return `${stem}${number}`;
}

/** The layout that builds these entities again. */
export function layoutOf(entities: Entities): Layout {
  const layout: Layout = { entities: [], wires: [] };
  for (const entity of entities.values()) {
    if (entity.type === "player" || entity.creator !== undefined) continue;
    layout.entities.push(specOf(entity, entity.type));
    for (const { from, output, input } of entity.wires) {
      const source = entities.get(from);
      if (source && source.type !== "player" && source.creator === undefined)
        layout.wires.push({ from: `${source.key}.${output}`, to: `${entity.key}.${input}` });
    }
  }
  const keys = new Set(layout.entities.map(({ id }) => id));
  const constraints = [...entities.values()]
    .flatMap(({ fastenings = [] }) => fastenings)
    .filter(({ between }) => between.every((key) => keys.has(key)));
  return { ...layout, constraints };
}

function specOf(entity: Entity, type: DeviceType): EntitySpec {
  const { key, name, pos, ang, frozen, settings, probes = [] } = entity;
  const round = (v: Vec3): Vec3 => v.map((part) => Math.round(part * 100) / 100 || 0) as never;
  // A button that only stays down under a finger comes back up.
  const released = settings.toggle === false ? { pressed: false } : {};
  return {
    id: key,
    type,
    ...(name && { name }),
    pos: round(pos),
    ang: round(ang),
    frozen,
    ...settings,
    ...released,
    ...(probes.length > 0 && { probes }),
  };
}
