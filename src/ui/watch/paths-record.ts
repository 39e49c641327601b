// Which of a watched world's files came from disk. docs/formats.md describes the record.

import { z } from "zod";

const VERSION = 1;

const recordSchema = z.object({ version: z.literal(VERSION), paths: z.array(z.string()) });

export function formatPaths(paths: Iterable<string>): string {
  return JSON.stringify({ version: VERSION, paths: [...paths] });
}

/** Throws for a record that is damaged or newer. */
export function parsePaths(text: string): Set<string> {
  return new Set(recordSchema.parse(JSON.parse(text)).paths);
}
