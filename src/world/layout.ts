// A layout is what a person builds: entities, wires and constraints, without code.

import { z } from "zod";
import { DEVICES, deviceFor, type DeviceType, type Settings } from "./devices";
import { triple } from "./devices/device";
import type { Entities, Entity } from "./entity";
import type { Fastening } from "./fastenings";
import { add, rounded, type Angles, type Vec3 } from "./geometry";
import { riseBetween } from "./placement";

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

/** Gives a function that makes names such as "lamp2", never twice and never one that is taken. */
export function namer(taken: Iterable<string>): (stem: string) => string {
  const names = new Set(taken);
  const latest = new Map<string, number>();
  return (stem) => {
    let number = latest.get(stem) ?? 1;
    while (names.has(`${stem}${number}`)) number++;
    latest.set(stem, number);
    names.add(`${stem}${number}`);
    return `${stem}${number}`;
  };
}

export const stemOf = (name: string): string => name.replace(/\d+$/, "");

/** A key that no entity has. */
export function freshKey(taken: Iterable<{ key: string }>, stem: string): string {
  return namer([...taken].map(({ key }) => key))(stem);
}

/** Players are not saved, and nor is what chips have made. */
export function isSaved(entity: Entity | undefined): entity is Entity & { type: DeviceType } {
  return entity !== undefined && entity.type !== "player" && entity.creator === undefined;
}

/** A button that only stays down under a finger comes back up. */
export function savedSettings({ settings }: Entity): Settings {
  return settings.toggle === false ? { ...settings, pressed: false } : settings;
}

/** The layout that builds these entities again, with its wires in their order of delivery. */
export function layoutOf(entities: Entities): Layout {
  const rankOf = ({ rank, id }: Entity): number => rank ?? id;
  const saved = [...entities.values()].filter(isSaved).sort((a, b) => rankOf(a) - rankOf(b));
  const keys = new Set(saved.map(({ key }) => key));
  return {
    entities: saved
      .map((entity) => specOf(entity, entity.type))
      .map((spec) =>
        spec.link === undefined || keys.has(spec.link) ? spec : { ...spec, link: undefined },
      ),
    wires: saved
      .flatMap((target) => target.wires.map((wire) => ({ target, wire })))
      .sort((a, b) => a.wire.order - b.wire.order)
      .flatMap(({ target, wire: { from, output, input } }) => {
        const source = entities.get(from);
        return isSaved(source)
          ? { from: `${source.key}.${output}`, to: `${target.key}.${input}` }
          : [];
      }),
    constraints: saved
      .flatMap(({ fastenings = [] }) => fastenings)
      .filter(({ between }) => between.every((key) => keys.has(key))),
  };
}

function specOf(entity: Entity, type: DeviceType): EntitySpec {
  const { key, name, pos, ang, frozen, probes = [] } = entity;
  // A processor is built with the usual model, and rises when its code gives it another.
  const rise =
    type === "processor" ? riseBetween(DEVICES.processor.model, entity.model, entity) : 0;
  return {
    id: key,
    type,
    ...(name && { name }),
    pos: rounded(add(pos, [0, 0, -rise])),
    ang: rounded(ang),
    frozen,
    ...savedSettings(entity),
    ...(probes.length > 0 && { probes }),
  };
}
