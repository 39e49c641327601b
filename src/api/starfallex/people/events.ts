// The hooks for what players do. Each realm reads a player's deeds, and tells its own chips.

import type { Host } from "../../../chip/host";
import type { Instance } from "../../../chip/instance";
import { t, utf8Bytes, type LuaValue } from "../../../lua";
import { playersIn, type Entity } from "../../../world/entity";
import type { Deed } from "../../../world/player-state";
import { Conduct, FULL_HEALTH } from "../../../world/players";
import { entity, player, wrapEntity } from "../../core/entities";
import { event, type Event } from "../../core/event";
import { steamIdOf } from "./identity";
import { inputOf, lockOnUse, releaseOnAlt } from "./input";

const who = player("player");

function aboutEntities(
  name: string,
  doc: string,
  params: t.Param[],
  realm?: "server",
): Event<number[]> {
  return event(name, { doc, realm, params, toLua: (...ids: number[]) => ids.map(wrapEntity) });
}

function ofInput(name: string, doc: string, params: t.Param[] = []): Event<LuaValue[]> {
  return event(name, { doc, realm: "client", params, toLua: (...values: LuaValue[]) => values });
}

function ofAction(name: string, doc: string): Event<[number, number]> {
  const params = [who, t.number("key")];
  return event(name, { doc, params, toLua: (id: number, key: number) => [wrapEntity(id), key] });
}

const [button, thing] = [t.number("button"), entity("entity")];

export const PLAYER_EVENTS = {
  keyPress: ofAction("KeyPress", "Runs when a player starts an IN_KEY action."),
  keyRelease: ofAction("KeyRelease", "Runs when a player ends an IN_KEY action."),
  inputPressed: ofInput("InputPressed", "Runs when a KEY or MOUSE button goes down.", [button]),
  inputReleased: ofInput("InputReleased", "Runs when a KEY or MOUSE button comes up.", [button]),
  mouseMoved: ofInput("MouseMoved", "Runs when the mouse moves.", [t.number("x"), t.number("y")]),
  mouseWheeled: ofInput("MouseWheeled", "Runs when the wheel turns.", [t.number("steps")]),
  startChat: ofInput("StartChat", "Runs when the chat box is opened.", [t.boolean("team")]),
  finishChat: ofInput("FinishChat", "Runs when the chat box is closed."),
  use: aboutEntities("PlayerUse", "Runs when a player uses something.", [who, thing], "server"),
  pickUp: aboutEntities("PhysgunPickup", "Runs when a player starts to drag something.", [
    who,
    thing,
  ]),
  pickedUp: aboutEntities(
    "OnPhysgunPickup",
    "Runs just after `PhysgunPickup`.",
    [who, thing],
    "server",
  ),
  drop: aboutEntities("PhysgunDrop", "Runs when a player lets go of something.", [who, thing]),
  entered: event("PlayerEnteredVehicle", {
    doc: "Runs when a player has sat down.",
    realm: "server",
    params: [who, entity("vehicle"), t.number("role")],
    toLua: (id: number, seat: number) => [wrapEntity(id), wrapEntity(seat), 0],
  }),
  left: aboutEntities(
    "PlayerLeaveVehicle",
    "Runs when a player has got up.",
    [who, entity("vehicle")],
    "server",
  ),
  hurt: event("PlayerHurt", {
    doc: "Runs when a player has been damaged.",
    params: [who, entity("attacker"), t.number("health"), t.number("damage")],
    toLua: (id: number, { attacker, health, damage }: Extract<Deed, { kind: "hurt" }>) => [
      wrapEntity(id),
      wrapEntity(attacker),
      health,
      damage,
    ],
  }),
  death: aboutEntities(
    "PlayerDeath",
    "Runs when a player dies. They come back three seconds later.",
    [who, entity("inflictor"), entity("attacker")],
    "server",
  ),
  firstSpawn: aboutEntities("PlayerInitialSpawn", "Runs when a player joins.", [who], "server"),
  spawn: aboutEntities(
    "PlayerSpawn",
    "Runs when a player joins, or comes back to life.",
    [who],
    "server",
  ),
  connect: event("PlayerConnect", {
    doc: "Runs when a player joins.",
    params: [t.string("steamId"), t.string("name"), t.number("userId"), t.boolean("isBot")],
    toLua: (self: Entity) => [steamIdOf(self), utf8Bytes(self.name), self.id, false],
  }),
  disconnect: event("PlayerDisconnect", {
    doc: "Runs when a player leaves.",
    params: [t.string("steamId"), t.string("name"), who, t.string("reason"), t.boolean("isBot")],
    toLua: (self: Entity) => [
      steamIdOf(self),
      utf8Bytes(self.name),
      wrapEntity(self.id),
      "Disconnect by user.",
      false,
    ],
  }),
  disconnected: aboutEntities("PlayerDisconnected", "Runs when a player leaves.", [who], "server"),
};

