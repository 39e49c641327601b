import { z } from "zod";
import type { CellPair, Needs } from "./protocol";

/** The bot's storage cells of one user or one channel, by the script that they belong to. */
export type Cells = Record<string, string>;

export const cellsSchema = z.record(z.string(), z.string());

export const cellOf = (cells: Cells | undefined, script: string): string =>
  cells && Object.hasOwn(cells, script) ? cells[script] : "";

/** An empty cell takes no room. */
export function withCell(cells: Cells | undefined, script: string, text: string): Cells {
  const others = Object.entries(cells ?? {}).filter(([other]) => other !== script);
  return Object.fromEntries(text === "" ? others : [...others, [script, text]]);
}

/** All cells that one browser, or one `--storage` file, keeps. */
export const storageSchema = z.object({
  /** By player number. In a room, the user is number 1 of their own browser. */
  users: z.record(z.string(), cellsSchema),
  /** By the key of the world. */
  channels: z.record(z.string(), cellsSchema),
});

export type BotStorage = z.infer<typeof storageSchema>;

export function cellsIn(
  storage: BotStorage,
  script: string,
  user: number,
  world: string,
): CellPair {
  return {
    user: cellOf(storage.users[user], script),
    channel: cellOf(storage.channels[world], script),
  };
}

/** Writes the cells that have changed, or neither if the channel's has a `rival` text by now. */
export function storeCells(
  { users, channels }: BotStorage,
  { script, user, before, after }: Needs["store"][0],
  world: string,
): { storage: BotStorage; rival?: string } {
  if (after.channel !== before.channel) {
    const rival = cellOf(channels[world], script);
    if (rival !== before.channel) return { storage: { users, channels }, rival };
    channels = { ...channels, [world]: withCell(channels[world], script, after.channel) };
  }
  if (after.user !== before.user)
    users = { ...users, [user]: withCell(users[user], script, after.user) };
  return { storage: { users, channels } };
}
