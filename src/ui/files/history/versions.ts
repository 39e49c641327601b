// Earlier versions of files, and which of them are worth their room. docs/formats.md describes the record.

import { z } from "zod";

const FORMAT_VERSION = 1;
/** In characters, for all the files of one place. */
export const MAX_SIZE = 4_000_000;
const SIZE_OF_ENTRY = 100;
/** Of each file, this many of the latest versions are never thinned. */
const RECENT = 10;
const MAX_PER_FILE = 100;
const [MINUTE, HOUR, DAY] = [60_000, 3_600_000, 86_400_000];

const versionSchema = z.object({
  path: z.string(),
  /** Milliseconds since 1970. */
  time: z.number(),
  reason: z.enum(["run", "pause", "edit", "replace", "rename", "restore", "delete", "reset"]),
  text: z.string(),
  foreign: z.boolean().optional(),
});
const recordSchema = z.object({
  version: z.literal(FORMAT_VERSION, "it was saved by a newer Wirefall"),
  versions: z.array(versionSchema),
});

export type Version = z.infer<typeof versionSchema>;

/** Oldest first, as everywhere here. Throws if the record cannot be read. */
export function versionsIn(record: unknown): Version[] {
  if (record === undefined) return [];
  const { data, error } = recordSchema.safeParse(record);
  if (error) throw new Error(error.issues[0].message);
  return data.versions;
}

export function recordOf(versions: Version[]): z.infer<typeof recordSchema> {
  return { version: FORMAT_VERSION, versions };
}

const sizeOf = (texts: string[]): number =>
  texts.reduce((sum, text) => sum + text.length + SIZE_OF_ENTRY, 0);

export function fitsInHistory(texts: string[]): boolean {
  return sizeOf(texts) <= MAX_SIZE;
}

const latestOf = (versions: Version[]): Map<string, Version> =>
  new Map(versions.map((version) => [version.path, version]));

/**
 * Adds at most one version of each file. One with the same text as the file's latest takes its
 * place, unless it says less about why it was kept.
 */
export function withVersions(versions: Version[], added: Version[], now: number): Version[] {
  const latest = latestOf(versions);
  const dropped = new Set<Version>();
  for (const version of added) {
    const previous = latest.get(version.path);
    if (!fitsInHistory([version.text])) dropped.add(version);
    else if (previous?.text === version.text)
      dropped.add(version.reason === "edit" || version.reason === "pause" ? version : previous);
  }
  return bounded(
    thinned(
      [...versions, ...added].filter((version) => !dropped.has(version)),
      now,
    ),
  );
}

/** The stretch of time in which one version is enough. Older stretches are longer. */
function periodOf(time: number, now: number): string {
  const length = now - time < HOUR ? 5 * MINUTE : now - time < DAY ? HOUR : DAY;
  return `${length}:${Math.floor(time / length)}`;
}

/** Keeps each file's recent versions, its first one, and the last of each period between. */
function thinned(versions: Version[], now: number): Version[] {
  const firsts = latestOf([...versions].reverse());
  const kept = new Map<string, { count: number; period?: string }>();
  const isKept = (version: Version): boolean => {
    const { count, period: newerPeriod } = kept.get(version.path) ?? { count: 0 };
    const period = periodOf(version.time, now);
    const isWanted =
      count < RECENT || period !== newerPeriod || firsts.get(version.path) === version;
    if (!isWanted || count === MAX_PER_FILE) return false;
    kept.set(version.path, { count: count + 1, period });
    return true;
  };
  return [...versions].reverse().filter(isKept).reverse();
}

/** The oldest go first, but a file's latest version only when no others are left. */
function bounded(versions: Version[]): Version[] {
  const latest = new Set(latestOf(versions).values());
  const kept = new Set(versions);
  let size = sizeOf(versions.map(({ text }) => text));
  const isLatest = (version: Version): number => Number(latest.has(version));
  for (const version of [...versions].sort((a, b) => isLatest(a) - isLatest(b))) {
    if (size <= MAX_SIZE) break;
    kept.delete(version);
    size -= sizeOf([version.text]);
  }
  return [...kept];
}
