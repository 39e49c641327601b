// Health, damage and fire.

import { libraryError } from "../../../chip/failure";
import type { Host } from "../../../chip/host";
import type { Instance } from "../../../chip/instance";
import { charge, t, type LuaValue } from "../../../lua";
import { TICK_SECONDS } from "../../../world/clock";
import { bodyOf } from "../../../world/devices";
import type { Entity } from "../../../world/entity";
import { length, normalize, scale, subtract, ZERO, type Vec3 } from "../../../world/geometry";
import { traitOf } from "../../../world/player-state";
import { FULL_HEALTH } from "../../../world/players";
import { centreOf } from "../../../world/trace";
import { api, onlyOn } from "../../core/declare";
import { checkOwnership, entity, wrapEntity } from "../../core/entities";
import { event } from "../../core/event";
import { demand, demandPrivilege } from "../../core/permissions";
import { worldOf } from "../../core/state";
import { VECTOR } from "../../core/tuples";
import { nearestPointOf } from "./bounds";
import { getter, method, saneVector } from "./method";
import { within } from "./physics";
import { removeEntity } from "./prop";

const DAMAGE_COST = 5000;
const COST_PER_ENTITY = 300;
const MOST = 2 ** 30;
const WIDEST_BLAST = 1500;
/** In kilogram units a second, for each point of damage. */
const BLAST_PUSH = 300;
const [BURN, BLAST] = [8, 64];
const TICKS_BETWEEN_BURNS = 13;
const LONGEST_FIRE = 1e6;
/** The share of damage that armour takes instead. */
const ARMOR_SHARE = 0.8;

interface Damage {
  target: Entity;
  attacker: number;
  inflictor: number;
  amount: number;
  type: number;
  pos: Vec3;
  force: Vec3;
}

const damageParams = [
  entity("target"),
  entity("attacker"),
  entity("inflictor"),
  t.number("amount"),
  t.number("type"),
  VECTOR.param("position"),
  VECTOR.param("force"),
];

function damageToLua({
  target,
  attacker,
  inflictor,
  amount,
  type,
  pos,
  force,
}: Damage): LuaValue[] {
  const entities = [target.id, attacker, inflictor].map(wrapEntity);
  return [...entities, amount, type, VECTOR.wrap(pos), VECTOR.wrap(force)];
}

const takeDamage = event("EntityTakeDamage", {
  doc: "Runs before an entity is damaged. Return true to spare one that the chip's owner owns.",
  realm: "server",
  params: damageParams,
  returns: "boolean?",
  toLua: damageToLua,
});

const tookDamage = event("PostEntityTakeDamage", {
  doc: "Runs after an entity has been damaged.",
  realm: "server",
  params: [...damageParams, t.boolean("took")],
  toLua: (damage: Damage, took: boolean) => [...damageToLua(damage), took],
});

const usualHealth = (self: Entity): number => (self.type === "player" ? FULL_HEALTH : 0);
const healthOf = (self: Entity): number => self.health ?? usualHealth(self);

const isWooden = (self: Entity): boolean =>
  self.type === "prop" && ["crate", "wood"].includes(bodyOf(self).finish);

/** What gets past a player's armour, which is worn down by the rest. */
function pierce(player: Entity, amount: number): number {
  const armor = traitOf(player, "armor");
  const absorbed = Math.min(armor, Math.floor(amount * ARMOR_SHARE));
  if (absorbed > 0) player.traits = { ...player.traits, armor: armor - absorbed };
  return amount - absorbed;
}

function inflict(host: Host, damage: Damage): void {
  const { target, attacker, inflictor, amount } = damage;
  const chips = [...host.instances.values()];
  const isBlocked = chips.some(
    (chip) => takeDamage.ask(chip, damage)[0] === true && chip.entity.owner === target.owner,
  );
  if (isBlocked || !host.entities.has(target.id)) return;
  const isPlayer = target.type === "player";
  const isHurt = healthOf(target) > 0 && (isPlayer || (isWooden(target) && !target.isUnbreakable));
  if (isHurt) {
    target.health = healthOf(target) - Math.round(isPlayer ? pierce(target, amount) : amount);
    target.lastDamage = { attacker, inflictor, tick: host.tick };
    host.world?.touch(target);
  }
  host.world?.physics.push(target, damage.force);
  for (const chip of chips) tookDamage.fire(chip, damage, isHurt);
  if (isHurt && !isPlayer && healthOf(target) <= 0) host.world?.remove(target);
}

function blast(chip: Instance, pos: Vec3, reach: number, strength: number): void {
  const { host, entity: inflictor } = chip;
  demandPrivilege(chip, "game.blastDamage");
  demand(chip, "SET_PLAYER_POSITION");
  charge(COST_PER_ENTITY * host.entities.size);
  const radius = within(reach, 0, WIDEST_BLAST);
  for (const target of [...host.entities.values()]) {
    const distance = length(subtract(nearestPointOf(target, pos), pos));
    if (target.isGhost || !(distance < radius) || !host.entities.has(target.id)) continue;
    charge(DAMAGE_COST);
    const amount = within(strength, 0, MOST) * (1 - distance / radius);
    const away = subtract(centreOf(target), pos);
    const force = length(away) > 0 ? scale(normalize(away), amount * BLAST_PUSH) : ZERO;
    const blame = { attacker: inflictor.owner, inflictor: inflictor.id };
    inflict(host, { target, ...blame, amount, type: BLAST, pos, force });
  }
}

