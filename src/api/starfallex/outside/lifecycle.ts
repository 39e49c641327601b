// A chip's name, its restarts and its failures.

import { libraryError } from "../../../chip/failure";
import type { Host } from "../../../chip/host";
import type { Instance } from "../../../chip/instance";
import { ROOM_LIMITS } from "../../../chip/room-limits";
import { weightOf } from "../../../chip/weight";
import { t, utf8Bytes } from "../../../lua";
import type { Entity } from "../../../world/entity";
import { api, label, type Declaration } from "../../core/declare";
import { entity, WORLD_ID, wrapEntity } from "../../core/entities";
import { event } from "../../core/event";
import { ownersBurst, perOwner } from "../../core/state";

const RESTART_COOLDOWN = 5;
const BYTES_PER_RESTART = 1024;
const MAX_LABEL_LENGTH = 256;

const restartTimes = perOwner(() => new WeakMap<Entity, number>());

const restartBytes = ownersBurst("restart", ROOM_LIMITS.restarts);

/** From a room's server, a restart sends the code to everyone again. */
function countRestart(chip: Instance, target: Entity): void {
  if (!chip.isGuest) return;
  const allowance = restartBytes(chip);
  if (allowance.left <= 0) throw libraryError("The restart burst limit has been exceeded.");
  allowance.overdraw(BYTES_PER_RESTART + weightOf(chip.host.server?.bundles.get(target)?.files));
}

/** One copy of a chip has stopped on an error: `player`'s, or else the server's. */
export interface ChipFailure {
  entity: number;
  player?: number;
  message: string;
}

/** An error's text may quote code that others must not see, so in a room only the owner gets it. */
export function failureSeenBy(host: Host, player: number, failure: ChipFailure): ChipFailure {
  const isPrivate = host.room && host.entities.get(failure.entity)?.owner !== player;
  return isPrivate ? { ...failure, message: "Another player's chip has stopped" } : failure;
}

export const failureEvent = event("StarfallError", {
  doc: "Runs when any chip stops on an error. `culprit` is the world when that was on the server.",
  params: [entity("chip"), entity("culprit"), t.string("message")],
  toLua: ({ entity: id, player = WORLD_ID, message }: ChipFailure) => [
    wrapEntity(id),
    wrapEntity(player),
    utf8Bytes(message),
  ],
});

function labeller(name: string, field: "title" | "author"): Declaration {
  return api(name, {
    doc: `Changes the chip's ${field} for this player.`,
    realm: "client",
    params: [label(field)],
    run: (chip, text) => chip.host.relabel?.(chip, { [field]: text.slice(0, MAX_LABEL_LENGTH) }),
  });
}

export const lifecycleLibrary = [
  failureEvent,
  labeller("setName", "title"),
  labeller("setAuthor", "author"),
  api("restart", {
    doc: "Starts this chip, or another of its owner's, afresh in the next tick. On a client, only that copy restarts.",
    params: [t.optional(entity("chip"))],
    run(chip, target = chip.entity) {
      if (!target.chip) throw libraryError("Entity has no starfall data");
      if (target.owner !== chip.entity.owner) throw libraryError("You don't own that starfall");
      const times = restartTimes(chip);
      if (chip.time < (times.get(target) ?? -Infinity) + RESTART_COOLDOWN)
        throw libraryError("That starfall is on restart() cooldown");
      countRestart(chip, target);
      times.set(target, chip.time);
      chip.host.restartSoon({ entity: target.id, run: target.chip.run });
    },
  }),
];
