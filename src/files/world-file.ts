import { z } from "zod";
import { memorySource, locate } from "../chip/file-source";
import { MAX_PLAYERS } from "../world/entity";
import { fasteningSchema } from "../world/fastenings";
import { entitySchema, splitWireEnd, wireSchema, type Layout } from "../world/layout";
import { Refusal } from "../world/refusal";
import { parseJson } from "./json";

export const WORLD_EXTENSION = ".wirefall";
export const isWorldFile = (path: string): boolean => path.toLowerCase().endsWith(WORLD_EXTENSION);

const FORMAT = "wirefall-world";
const VERSION = 1;

/** A layout with the code that its chips run. */
export interface WorldDocument extends Layout {
  files: Record<string, string>;
  /** How many simulated players there are, when more than one. */
  players?: number;
  /** The paths of the files that someone else wrote. */
  foreign?: string[];
  /** How unedited files were saved, where that was not plain UTF-8. See `Originals`. */
  originals?: Record<string, string>;
}

const headerSchema = z.object({ format: z.literal(FORMAT), version: z.int().min(1) });
const bodySchema = z.object({
  files: z.record(z.string(), z.string()).default({}),
  foreign: z.array(z.string()).optional(),
  originals: z.record(z.string(), z.string()).optional(),
  players: z.int().min(1).max(MAX_PLAYERS).optional(),
  entities: z.array(entitySchema).default([]),
  wires: z.array(wireSchema).default([]),
  constraints: z.array(fasteningSchema).optional(),
});

/** Throws a Refusal that names the fault and where it is. Unknown fields are ignored. */
export function parseWorld(text: string): WorldDocument {
  const json = parseJson(text);
  const header = headerSchema.safeParse(json);
  if (!header.success) {
    throw new Refusal(
      `not a Wirefall world: it needs "format": "${FORMAT}" and "version": ${VERSION}`,
    );
  }
  if (header.data.version > VERSION) {
    throw new Refusal(
      `this world is in version ${header.data.version} of the format, from a newer Wirefall. This one reads up to version ${VERSION}.`,
    );
  }
  const body = bodySchema.safeParse(json);
  if (!body.success) {
    const [{ path, message }] = body.error.issues;
    throw new Refusal(`${z.core.toDotPath(path)}: ${message}`);
  }
  checkReferences(body.data);
  return body.data;
}

/** A world file made of `fields`, for `parseWorld` to check. */
export function worldText(fields: object): string {
  return JSON.stringify({ format: FORMAT, version: VERSION, ...fields });
}

/** One line for each file, entity, wire and constraint, so that changes diff well. */
export function formatWorld(world: WorldDocument): string {
  const {
    files,
    players = 1,
    entities,
    wires,
    constraints = [],
    foreign = [],
    originals = {},
  } = world;
  const block = (brackets: string, lines: string[]): string =>
    lines.length === 0
      ? brackets
      : `${brackets[0]}\n    ${lines.join(",\n    ")}\n  ${brackets[1]}`;
  const json = (value: unknown): string => JSON.stringify(value);
  const byPath = (texts: Record<string, string>): string =>
    block(
      "{}",
      Object.entries(texts).map(([path, text]) => `${json(path)}: ${json(text)}`),
    );
  const fields = [
    `"format": "${FORMAT}"`,
    `"version": ${VERSION}`,
    ...(players > 1 ? [`"players": ${players}`] : []),
    `"files": ${byPath(files)}`,
    ...(foreign.length > 0 ? [`"foreign": ${json(foreign)}`] : []),
    `"entities": ${block("[]", entities.map(json))}`,
    `"wires": ${block("[]", wires.map(json))}`,
    ...(constraints.length > 0 ? [`"constraints": ${block("[]", constraints.map(json))}`] : []),
    ...(Object.keys(originals).length > 0 ? [`"originals": ${byPath(originals)}`] : []),
  ];
  return `{\n  ${fields.join(",\n  ")}\n}\n`;
}

function checkReferences({ files, entities, wires, constraints = [] }: WorldDocument): void {
  const keys = new Set<string>();
  entities.forEach(({ id, main }, index) => {
    if (keys.has(id)) throw new Refusal(`entities[${index}].id: "${id}" is used twice`);
    keys.add(id);
    if (main !== undefined && locate(memorySource(files), main, "", "file") === undefined) {
      throw new Refusal(`entities[${index}].main: "${main}" is not in "files"`);
    }
  });
  const check = (place: string, key: string | undefined): void => {
    if (key !== undefined && !keys.has(key))
      throw new Refusal(`${place}: there is no entity "${key}"`);
  };
  entities.forEach(({ link }, index) => check(`entities[${index}].link`, link));
  wires.forEach(({ from, to }, index) => {
    check(`wires[${index}].from`, splitWireEnd(from)[0]);
    check(`wires[${index}].to`, splitWireEnd(to)[0]);
  });
  constraints.forEach(({ between }, index) => {
    for (const key of between) check(`constraints[${index}].between`, key);
  });
}
