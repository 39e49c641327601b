// What a person has built, entity by entity, and how one such record differs from another.

import type { Bundle } from "../../chip/bundle";
import type { DeviceType, Settings } from "../../world/devices";
import type { Entity, Wire } from "../../world/entity";
import type { Fastening } from "../../world/fastenings";
import type { Pose } from "../../world/geometry";
import { isSaved, savedSettings } from "../../world/layout";
import type { Server } from "../server";

/** A wire that names its source by key, which outlasts being deleted and brought back. */
type Lead = Omit<Wire, "from"> & { from: string };

/** All that it takes to build one entity again. */
export interface Part {
  type: DeviceType;
  name: string;
  pose: Pose;
  frozen: boolean;
  settings: Settings;
  probes: readonly string[];
  wires: readonly Lead[];
  fastenings: readonly Fastening[];
  owner: number;
  rank?: number;
  model: string;
  viewers?: number[];
  /** The code that it runs. */
  bundle?: Bundle;
}

export type Parts = ReadonlyMap<string, Part>;

/** One of `before` and `after` is missing when the entity was deleted or spawned. */
export interface Change {
  key: string;
  before?: Part;
  after?: Part;
  /** It was moved, or was left free to fall. */
  isMoved?: boolean;
}

const HOLDING = ["frozen", "fastenings"] as const;
const EDITABLE = ["type", "name", "pose", "settings", "probes", "wires", ...HOLDING] as const;

/** Compares plain data. A field that is undefined is as good as absent. */
export function isSame(a: unknown, b: unknown): boolean {
  if (a === b || Object.is(a, b)) return true;
  if (typeof a !== "object" || typeof b !== "object" || a === null || b === null) return false;
  if (Array.isArray(a) && Array.isArray(b))
    return a.length === b.length && a.every((item, index) => isSame(item, b[index]));
  const [first, second] = [a, b] as Record<string, unknown>[];
  for (const name in first) if (!isSame(first[name], second[name])) return false;
  for (const name in second)
    if (first[name] === undefined && second[name] !== undefined) return false;
  return true;
}

export function partsOf(server: Server, entities: Iterable<Entity>): Parts {
  const parts = new Map<string, Part>();
  for (const entity of entities) {
    if (!isSaved(entity)) continue;
    const { key, type, name, pos, ang, frozen, owner, model, viewers } = entity;
    const wires = entity.wires.flatMap(({ input, from, output, order }) => {
      const source = server.entities.get(from);
      return source ? { input, from: source.key, output, order } : [];
    });
    parts.set(key, {
      type,
      name,
      pose: { pos, ang },
      frozen,
      settings: savedSettings(entity),
      probes: entity.probes ?? [],
      wires,
      fastenings: entity.fastenings ?? [],
      owner,
      rank: entity.rank ?? entity.id,
      model,
      viewers,
      bundle: entity.chip && server.bundles.get(entity),
    });
  }
  return parts;
}

export function changesBetween(earlier: Parts, later: Parts): Change[] {
  const keys = new Set([...earlier.keys(), ...later.keys()]);
  const pairs = [...keys].map((key) => ({ key, before: earlier.get(key), after: later.get(key) }));
  const loosened = loosenedBy(pairs);
  return pairs
    .filter((pair) => loosened.has(pair.key) || differsIn(pair, EDITABLE))
    .map((pair) => ({ ...pair, isMoved: loosened.has(pair.key) || differsIn(pair, ["pose"]) }));
}

/** Whether the entity must start afresh. */
export function isRecoding({ before, after }: Change): boolean {
  return before?.type !== after?.type || before?.bundle !== after?.bundle;
}

function differsIn({ before, after }: Change, fields: readonly (keyof Part)[]): boolean {
  return !before || !after || fields.some((field) => !isSame(before[field], after[field]));
}

/** What is held differently now, and all that hangs on it. Undoing must put these back too. */
function loosenedBy(pairs: Change[]): Set<string> {
  const neighbours = new Map<string, string[]>();
  for (const { before, after } of pairs) {
    for (const { between } of [...(before?.fastenings ?? []), ...(after?.fastenings ?? [])]) {
      for (const key of between) neighbours.set(key, [...(neighbours.get(key) ?? []), ...between]);
    }
  }
  const keys = new Set(pairs.filter((pair) => differsIn(pair, HOLDING)).map(({ key }) => key));
  for (const key of keys) for (const other of neighbours.get(key) ?? []) keys.add(other);
  return keys;
}
