// Entities that run code, and the screens and HUDs that are linked to them.

import { libraryError } from "../../../chip/failure";
import type { Host } from "../../../chip/host";
import type { Instance } from "../../../chip/instance";
import { ROOM_LIMITS } from "../../../chip/room-limits";
import { charge, LuaTable, t, utf8Bytes } from "../../../lua";
import { displaysOf, isChipKind } from "../../../world/devices/chips";
import { playersIn, type Entity } from "../../../world/entity";
import { countAct } from "../../core/acts";
import { onlyOn } from "../../core/declare";
import { checkOwnership, entity, isSeat, liveEntity, wrapEntity } from "../../core/entities";
import { worldOf } from "../../core/state";
import { getter, method } from "./method";

const UNNAMED_CHIP = "Generic ( No-Name )";
const COST_PER_ENTITY = 20;
const LINKING_COST = 20_000;

/** This realm's copy of a chip, while it runs. */
function instanceIn({ host }: Instance, self: Entity): Instance | undefined {
  if (!isChipKind(self.type)) throw libraryError("The entity isn't a starfall chip");
  const instance = host.instances.get(self.id);
  return instance?.isRunning ? instance : undefined;
}

const isComponent = ({ type }: Entity): boolean => type === "screen" || type === "hud";

/** A chip that has given its screen or HUD away is given another, so this could go on for ever. */
function checkComponentCount({ host, entity: { owner } }: Instance): void {
  const own = [...host.entities.values()].filter((one) => one.owner === owner && isComponent(one));
  if (own.length < ROOM_LIMITS.components) return;
  throw libraryError(`A player with ${ROOM_LIMITS.components} screens and HUDs cannot relink them`);
}

function link(chip: Instance, self: Entity, target?: Entity): void {
  const world = worldOf(chip);
  if (target) checkOwnership(chip, target, "entities.canTool");
  if (target && isSeat(target) && self.type === "hud") {
    const others = (self.linkedSeats ?? []).filter(
      (id) => id !== target.id && world.entities.has(id),
    );
    return world.touch(Object.assign(self, { linkedSeats: [...others, target.id] }));
  }
  // One that runs code of its own has no room for another chip's.
  const isLinkable = isComponent(self) && !self.chip && (!target || isChipKind(target.type));
  if (!isLinkable || target === self) throw libraryError("Invalid Link Entity");
  if (chip.isGuest && self.creator === undefined) checkComponentCount(chip);
  if (!target) self.linkedSeats = undefined;
  charge(COST_PER_ENTITY * world.entities.size * chip.host.instances.size);
  world.configure(self, { link: target?.key });
  chip.host.server?.updateAllLinks();
}

const lastSeats = new WeakMap<Entity, number | undefined>();

/** Links players to the HUDs of a seat while they are in it. */
export function linkSeatedPlayers(host: Host): void {
  for (const player of host.world ? playersIn(host.entities) : []) {
    const [before, now] = [lastSeats.get(player), player.seat];
    if (before === now) continue;
    lastSeats.set(player, now);
    for (const hud of [...host.entities.values()]) {
      const [was, is] = [before, now].map((seat) => hud.linkedSeats?.includes(seat ?? -1) ?? false);
      if (was !== is) host.server?.link(player, hud, is);
    }
  }
}

function componentsOf({ host }: Instance, self: Entity): number[] {
  charge(COST_PER_ENTITY * host.entities.size);
  if (self.type === "hud" && !self.chip)
    return (self.linkedSeats ?? []).filter((id) => host.entities.has(id));
  if (!isChipKind(self.type))
    throw libraryError("The target must be a starfall_processor or starfall_hud");
  return displaysOf(host.entities, self)
    .filter(isComponent)
    .map(({ id }) => id);
}

const QUOTA_FIGURES = [
  ["Used", "used", "that a chip has used in this tick"],
  ["Average", "average", "that a chip uses in an average tick"],
  ["Max", "limit", "that a chip may use in an average tick"],
] as const;

export const chipLibrary = [
  getter("Entity:getChipName", "string", "Returns a chip's `--@name`.", (self) =>
    utf8Bytes(self.chip?.title || UNNAMED_CHIP),
  ),
  getter("Entity:getChipAuthor", "string", "Returns a chip's `--@author`.", (self) =>
    utf8Bytes(self.chip?.author ?? ""),
  ),
  getter(
    "Entity:hasInstance",
    "boolean",
    "Tells whether it is a chip that is running in this realm.",
    (self, chip) => isChipKind(self.type) && instanceIn(chip, self) !== undefined,
  ),
  ...QUOTA_FIGURES.map(([name, figure, what]) =>
    getter(
      `Entity:getQuota${name}`,
      "number",
      `Returns the seconds of CPU ${what}, in this realm.`,
      (self, chip) => instanceIn(chip, self)?.quota[figure] ?? 0,
    ),
  ),
  getter(
    "Entity:getLinkedComponents",
    "table",
    "Lists a chip's screens and HUDs, or a HUD's seats.",
    (self, chip) => LuaTable.list(componentsOf(chip, self).map(wrapEntity)),
  ),
  ...onlyOn("server", [
    method("Entity:linkComponent", {
      doc: "Links a screen or HUD to a chip, or a HUD to a seat. With nil, unlinks it.",
      params: [t.optional(entity("target"))],
      permission: "entities.canTool",
      cost: LINKING_COST,
      run: link,
    }),
    method("Entity:setComponentLocksControls", {
      doc: "Sets whether using a screen or HUD keeps the player's keys from moving them.",

      params: [t.truthy("locks")],
      permission: "entities.canTool",
      run(chip, self, locksControls) {
        if (!isComponent(self))
          throw libraryError("Entity must be a starfall_screen or starfall_hud");
        worldOf(chip).touch(Object.assign(self, { locksControls }));
      },
    }),
    method("Entity:use", {
      doc: "Presses and releases the use key on it, as the chip's owner.",
      permission: "entities.use",
      cost: LINKING_COST,
      run(chip, self) {
        countAct(chip);
        const owner = liveEntity(chip, chip.entity.owner);
        for (const isPressed of [true, false])
          if (chip.host.entities.has(self.id)) chip.host.server?.use(owner, self, isPressed);
      },
    }),
  ]),
];