const isBurning = (host: Host, self: Entity): boolean => (self.burnsUntil ?? 0) > host.tick;

/** A fire does one point of damage, five times a second. */
export function burn(host: Host): void {
  if (!host.world || host.tick % TICKS_BETWEEN_BURNS !== 0) return;
  for (const target of [...host.entities.values()].filter((one) => isBurning(host, one))) {
    const { id, pos } = target;
    inflict(host, { target, attacker: id, inflictor: id, amount: 1, type: BURN, pos, force: ZERO });
  }
}

function assign(chip: Instance, self: Entity, fields: Partial<Entity>): void {
  worldOf(chip).touch(Object.assign(self, fields));
}

const whole = (value: number): number => Math.trunc(Math.max(-MOST, Math.min(value, MOST))) || 0;

export const damageLibrary = [
  takeDamage,
  tookDamage,
  getter(
    "Entity:getHealth",
    "number",
    "Returns the health: at first 100 for a player, and else 0.",
    healthOf,
  ),
  getter(
    "Entity:getMaxHealth",
    "number",
    "Returns the most health that it should have.",
    (self) => self.maxHealth ?? usualHealth(self),
  ),
  getter(
    "Entity:isAlive",
    "boolean",
    "Tells whether it has health left.",
    (self) => healthOf(self) > 0,
  ),
  getter("Entity:isOnFire", "boolean", "Tells whether it is burning.", (self, { host }) =>
    isBurning(host, self),
  ),
  ...onlyOn("server", [
    method("Entity:setHealth", {
      doc: "Sets the health. A wooden prop that has some can then be broken by damage.",
      params: [t.number("health")],
      permission: "entities.setHealth",
      run: (chip, self, health) => assign(chip, self, { health: whole(health) }),
    }),
    method("Entity:setMaxHealth", {
      doc: "Sets what `getMaxHealth` returns.",
      params: [t.number("health")],
      permission: "entities.setMaxHealth",
      run: (chip, self, health) => assign(chip, self, { maxHealth: whole(health) }),
    }),
    method("Entity:setUnbreakable", {
      doc: "With true, damage does not wear the prop down.",
      params: [t.truthy("unbreakable")],
      permission: "entities.canTool",
      run: (chip, self, isUnbreakable) => assign(chip, self, { isUnbreakable }),
    }),
    method("Entity:applyDamage", {
      doc: "Damages the entity, as the chip's owner unless an attacker is given.",
      differs: "Only players, and wooden props that have been given health, lose any.",
      params: [
        t.number("amount"),
        t.optional(entity("attacker")),
        t.optional(entity("inflictor")),
        t.optional(t.integer("type"), 0),
        t.optional(saneVector("position"), ZERO),
      ],
      permission: "entities.applyDamage",
      cost: DAMAGE_COST,
      run(chip, target, amount, by, using, type, pos) {
        // The attacker is credited with the kill.
        if (by?.type === "player") checkOwnership(chip, by, "entities.applyDamage");
        const attacker = by?.id ?? chip.entity.owner;
        const blame = { attacker, inflictor: using?.id ?? attacker };
        inflict(chip.host, {
          target,
          ...blame,
          amount: within(amount, 0, MOST),
          type,
          pos,
          force: ZERO,
        });
      },
    }),
    method("Entity:breakEnt", {
      doc: "Breaks a prop.",
      differs: "It goes without pieces or an explosion.",
      permission: "entities.remove",
      cost: DAMAGE_COST,
      run(chip, self) {
        if (self.type === "player") throw libraryError("Entity is not valid");
        if (self.type === "prop") removeEntity(chip, self);
      },
    }),
    method("Entity:ignite", {
      doc: "Sets it on fire for some seconds, which does 5 damage a second.",
      differs: "No flames are drawn, and the fire does not spread.",
      params: [t.number("seconds")],
      permission: "entities.applyDamage",
      run(chip, self, seconds) {
        const ticks = Math.ceil(within(seconds, 0, LONGEST_FIRE) / TICK_SECONDS);
        assign(chip, self, { burnsUntil: chip.host.tick + ticks });
      },
    }),
    method("Entity:extinguish", {
      doc: "Puts its fire out.",
      permission: "entities.ignite",
      run: (chip, self) => assign(chip, self, { burnsUntil: 0 }),
    }),
    api("game.blastDamage", {
      permission: "game.blastDamage",
      doc: "Damages and pushes everything within a radius of up to 1,500, less with distance.",
      differs: "Nothing gives cover.",
      params: [VECTOR.param("position"), t.number("radius"), t.number("damage")],
      cost: DAMAGE_COST,
      run: blast,
    }),
  ]),
];
