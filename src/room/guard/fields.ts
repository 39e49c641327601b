// The pieces of which the schemas are made.

import { z } from "zod";
import { DIALECTS } from "../../chip/detect";
import type { Bundle } from "../../chip/bundle";
import { MAX_FILES, MAX_LABEL_LENGTH, MAX_URLS } from "../../chip/bundler";
import { weightOf } from "../../sim/edits/weight";
import { CHIP_KINDS } from "../../world/devices/chips";
import { MAX_PLAYERS } from "../../world/entity";
import { MAX_KEY_LENGTH, MAX_NAME_LENGTH, MAX_PATH_LENGTH, MAX_SETTINGS_BYTES } from "../limits";

/** A schema for each field of `Value`, the optional ones too, so that none can be forgotten. */
export type Shape<Value> = { [Field in keyof Required<Value>]: z.ZodType<Value[Field]> };

/** Far beyond the world's edge, yet safe to add and multiply. */
const MAX_MAGNITUDE = 1e9;
const MAX_PROSE_LENGTH = 4000;

export const text = (most: number): z.ZodString => z.string().max(most);

/** Reading stops at the first bad item, so that a flood of them costs no more than one. */
export function list<Item>(item: z.ZodType<Item>, most: number): z.ZodType<Item[]> {
  return z
    .array(z.unknown())
    .max(most)
    .transform((inputs, { issues }) => {
      const items: Item[] = [];
      for (const [index, input] of inputs.entries()) {
        const result = item.safeParse(input);
        if (!result.success) {
          const [{ path, message }] = result.error.issues;
          issues.push({ code: "custom", input, path: [index, ...path], message });
          return z.NEVER;
        }
        items.push(result.data);
      }
      return items;
    });
}

export function record<Item>(item: z.ZodType<Item>, most: number): z.ZodType<Record<string, Item>> {
  return z
    .unknown()
    .refine(
      (input) => Object.keys(Object(input) as object).length <= most,
      `it may have ${most} entries`,
    )
    .pipe(z.record(z.string(), item));
}

/** For settings, whose own schemas set no bounds. */
export function small<Value>(schema: z.ZodType<Value>): z.ZodType<Value> {
  const message = `one thing's settings may take ${MAX_SETTINGS_BYTES / 1024} kB`;
  return z
    .unknown()
    .refine((input) => weightOf(input) <= MAX_SETTINGS_BYTES, message)
    .pipe(schema);
}

/** The union of objects whose `tag` field tells which of `shapes` they have. */
export function tagged<Value>(
  tag: string,
  shapes: Record<string, z.ZodRawShape>,
): z.ZodType<Value> {
  const [first, ...others] = Object.entries(shapes).map(([name, shape]) =>
    z.object({ ...shape, [tag]: z.literal(name) }),
  );
  const error = `expected an object with a known ${tag}`;
  return z.discriminatedUnion(tag, [first, ...others], { error }) as z.ZodType<Value>;
}

const isOrdinary = (name: string): boolean => name !== "__proto__";

export const flag = z.boolean();
export const count = z.int().min(0);
export const number = z.number().min(-MAX_MAGNITUDE).max(MAX_MAGNITUDE);
export const pair = z.tuple([number, number]);
export const triple = z.tuple([number, number, number]);
export const pose = z.object({ pos: triple, ang: triple });
export const playerId = z.int().min(1).max(MAX_PLAYERS);
export const name = text(MAX_NAME_LENGTH);
export const prose = text(MAX_PROSE_LENGTH);
export const path = text(MAX_PATH_LENGTH).refine(isOrdinary, "that name is reserved");
export const chipKind = z.enum(CHIP_KINDS);
export const realm = z.enum(["server", "client"]);

export const key = text(MAX_KEY_LENGTH);

/** Those of players, and of what chips make. */
const RESERVED_KEY = /^(?:player:|made \d+-)/;

/** The key for an entity that is to be made. */
export const newKey = key
  .regex(/^.+$/, "expected one line of text")
  .refine((id) => isOrdinary(id) && !RESERVED_KEY.test(id), "that id is reserved");

const file = z.object({
  path,
  text: z.string(),
  realm: z.enum(["server", "client", "shared"]).optional(),
  ownerOnly: flag.optional(),
  isData: flag.optional(),
  requires: list(z.object({ path, realm: realm.optional() }), MAX_FILES),
} satisfies Shape<Bundle["files"][number]>);

const dialect = z.enum(DIALECTS);
const place = { file: path, line: count };

/** Only the room seals a bundle, so that field is not read. */
export const bundle: z.ZodType<Bundle> = z
  .object({
    main: path,
    clientMain: path,
    title: text(MAX_LABEL_LENGTH),
    author: text(MAX_LABEL_LENGTH),
    model: path.optional(),
    dialect,
    kind: chipKind.optional(),
    components: list(z.enum(["screen", "hud"]), 2),
    files: list(file, MAX_FILES),
    urls: z
      .object({
        missing: list(z.object({ url: prose, ...place }), MAX_FILES).refine(
          (missing) => missing.length > 0,
          "expected at least one",
        ),
        fetched: record(z.string(), MAX_URLS),
        dialect: dialect.optional(),
      })
      .optional(),
    problem: z
      .object({ ...place, message: prose, traceback: list(prose, 0), hint: prose.optional() })
      .optional(),
  } satisfies Shape<Omit<Bundle, "isSealed">>)
  .check(({ value, issues }) => {
    const message = faultInFiles(value);
    if (message) issues.push({ code: "custom", input: value, path: ["files"], message });
  });

/** A bundle with a `problem` is never run, and may have stopped half way. */
function faultInFiles({ main, clientMain, files, problem }: Bundle): string | undefined {
  const paths = new Set(files.map((each) => each.path));
  if (paths.size < files.length) return "a path is used twice";
  if (problem) return undefined;
  const required = files.flatMap(({ requires }) => requires.map((each) => each.path));
  const missing = [main, clientMain, ...required].find((each) => !paths.has(each));
  return missing === undefined ? undefined : `"${missing}" is missing`;
}
