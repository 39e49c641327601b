// A player's body: where it looks, how it moves, its health and its seat.

import type { Instance } from "../../../chip/instance";
import { t } from "../../../lua";
import { ACTIONS } from "../../../world/buttons";
import { eyePosition, FIELD_OF_VIEW, type Entity } from "../../../world/entity";
import { add, basisOf, clamp, length } from "../../../world/geometry";
import { traitOf, type Traits } from "../../../world/player-state";
import { Conduct, driverOf } from "../../../world/players";
import { hasStatus } from "../../../world/status";
import { countAct } from "../../core/acts";
import { api, approximate, type Declaration } from "../../core/declare";
import { checkOwnership, entity, player, vehicle, wrapEntity } from "../../core/entities";
import { demand } from "../../core/permissions";
import { worldOf } from "../../core/state";
import { ANGLE, VECTOR } from "../../core/tuples";
import { getter } from "../entities/entity";
import { animationFrom, animationParams } from "../entities/hologram";
import { change } from "../entities/local";

const ORDER_COST = 500;
const MAX_TRAIT = 10000;
const UNITS_PER_SECOND_IN_A_MILE_AN_HOUR = 17.6;

const holds = (self: Entity, action: number): boolean => ((self.actions ?? 0) & action) !== 0;

function conductOf(chip: Instance, self: Entity): Conduct {
  return new Conduct(worldOf(chip), self, chip.host.tick);
}

/** Declares a method that changes a player, which a chip may do to its owner. */
function order<const Params extends readonly t.Param[]>(
  name: string,
  params: Params,
  doc: string,
  run: (chip: Instance, self: Entity, ...values: t.Arguments<Params>) => void,
): Declaration {
  return api(`Player:${name}`, {
    doc,
    realm: "server",
    permission: `player.${name}`,
    params: [player("self"), ...(params as readonly t.Param[])],
    cost: ORDER_COST,
    run(chip, self, ...values) {
      checkOwnership(chip, self, `player.${name}`);
      demand(chip, "SET_PLAYER_POSITION");
      run(chip, self, ...(values as t.Arguments<Params>));
      change(chip, self);
    },
  });
}

const TRAITS: [name: string, trait: keyof Traits, what: string][] = [
  ["WalkSpeed", "walkSpeed", "the walking speed"],
  ["RunSpeed", "runSpeed", "the running speed"],
  ["JumpPower", "jumpPower", "the speed of a jump"],
  ["Gravity", "gravity", "how many times the usual gravity pulls the player"],
  ["Armor", "armor", "the armour"],
  ["MaxArmor", "maxArmor", "the most armour that the player can wear"],
];

const STATES: [name: string, what: string, test: (self: Entity) => boolean][] = [
  ["isAlive", "alive", (self) => self.diedAt === undefined && (self.health ?? 1) > 0],
  ["isCrouching", "crouching", (self) => holds(self, ACTIONS.duck)],
  ["isSprinting", "holding the key to run", (self) => holds(self, ACTIONS.speed)],
  ["isWalking", "holding the key to walk slowly", (self) => holds(self, ACTIONS.walk)],
  ["isTyping", "in the chat box", (self) => self.isTyping === true || hasStatus(self, "TYPING")],
  ["isTimingOut", "cut off from the server", (self) => hasStatus(self, "TIMEOUT")],
  ["inVehicle", "in a seat", (self) => self.seat !== undefined],
];

function seatOrder(
  name: string,
  doc: string,
  run: (chip: Instance, seat: Entity, driver?: Conduct) => void,
): Declaration {
  return api(`Vehicle:${name}`, {
    doc,
    permission: `vehicle.${name}`,
    realm: "server",
    params: [vehicle("self")],
    cost: ORDER_COST,
    run(chip, seat) {
      checkOwnership(chip, seat, `vehicle.${name}`);
      const driver = driverOf(chip.host.entities, seat);
      run(chip, seat, driver && conductOf(chip, driver));
    },
  });
}

