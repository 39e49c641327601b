// The server's part in player status: it limits the rate, adds timeouts, and tells chips.

import { statusEvent } from "../api/starfallex/people/status";
import { secondsAt, TICK_SECONDS } from "../world/clock";
import { playersIn, type Entity } from "../world/entity";
import { Refusal } from "../world/refusal";
import { ALL_FLAGS, hasFlag, hasStatus, isStatus, STATUS, withFlag } from "../world/status";
import type { Server } from "./server";

export const MAX_STATUS_UPDATES_PER_SECOND = 20;

/** Interludes count too, so that statuses go on changing in a paused room. */
const STEPS_PER_WINDOW = Math.ceil(1 / TICK_SECONDS);
const MAX_IDLE_SECONDS = 7 * 24 * 3600;

/** `idleSeconds` is the time since the last input. It counts only with the AFK flag. */
export interface StatusCommand {
  type: "status";
  flags: number;
  idleSeconds?: number;
}

interface Presence {
  /** What the player last said, which may be waiting for the next window. */
  flags: number;
  idleSince?: number;
  isTimedOut: boolean;
  updatesInWindow: number;
  stepsInWindow: number;
}

const presences = new WeakMap<Entity, Presence>();

function presenceOf(player: Entity): Presence {
  const presence = presences.get(player) ?? {
    flags: STATUS.ACTIVE,
    isTimedOut: false,
    updatesInWindow: 0,
    stepsInWindow: 0,
  };
  presences.set(player, presence);
  return presence;
}

/** Only a simulated player may claim to have timed out. */
export function reportStatus(server: Server, player: Entity, command: StatusCommand): void {
  const { flags, idleSeconds = 0 } = command;
  if (!isStatus(flags)) throw new Refusal(`A status is a whole number from 0 to ${ALL_FLAGS}.`);
  if (!(idleSeconds >= 0)) throw new Refusal("A player's idle time is 0 seconds or more.");
  const presence = presenceOf(player);
  presence.flags = server.settings.isShared ? withFlag(flags, STATUS.TIMEOUT, false) : flags;
  presence.idleSince = hasFlag(flags, STATUS.AFK)
    ? (presence.idleSince ?? secondsAt(server.tick) - Math.min(idleSeconds, MAX_IDLE_SECONDS))
    : undefined;
  publish(server, player, presence);
}

/** A timeout hides the other flags, which nobody can know. They return when it ends. */
export function setTimedOut(server: Server, player: Entity, isTimedOut: boolean): void {
  publish(server, player, Object.assign(presenceOf(player), { isTimedOut }));
}

/** Lets through what the rate limit held back, and tells newcomers who is not simply active. */
export function stepStatuses(server: Server, newcomers: Iterable<number>): void {
  const players = playersIn(server.entities);
  for (const player of players) {
    const presence = presences.get(player);
    if (!presence?.updatesInWindow || ++presence.stepsInWindow <= STEPS_PER_WINDOW) continue;
    publish(server, player, Object.assign(presence, { updatesInWindow: 0, stepsInWindow: 0 }));
  }
  for (const newcomer of newcomers) {
    if (hasStatus(server.entities.get(newcomer) ?? {}, "TIMEOUT")) continue;
    for (const player of players)
      if (player.status && player.id !== newcomer) announce(server, player, newcomer);
  }
}

function publish(server: Server, player: Entity, presence: Presence): void {
  const { isTimedOut } = presence;
  const status = isTimedOut ? STATUS.TIMEOUT : presence.flags;
  const idleSince = isTimedOut ? undefined : presence.idleSince;
  if (status === (player.status ?? STATUS.ACTIVE) && idleSince === player.idleSince) return;
  if (!isTimedOut && presence.updatesInWindow >= MAX_STATUS_UPDATES_PER_SECOND) return;
  presence.updatesInWindow++;
  server.world.touch(Object.assign(player, { status, idleSince }));
  announce(server, player);
}

function announce(server: Server, player: Entity, target?: number): void {
  server.eachInstance((instance) => statusEvent.fire(instance, player, target));
}
