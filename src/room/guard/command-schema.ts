import { z } from "zod";
import type { GuiEvent } from "../../api";
import type { Command } from "../../sim/messages";
import { fasteningSchema } from "../../world/fastenings";
import { entitySchema, wireSchema } from "../../world/layout";
import {
  MAX_COMMANDS_PER_MESSAGE,
  MAX_INPUT_LENGTH,
  MAX_KEY_LENGTH,
  MAX_NAME_LENGTH,
  MAX_PROBES,
  TEACHER_LIMITS,
} from "../limits";
import {
  bundle,
  chipKind,
  count,
  flag,
  key,
  list,
  name,
  newKey,
  number,
  pair,
  path,
  playerId,
  pose,
  prose,
  realm,
  record,
  small,
  tagged,
  text,
  triple,
  type Shape,
} from "./fields";

/** The members of `Union` whose `Tag` can be `Name`, without it. */
type Variant<Union, Tag extends keyof Union, Name> = Union extends unknown
  ? Name extends Union[Tag]
    ? Omit<Union, Tag>
    : never
  : never;

/** A shape for each member of a union. A new member or field that has no schema is a type error. */
export type Shapes<Union, Tag extends keyof Union> = {
  [Name in Union[Tag] & string]: Shape<Variant<Union, Tag, Name>>;
};

/** Larger than a piece of a stream, and than the largest message that a chip can write. */
const MAX_NET_BYTES = 2 ** 16;
const MAX_HEADERS = 500;
const MAX_VIEW_SIDE = 2 ** 15;

const { holdings } = TEACHER_LIMITS;
const MAX_ENTITIES = holdings.things + holdings.gates;

/** What passes `bounds` goes on, whole, to the schema that world files use. */
function within<Value>(bounds: z.ZodRawShape, schema: z.ZodType<Value>): z.ZodType<Value> {
  return z.looseObject(bounds).pipe(schema as z.ZodType<Value, Record<string, unknown>>);
}

const spec = small(
  within(
    {
      id: newKey,
      name: name.optional(),
      pos: triple.optional(),
      ang: triple.optional(),
      probes: list(name, MAX_PROBES).optional(),
    },
    entitySchema,
  ),
);

const wireEnd = text(MAX_KEY_LENGTH + 1 + MAX_NAME_LENGTH);
const wire = within({ from: wireEnd, to: wireEnd }, wireSchema);

const point = triple.optional();
const constraint = within(
  {
    between: list(key, 2),
    at: point,
    direction: point,
    from: point,
    to: point,
    length: number.optional(),
  },
  fasteningSchema,
);

const press = { x: number, y: number, isRight: flag, isDouble: flag };
const guiEvent = tagged<GuiEvent>("kind", {
  move: { x: number, y: number },
  press,
  release: press,
  wheel: { lines: number },
  key: { key: name },
  removeAll: {},
} satisfies Shapes<GuiEvent, "kind">);

const bytes = z.instanceof(Uint8Array);
const webResult = z.union([
  z.object({ error: prose, isUnreadable: flag.optional() }),
  z.object({ status: count, headers: record(z.string(), MAX_HEADERS), body: bytes }),
  z.object({ width: count, height: count, rgba: bytes }),
  z.object({
    seconds: number,
    samples: z.instanceof(Int16Array),
    samplesPerSecond: number,
    bytes: count,
  }),
]);

const netMessage = z
  .object({
    name: text(MAX_NET_BYTES).regex(/^[^\u0100-\uffff]*$/, "expected bytes"),
    bits: count,
    data: bytes,
  })
  .refine(({ data }) => data.length <= MAX_NET_BYTES, "it is too long")
  .refine(({ bits, data }) => bits <= 8 * data.length, "it has fewer bits than it claims");

const runId = { entity: count, run: count };
const viewSide = z.number().min(0).max(MAX_VIEW_SIDE);

/** Those that can be parts of an `edit`. */
const PARTS = {
  build: {
    layout: z.object({
      entities: list(spec, MAX_ENTITIES),
      wires: list(wire, holdings.wires),
      constraints: list(constraint, holdings.constraints).optional(),
    }),
  },
  spawn: { spec, near: pose },
  duplicate: { keys: list(z.tuple([key, newKey]), MAX_ENTITIES), yaw: number },
  remove: { key },
  place: { key, pose: pose.partial(), isHeld: flag.optional() },
  freeze: { key, frozen: flag },
  rename: { key, name },
  // Which settings there are depends on the entity, so the Guard reads them.
  configure: { key, settings: small(z.record(name, z.unknown())) },
  moveFiles: { move: z.object({ from: path, to: path }) },
  wire: { wire },
  unwire: { key, input: name },
  constrain: { constraint },
  unconstrain: { constraint },
  probe: { key, port: name, isOn: flag },
  followHops: { isOn: flag },
  profile: { isOn: flag },
  setInput: { key, input: name, text: text(MAX_INPUT_LENGTH) },
  run: { key, bundle, kind: chipKind.optional() },
  quota: { key, factor: z.union([z.number(), z.literal(Infinity)]) },
  use: { key, isPressed: flag },
  point: { at: z.object({ key, x: number, y: number }).optional() },
  say: { text: z.string(), isBot: flag.optional() },
  link: { key, isLinked: flag },
  grant: { key, permission: name, isGranted: flag },
  gui: { event: guiEvent },
  resize: { size: z.tuple([viewSide, viewSide]) },
  join: {},
  leave: { player: playerId },
  steer: {
    stride: z.object({ forward: number, left: number, run: flag, jump: flag }),
    aim: triple,
  },
  press: { code: name, isDown: flag, isBound: flag },
  mouse: { by: pair.optional(), cursor: pair.optional() },
  wheel: { steps: number },
  typing: { isTyping: flag },
  grab: { key, isHeld: flag },
  stand: {},
  status: { flags: count, idleSeconds: number.optional() },
  answer: { id: name, realm, result: webResult },
  net: { ...runId, message: netMessage },
  failed: { ...runId, message: prose },
  showHud: { ...runId, isShown: flag },
  started: runId,
} satisfies Omit<Shapes<Command, "type">, "edit" | "undo" | "redo">;

export const commandSchema = tagged<Command>("type", {
  ...PARTS,
  edit: { commands: list(tagged<Command>("type", PARTS), MAX_COMMANDS_PER_MESSAGE) },
  undo: {},
  redo: {},
} satisfies Shapes<Command, "type">);