export const bodyLibrary = [
  getter(
    "Player:getAimVector",
    "Vector",
    "Returns the direction in which the player looks.",
    (self) => VECTOR.wrap(basisOf(self.ang).forward),
  ),
  getter("Player:getShootPos", "Vector", "Returns where the player's eyes are.", (self) =>
    VECTOR.wrap(eyePosition(self)),
  ),
  getter("Player:getFOV", "number", "Returns the field of view, in degrees.", () => FIELD_OF_VIEW),
  getter(
    "Player:getMaxSpeed",
    "number",
    "Returns the speed that the player's keys allow.",
    (self) => traitOf(self, holds(self, ACTIONS.speed) ? "runSpeed" : "walkSpeed"),
  ),
  getter("Player:getFrags", "number", "Returns the player's kills.", (self) =>
    traitOf(self, "frags"),
  ),
  getter("Player:getDeaths", "number", "Returns how often the player has died.", (self) =>
    traitOf(self, "deaths"),
  ),
  getter(
    "Player:getVehicle",
    "Vehicle",
    "Returns the player's seat. It is invalid if they stand.",
    (self) => wrapEntity(self.seat ?? -1),
  ),
  getter("Player:getViewEntity", "Entity", "Returns what the player sees through.", (self) =>
    wrapEntity(self.viewEntity ?? self.id),
  ),
  ...STATES.map(([name, what, test]) =>
    getter(`Player:${name}`, "boolean", `Tells whether the player is ${what}.`, test),
  ),
  ...TRAITS.flatMap(([name, trait, what]) => [
    getter(`Player:get${name}`, "number", `Returns ${what}.`, (self) => traitOf(self, trait)),
    order(`set${name}`, [t.number("value")], `Sets ${what}.`, (_, self, value) => {
      self.traits = { ...self.traits, [trait]: clamp(value, 0, MAX_TRAIT) || 0 };
    }),
  ]),
  api("Player:keyDown", {
    doc: "Tells whether the player holds an IN_KEY action.",
    params: [player("self"), t.number("key")],
    returns: "boolean",
    run: (_, self, action) => holds(self, action),
  }),
  order("setEyeAngles", [ANGLE.param("angles")], "Turns the player's view.", (chip, self, ang) =>
    conductOf(chip, self).turn(ang),
  ),
  order("addVelocity", [VECTOR.param("velocity")], "Gives the player a shove.", (chip, self, by) =>
    worldOf(chip).setVelocity(self, add(self.vel, by)),
  ),
  order(
    "setHealth",
    [t.number("health")],
    "Sets the health. At 0 the player dies.",
    (_, self, health) => {
      self.health = Math.trunc(clamp(health, 0, 2 ** 31)) || 0;
    },
  ),
  order("kill", [], "Kills the player.", (chip, self) => conductOf(chip, self).die()),
  order("enterVehicle", [vehicle("seat")], "Seats the player.", (chip, self, seat) => {
    checkOwnership(chip, seat, "player.enterVehicle");
    countAct(chip);
    conductOf(chip, self).sit(seat);
  }),
  order("exitVehicle", [], "Makes the player get up.", (chip, self) =>
    conductOf(chip, self).stand(),
  ),
  order(
    "setViewEntity",
    [t.optional(entity("camera"))],
    "Makes the player see through an entity, or with nil, their own eyes.",
    (_, self, camera) => {
      self.viewEntity = camera?.id;
    },
  ),
  api("Player:setAnimation", {
    doc: "Makes the player's figure do something, for this client alone.",
    differs: "The figure has six animations.",
    realm: "client",
    params: [player("self"), ...animationParams],
    run(chip, self, ...animation) {
      change(chip, Object.assign(self, { animation: animationFrom(chip, ...animation) }));
    },
  }),
  api("Player:resetAnimation", {
    doc: "Undoes `setAnimation`.",
    realm: "client",
    params: [player("self")],
    run: (chip, self) => change(chip, Object.assign(self, { animation: undefined })),
  }),

  api("Vehicle:getDriver", {
    doc: "Returns who is in the seat. They are invalid if it is empty.",
    params: [vehicle("self")],
    returns: "Player",
    cost: 200,
    run: ({ host }, seat) => wrapEntity(driverOf(host.entities, seat)?.id ?? -1),
  }),
  approximate(
    "It is in miles an hour, from the seat's own velocity.",
    api("Vehicle:getSpeed", {
      doc: "Returns how fast the seat is moving.",
      realm: "server",
      params: [vehicle("self")],
      returns: "number",
      run: (_, seat) => Math.round(length(seat.vel) / UNITS_PER_SECOND_IN_A_MILE_AN_HOUR),
    }),
  ),
  seatOrder("ejectDriver", "Makes the driver get up.", (_chip, _seat, driver) => driver?.stand()),
  seatOrder("killDriver", "Kills the driver.", (_chip, _seat, driver) => driver?.die()),
  seatOrder("lock", "Stops players getting in or out.", (chip, seat) =>
    change(chip, Object.assign(seat, { isLocked: true })),
  ),
  seatOrder("unlock", "Undoes `lock`.", (chip, seat) =>
    change(chip, Object.assign(seat, { isLocked: false })),
  ),
];
