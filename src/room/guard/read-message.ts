import { z } from "zod";
import { MAX_CELL_BYTES } from "../../chat/limits";
import { Refusal } from "../../world/refusal";
import { MAX_COMMANDS_PER_MESSAGE, MAX_MESSAGE_BYTES } from "../limits";
import { unpack } from "../packing";
import type { Question, ToRoom } from "../protocol";
import { commandSchema, type Shapes } from "./command-schema";
import {
  bundle,
  chipKind,
  count,
  flag,
  key,
  list,
  name,
  newKey,
  path,
  playerId,
  pose,
  tagged,
  text,
} from "./fields";
import { checkBulk } from "./measure";

const question = tagged<Question>("kind", {
  publish: { bundle, chipKind },
  unpublish: { shared: count },
  load: { shared: count, key: newKey, near: pose },
  readChip: { key },
  readCell: { script: path },
  swapCell: { script: path, before: text(MAX_CELL_BYTES), after: text(MAX_CELL_BYTES) },
  leave: {},
  pause: { isPaused: flag },
  lock: { isLocked: flag },
  admit: { isOpen: flag },
  gather: { view: pose },
  handOut: { name, world: z.string() },
  work: { player: playerId },
  remove: { player: playerId },
  end: {},
} satisfies Shapes<Question, "kind">);

const message = tagged<ToRoom>("type", {
  hello: { version: count, name, key: name.optional() },
  commands: { serial: count, commands: list(commandSchema, MAX_COMMANDS_PER_MESSAGE) },
  ping: { tick: z.int() },
  ask: { id: count, question },
} satisfies Shapes<ToRoom, "type">);

const label = count.optional().catch(undefined);
const envelope = z.object({ id: label, serial: label }).catch({});

/** A message that is refused whole. Its sender may be waiting on its `id` or its `serial`. */
export class BadMessage extends Refusal {
  readonly id?: number;
  readonly serial?: number;

  constructor(text: string, sent: unknown) {
    super(text);
    ({ id: this.id, serial: this.serial } = envelope.parse(sent));
  }
}

/** Throws a Refusal that names the field at fault. Unknown fields are left out. */
export function readMessage(bytes: Uint8Array): ToRoom {
  if (bytes.length > MAX_MESSAGE_BYTES)
    throw new Refusal(`A message may hold ${MAX_MESSAGE_BYTES / 2 ** 20} MB.`);
  const sent = unpack(bytes);
  try {
    return parse(sent);
  } catch (error) {
    throw error instanceof Refusal ? new BadMessage(error.message, sent) : error;
  }
}

function parse(sent: unknown): ToRoom {
  checkBulk("The message", sent);
  const { data, error } = message.safeParse(sent);
  if (data) return data;
  const [issue] = error.issues;
  const place = z.core.toDotPath(issue.path) || "the message";
  throw new Refusal(`The room cannot accept ${place}: ${issue.message}`);
}
