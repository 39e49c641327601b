// The form in which a room is saved.

import { z } from "zod";
import { cellsSchema, type Cells } from "../chat/cells";
import type { Bundle } from "../chip/bundle";
import { DIALECTS } from "../chip/detect";
import { CHIP_KINDS } from "../world/devices/chips";
import { triple } from "../world/devices/device";
import { MAX_PLAYERS } from "../world/entity";
import { fasteningSchema } from "../world/fastenings";
import type { Pose } from "../world/geometry";
import { entitySchema } from "../world/layout";
import { Refusal } from "../world/refusal";
import type { Construction } from "./construction";
import type { HandoutSource } from "./handout";
import { TEACHER, type RoomState } from "./protocol";
import type { Member } from "./roster";
import type { Publication } from "./shared-area";

const FORMAT = "wirefall-room";
const VERSION = 1;

export type Rules = Pick<RoomState, "isPaused" | "isLocked" | "isOpen">;

export interface SavedRoom extends Construction {
  name: string;
  seed: number;
  rules: Rules;
  members: (Member & Pose)[];
  shared: readonly Publication[];
  /** The latest, for those who have yet to get it. */
  handout?: HandoutSource;
  /** What the bot's scripts have stored for the channel. */
  cells?: Cells;
}

// Unlike the schemas for messages, these set no limits: whatever a room has held must load.
const player = z.int().min(1).max(MAX_PLAYERS);
const index = z.int().min(0);
const realm = z.enum(["server", "client"]);
const kind = z.enum(CHIP_KINDS);
const dialect = z.enum(DIALECTS);
const place = { file: z.string(), line: z.number() };

const bundleSchema: z.ZodType<Bundle> = z.object({
  main: z.string(),
  clientMain: z.string(),
  title: z.string(),
  author: z.string(),
  model: z.string().optional(),
  dialect,
  kind: kind.optional(),
  components: z.array(kind),
  files: z.array(
    z.object({
      path: z.string(),
      text: z.string(),
      realm: realm.or(z.literal("shared")).optional(),
      ownerOnly: z.boolean().optional(),
      isData: z.boolean().optional(),
      requires: z.array(z.object({ path: z.string(), realm: realm.optional() })),
    }),
  ),
  urls: z
    .object({
      missing: z.array(z.object({ url: z.string(), ...place })),
      fetched: z.record(z.string(), z.string()),
      dialect: dialect.optional(),
    })
    .optional(),
  problem: z.object({ ...place, message: z.string(), traceback: z.array(z.string()) }).optional(),
  isSealed: z.boolean().optional(),
});

const plot = z.object({ back: z.number(), front: z.number(), right: z.number(), left: z.number() });

const headerSchema = z.object({ format: z.literal(FORMAT), version: z.int().min(1) });
const bodySchema = z.object({
  name: z.string(),
  seed: z.int(),
  rules: z.object({ isPaused: z.boolean(), isLocked: z.boolean(), isOpen: z.boolean() }),
  members: z.array(
    z.object({
      player,
      name: z.string(),
      keyHash: z.hash("sha256"),
      handout: index,
      yard: plot.optional(),
      pos: triple,
      ang: triple,
    }),
  ),
  things: z.array(
    z.object({
      spec: entitySchema,
      owner: player,
      bundle: index.optional(),
      viewers: z.array(player).optional(),
    }),
  ),
  wires: z.array(z.object({ from: z.string(), to: z.string() })),
  constraints: z.array(fasteningSchema),
  shared: z.array(
    z.object({ id: index, title: z.string(), publisher: player, kind, bundle: index }),
  ),
  handout: z.object({ number: index, name: z.string(), world: z.string() }).optional(),
  cells: cellsSchema.optional(),
  bundles: z.array(bundleSchema),
});

/** Code that many chips run is written once. */
export function formatRoom(room: SavedRoom): string {
  const bundles: Bundle[] = [];
  const indexes = new Map<string, number>();
  const indexOf = (bundle: Bundle): number => {
    const text = JSON.stringify(bundle);
    const at = indexes.get(text) ?? bundles.push(bundle) - 1;
    indexes.set(text, at);
    return at;
  };
  const things = room.things.map((it) => ({ ...it, bundle: it.bundle && indexOf(it.bundle) }));
  const shared = room.shared.map((it) => ({ ...it, bundle: indexOf(it.bundle) }));
  return JSON.stringify({ format: FORMAT, version: VERSION, ...room, things, shared, bundles });
}

/** Throws a Refusal that names the fault and where it is. */
export function parseRoom(text: string): SavedRoom {
  const json = parseJson(text);
  const header = headerSchema.safeParse(json);
  if (!header.success) throw damaged(`it needs "format": "${FORMAT}" and a "version"`);
  if (header.data.version > VERSION) {
    throw new Refusal(
      `This room was saved in version ${header.data.version} of the format, by a newer Wirefall. This one reads up to version ${VERSION}.`,
    );
  }
  const body = bodySchema.safeParse(json);
  if (!body.success) {
    const [{ path, message }] = body.error.issues;
    throw damaged(`${z.core.toDotPath(path)}: ${message}`);
  }
  const { bundles, things, shared, ...rest } = body.data;
  const bundleAt = (at: number, user: string): Bundle => {
    if (at >= bundles.length) throw damaged(`${user}.bundle: there is no bundle ${at}`);
    return bundles[at];
  };
  const room = {
    ...rest,
    things: things.map(({ bundle, ...thing }, at) => ({
      ...thing,
      bundle: bundle === undefined ? undefined : bundleAt(bundle, `things[${at}]`),
    })),
    shared: shared.map((it, at) => ({ ...it, bundle: bundleAt(it.bundle, `shared[${at}]`) })),
  };
  checkPlayers(room);
  return room;
}

const damaged = (fault: string): Refusal => new Refusal(`The saved room is damaged: ${fault}`);

function parseJson(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch (error) {
    throw damaged((error as SyntaxError).message);
  }
}

/** Otherwise a newcomer could come into a stranger's things, or into the teacher's place. */
function checkPlayers({ members, things }: SavedRoom): void {
  const players = new Set(members.map(({ player }) => player));
  if (players.size < members.length) throw damaged("members: a player is listed twice");
  if (players.size > 0 && !players.has(TEACHER)) throw damaged("members: there is no teacher");
  things.forEach(({ owner }, at) => {
    if (!players.has(owner)) throw damaged(`things[${at}].owner: there is no player ${owner}`);
  });
}
