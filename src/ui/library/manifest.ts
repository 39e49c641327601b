// The table of contents of an export. docs/formats.md describes it.

import { z } from "zod";

export const MANIFEST_PATH = "wirefall-library.json";
export const MANIFEST_HEADER = { format: "wirefall-library", version: 1 } as const;

export const manifestSchema = z.object({
  worlds: z.array(
    z.object({
      key: z.string(),
      name: z.string(),
      /** Where its world file is in the zip. */
      file: z.string(),
      openPath: z.string().optional(),
      changed: z.number().min(0).max(8e15).optional(),
      deleted: z.number().min(0).max(8e15).optional(),
      foreign: z.boolean().optional(),
    }),
  ),
  vectors: z.array(z.object({ key: z.string(), file: z.string() })),
  /** A folder has no `file`. */
  chipFiles: z.array(z.object({ path: z.string(), time: z.number(), file: z.string().optional() })),
  progress: z.record(z.string(), z.array(z.int())),
});

export type Manifest = z.infer<typeof manifestSchema>;
