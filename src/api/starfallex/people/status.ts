// Player status, under the names that the Player Status Icons addon gives it.

import { currentInstance } from "../../../chip/instance";
import { t } from "../../../lua";
import type { Entity } from "../../../world/entity";
import { hasFlag, STATUS, withFlag } from "../../../world/status";
import { api, enumeration, type Declaration } from "../../core/declare";
import { player, wrapEntity } from "../../core/entities";
import { event } from "../../core/event";
import { getter } from "../entities/entity";

/** On the running chip's `os.time` clock. */
function lastActiveOf({ idleSince }: Entity): number {
  if (idleSince === undefined) return 0;
  return Math.floor(currentInstance().host.settings.startTime + idleSince);
}

export const statusEvent = event("PlyStatusIcons_Hook_StatusUpdate", {
  doc: "Runs when a player's status changes. `lastActive` is the Unix time of their last input if they are AFK, or else 0. `target` is nil, unless the status is only being sent to a newcomer.",
  realm: "server",
  params: [
    player("player"),
    t.number("status"),
    t.number("lastActive"),
    t.optional(player("target")),
  ],
  toLua: (source: Entity, target?: number) => [
    wrapEntity(source.id),
    source.status ?? STATUS.ACTIVE,
    lastActiveOf(source),
    target === undefined ? undefined : wrapEntity(target),
  ],
});

const fieldAndFlag = [t.number("status"), t.number("flag")] as const;

const declarations: Declaration[] = [
  statusEvent,
  enumeration("PlayerStatusIcons.StatusFlags", "The bits of a player's status.", STATUS),
  api("PlayerStatusIcons.flagGet", {
    doc: "Tells whether a status has a flag. `ACTIVE` is the absence of all: compare with it instead.",
    params: fieldAndFlag,
    returns: "boolean",
    run: (_, field, flag) => hasFlag(field, flag),
  }),
  api("PlayerStatusIcons.flagAdd", {
    doc: "Returns the status with a flag set.",
    params: fieldAndFlag,
    returns: "number",
    run: (_, field, flag) => withFlag(field, flag, true),
  }),
  api("PlayerStatusIcons.flagRemove", {
    doc: "Returns the status with a flag cleared.",
    params: fieldAndFlag,
    returns: "number",
    run: (_, field, flag) => withFlag(field, flag, false),
  }),
  api("PlayerStatusIcons.flagSet", {
    doc: "Returns the status with a flag set or cleared.",
    params: [...fieldAndFlag, t.optional(t.boolean("isSet"), false)],
    returns: "number",
    run: (_, field, flag, isSet) => withFlag(field, flag, isSet),
  }),
  getter(
    "Player:getStatus",
    "number",
    "Returns the player's status, made of `PlayerStatusIcons.StatusFlags`.",
    (self) => self.status ?? STATUS.ACTIVE,
  ),
  getter(
    "Player:getLastActive",
    "number",
    "Returns the Unix time of an AFK player's last input, or else 0.",
    lastActiveOf,
  ),
];

export const statusLibrary = declarations.map((one) => ({ ...one, isInGame: false }));
