// What is stored for a world. docs/formats.md describes the records.

import { z } from "zod";
import { WATCH_ADDRESS } from "../../files/folder-feed";
import { parseWorld, type WorldDocument } from "../../files/world-file";
import {
  CIRCUITS_ADDRESS,
  lessonAddress,
  roomAddress,
  SANDBOX_ADDRESS,
  WORLDS_ADDRESS,
} from "../addresses";

export const SANDBOX_KEY = "wirefall.work";
/** An id or a name follows each of these. */
export const WORLD_KEY = "wirefall.world.";
export const LESSON_KEY = "wirefall.lesson.";
export const CIRCUIT_KEY = "wirefall.circuit.";
export const ROOM_KEY = "wirefall.room.";
export const WATCH_KEY = "wirefall.watch.";

export const MAX_NAME_LENGTH = 80;
const RECORD_VERSION = 2;

/** The revision of every record of version 1. */
export const BEFORE_REVISIONS = "old";

export const savedSchema = z.object({
  /** `WRITER.SERIAL` of the last edit, and empty before the first. */
  revision: z.string().default(BEFORE_REVISIONS),
  name: z.string().optional(),
  changed: z.number().optional(),
  deleted: z.number().optional(),
  foreign: z.boolean().optional(),
  /** Stands for the link that it came from, until it is edited. */
  origin: z.string().optional(),
  /** The text of a world file. */
  world: z.string(),
  openPath: z.string().optional(),
});

export type Saved = z.infer<typeof savedSchema>;

export interface Work {
  world: WorldDocument;
  openPath?: string;
}

/** A record that is damaged, or from a newer Wirefall. */
export class Unreadable extends Error {
  constructor(
    reason: string,
    readonly text: string,
  ) {
    super(reason);
  }
}

/** Checks a stored value against `schema`, if this Wirefall knows its version. */
export function parseRecord<Value>(stored: unknown, schema: z.ZodType<Value>): Value | Unreadable {
  const text = typeof stored === "string" ? stored : JSON.stringify(stored);
  let json: unknown;
  try {
    json = JSON.parse(text);
  } catch {
    return new Unreadable("it is damaged or cut short", text);
  }
  const version = z.object({ version: z.int().min(1) }).safeParse(json).data?.version;
  if (version === undefined) return new Unreadable("it is damaged: it has no version", text);
  if (version > RECORD_VERSION) return new Unreadable("it was saved by a newer Wirefall", text);
  const { data, error } = schema.safeParse(json);
  return error
    ? new Unreadable(`it is damaged at "${z.core.toDotPath(error.issues[0].path)}"`, text)
    : data;
}

export function formatRecord(fields: object): string {
  return JSON.stringify({ version: RECORD_VERSION, ...fields });
}

export function workIn(saved: Saved): Work | Unreadable {
  try {
    return { world: parseWorld(saved.world), openPath: saved.openPath };
  } catch (error) {
    return new Unreadable((error as Error).message, formatRecord(saved));
  }
}

export function newId(): string {
  const bytes = crypto.getRandomValues(new Uint8Array(6));
  return Array.from(bytes, (byte) => byte.toString(16).padStart(2, "0")).join("");
}

export function isOwnWorld(key: string): boolean {
  return key.startsWith(WORLD_KEY);
}

export function isRoom(key: string): boolean {
  return key.startsWith(ROOM_KEY);
}

/** The sandbox, a lesson or a ready world. */
export function isBuiltIn(key: string): boolean {
  return [SANDBOX_KEY, LESSON_KEY, CIRCUIT_KEY].some((start) => key.startsWith(start));
}

export function isWorkKey(key: string): boolean {
  return isBuiltIn(key) || isOwnWorld(key) || key.startsWith(WATCH_KEY) || isRoom(key);
}

export function addressOf(key: string): string {
  if (isOwnWorld(key)) return WORLDS_ADDRESS + key.slice(WORLD_KEY.length);
  if (key.startsWith(LESSON_KEY)) return lessonAddress(key.slice(LESSON_KEY.length));
  if (key.startsWith(CIRCUIT_KEY)) return CIRCUITS_ADDRESS + key.slice(CIRCUIT_KEY.length);
  if (isRoom(key)) return roomAddress(key.slice(ROOM_KEY.length));
  return key.startsWith(WATCH_KEY) ? WATCH_ADDRESS : SANDBOX_ADDRESS;
}

/** For a record without a name, such as one of version 1. */
export function nameFromKey(key: string): string {
  if (key.startsWith(SANDBOX_KEY)) return "Sandbox";
  const words = (key.split(".").at(2) ?? key).replaceAll("-", " ");
  return isOwnWorld(key) ? `World ${words}` : words.replace(/^./, (first) => first.toUpperCase());
}

/** `wanted` on one line and of a fair length, with a number if it is taken. */
export function freeName(wanted: string, taken: string[]): string {
  const stem = wanted.replace(/\s+/g, " ").trim().slice(0, MAX_NAME_LENGTH) || "World";
  const used = new Set(taken.map((name) => name.toLowerCase()));
  let name = stem;
  for (let number = 2; used.has(name.toLowerCase()); number++) name = `${stem} ${number}`;
  return name;
}

/** For the files of a world of this name, among another's. */
export function folderNameFor(name: string): string {
  return fileNameFor(name)
    .toLowerCase()
    .replace(/[^\p{L}\d]+/gu, "_");
}

/** A name that every file system takes. */
export function fileNameFor(name: string): string {
  const safe = name.replace(/[\p{Cc}\p{Cs}<>:"/\\|?*]/gu, "-").replace(/^[. _]+|[. ]+$/g, "");
  return safe.normalize().replace(/^(?:con|prn|aux|nul|com\d|lpt\d)$/i, "$&-") || "World";
}
