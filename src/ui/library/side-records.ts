// What is stored beside the worlds. docs/formats.md describes the records.

import { get, update, type UseStore } from "idb-keyval";
import { z } from "zod";
import { storageSchema } from "../../chat/cells";

const VERSION = 1;

/** An object under one key. One that cannot be read makes both methods reject, and stays as it is. */
class SideRecord<Value extends object> {
  constructor(
    readonly key: string,
    readonly schema: z.ZodType<Value>,
    private readonly empty: NoInfer<Value>,
  ) {}

  async read(store?: UseStore): Promise<Value> {
    return this.parse(await get(this.key, store));
  }

  /** In one transaction, so that tabs keep each other's changes. */
  update(change: (stored: Value) => Value, store?: UseStore): Promise<void> {
    return update(this.key, (raw) => ({ version: VERSION, ...change(this.parse(raw)) }), store);
  }

  private parse(raw: unknown): Value {
    if (raw === undefined) return this.empty;
    const version = z.object({ version: z.number() }).safeParse(raw).data?.version ?? 0;
    if (version > VERSION) throw new Error("they were saved by a newer Wirefall");
    const { data } = this.schema.safeParse(raw);
    if (!data || version !== VERSION) throw new Error("their record is damaged");
    return data;
  }
}

const storedFiles = z.array(
  z.object({ path: z.string(), time: z.number(), data: z.string().optional() }),
);

export const CHIP_FILES = new SideRecord("wirefall.chip-files", z.object({ files: storedFiles }), {
  files: [],
});

export const PLUGINS = new SideRecord(
  "wirefall.plugins",
  z.object({
    isDebug: z.boolean(),
    plugins: z.array(
      z.object({
        id: z.string(),
        isEnabled: z.boolean(),
        files: z.record(z.string(), z.string()),
        data: storedFiles,
      }),
    ),
  }),
  { isDebug: false, plugins: [] },
);

export const BOT_STORAGE = new SideRecord("wirefall.bot", storageSchema, {
  users: {},
  channels: {},
});

/** By the key of their world. */
export const VECTORS = new SideRecord(
  "wirefall.vectors",
  z.object({ texts: z.record(z.string(), z.string()) }),
  { texts: {} },
);

/** By a room's code, the secret with which this browser returns to it. It is never exported. */
export const MEMBER_KEYS = new SideRecord(
  "wirefall.member-keys",
  z.object({ keys: z.record(z.string(), z.string()) }),
  { keys: {} },
);

/** For each lesson, the positions of the tasks that have passed. */
export const PROGRESS = new SideRecord(
  "wirefall.progress",
  z.object({ done: z.record(z.string(), z.array(z.int())) }),
  { done: {} },
);

type Progress = z.infer<typeof PROGRESS.schema>;

export function withPassed({ done }: Progress, passed: Progress["done"]): Progress {
  const all = new Map(Object.entries(done));
  for (const [lesson, tasks] of Object.entries(passed))
    all.set(
      lesson,
      [...new Set([...(all.get(lesson) ?? []), ...tasks])].sort((a, b) => a - b),
    );
  return { done: Object.fromEntries(all) };
}