/** Call while the player is still in the world. */
export function announceDeparture(chip: Instance, self: Entity): void {
  PLAYER_EVENTS.disconnect.fire(chip, self);
  if (chip.realm === "server") PLAYER_EVENTS.disconnected.fire(chip, self.id);
}

function announceShared(chip: Instance, self: Entity, deed: Deed): void {
  const { keyPress, keyRelease, pickUp, drop, hurt, connect } = PLAYER_EVENTS;
  // As in the game, a client only knows its own player's actions.
  const isKnown = (chip.host.playerId ?? self.id) === self.id;
  if (deed.kind === "action" && isKnown) {
    (deed.isDown ? keyPress : keyRelease).fire(chip, self.id, deed.action);
  }
  if (deed.kind === "grab") (deed.isHeld ? pickUp : drop).fire(chip, self.id, deed.entity);
  if (deed.kind === "hurt") hurt.fire(chip, self.id, deed);
  if (deed.kind === "spawn" && deed.isFirst) connect.fire(chip, self);
}

function announceOnServer(chip: Instance, { id }: Entity, deed: Deed): void {
  const { use, pickedUp, entered, left, death, firstSpawn, spawn } = PLAYER_EVENTS;
  if (deed.kind === "use") use.fire(chip, id, deed.entity);
  if (deed.kind === "grab" && deed.isHeld) pickedUp.fire(chip, id, deed.entity);
  if (deed.kind === "seat") (deed.isIn ? entered : left).fire(chip, id, deed.entity);
  if (deed.kind === "death") death.fire(chip, id, deed.inflictor, deed.attacker);
  if (deed.kind === "spawn" && deed.isFirst) firstSpawn.fire(chip, id);
  if (deed.kind === "spawn") spawn.fire(chip, id);
}

function announceOwn(chip: Instance, deed: Deed): void {
  const { inputPressed, inputReleased, mouseMoved, mouseWheeled, startChat, finishChat } =
    PLAYER_EVENTS;
  if (deed.kind === "button") (deed.isDown ? inputPressed : inputReleased).fire(chip, deed.button);
  if (deed.kind === "mouse") mouseMoved.fire(chip, deed.x, deed.y);
  if (deed.kind === "wheel") mouseWheeled.fire(chip, deed.steps);
  if (deed.kind === "typing" && deed.isTyping) startChat.fire(chip, false);
  if (deed.kind === "typing" && !deed.isTyping) finishChat.fire(chip);
}

/** What one realm last knew of a player. */
const known = new WeakMap<Entity, { serial: number; health: number }>();

/** The server notices arrivals, wounds and deaths, and records them as deeds. */
function observe({ world, tick }: Host, self: Entity): void {
  if (!world) return;
  const conduct = new Conduct(world, self, tick);
  const before = known.get(self);
  const { health = FULL_HEALTH, lastDamage } = self;
  if (!before && tick > 0) conduct.record({ kind: "spawn", isFirst: true });
  if (before && health < before.health && lastDamage && lastDamage.tick >= tick - 1) {
    const { attacker } = lastDamage;
    conduct.record({ kind: "hurt", attacker, health, damage: before.health - health });
  }
  conduct.live();
}

export function announceDeeds(host: Host): void {
  for (const self of playersIn(host.entities)) {
    observe(host, self);
    const { deeds = [], health = FULL_HEALTH } = self;
    const heard = known.get(self)?.serial ?? 0;
    known.set(self, { serial: deeds.at(-1)?.serial ?? 0, health });
    for (const deed of deeds) {
      if (deed.serial > heard && deed.tick >= host.tick - 1) announce(host, self, deed);
    }
  }
}

function announce(host: Host, self: Entity, deed: Deed): void {
  const isOwn = self.id === host.playerId;
  if (isOwn && deed.kind === "use") lockOnUse(host, deed.entity);
  if (isOwn && deed.kind === "button") {
    const { held } = inputOf(host);
    if (held.has(deed.button) === deed.isDown) return;
    if (!held.delete(deed.button)) held.add(deed.button);
    if (deed.isDown) releaseOnAlt(host, deed.button);
  }
  for (const chip of [...host.instances.values()]) {
    announceShared(chip, self, deed);
    if (host.world) announceOnServer(chip, self, deed);
    if (isOwn) announceOwn(chip, deed);
  }
}
