import { z } from "zod";

const triple = z.tuple([z.number(), z.number(), z.number()]);
const texts = z.array(z.coerce.string());

/**
 * One step of a check: its actions, and then its expectations, in the order listed here.
 * docs/lessons.md describes each.
 */
export const stepSchema = z.strictObject({
  on: z.string().optional(),
  by: z.int().min(1).optional(),

  do: z.string().optional(),
  try: z.string().optional(),
  click: z.string().optional(),
  type: z.string().optional(),
  ticks: z.int().min(0).max(10_000).optional(),
  wait: z.number().min(0).max(120).optional(),

  printsFirst: texts.optional(),
  prints: texts.optional(),
  answers: texts.optional(),
  outputs: z.record(z.string(), z.unknown()).optional(),
  shows: texts.optional(),
  hides: texts.optional(),
  pixel: z.strictObject({ at: z.tuple([z.number(), z.number()]), is: triple }).optional(),
  drawsTarget: z.literal(true).optional(),
  model: z.strictObject({ pos: triple.optional(), tint: triple.optional() }).optional(),
  textFaces: z.string().optional(),
  count: z.record(z.string(), z.int()).optional(),
  halos: z.int().optional(),
});

export type Step = z.output<typeof stepSchema>;
export type Expectation = Exclude<
  keyof Step,
  "on" | "by" | "do" | "try" | "click" | "type" | "ticks" | "wait"
>;
