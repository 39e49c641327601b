// What players do in the world, beside walking.

import { ACTIONS, buttonBy } from "./buttons";
import { TICK_SECONDS } from "./clock";
import { playersIn, type Entities, type Entity } from "./entity";
import { toWorld, ZERO, type Angles, type Vec3 } from "./geometry";
import { spawnPoint } from "./placement";
import { recordDeed, traitOf, type Deed } from "./player-state";
import type { World } from "./world";

export const FULL_HEALTH = 100;
const RESPAWN_TICKS = Math.round(3 / TICK_SECONDS);
/** From a seat, which faces along its own y axis. */
const EXIT_OFFSET: Vec3 = [48, 0, 0];

export function driverOf(entities: Entities, seat: Entity): Entity | undefined {
  return playersIn(entities).find((player) => player.seat === seat.id);
}

/** One player's doings in one tick. */
export class Conduct {
  constructor(
    private readonly world: World,
    private readonly player: Entity,
    private readonly tick: number,
  ) {}

  record(deed: Deed): void {
    recordDeed(this.player, this.tick, deed);
    this.world.touch(this.player);
  }

  /** Without `isBound`, chips see the button, and it does nothing in the world. */
  press(button: number, isDown: boolean, isBound = true): void {
    this.record({ kind: "button", button, isDown });
    const action = buttonBy("number", button)?.action;
    if (action && (isBound || !isDown)) this.act(ACTIONS[action], isDown);
  }

  act(action: number, isDown: boolean): void {
    const { actions = 0 } = this.player;
    if (((actions & action) !== 0) === isDown) return;
    this.player.actions = actions ^ action;
    this.record({ kind: "action", action, isDown });
  }

  turn(ang: Angles): void {
    this.world.place(this.player, { ang });
    this.world.touch(Object.assign(this.player, { turns: (this.player.turns ?? 0) + 1 }));
  }

  /** Does nothing if the seat is taken. */
  sit(seat: Entity): void {
    if (driverOf(this.world.entities, seat) || this.player.diedAt !== undefined) return;
    this.stand();
    this.player.seat = seat.id;
    this.turn([0, seat.ang[1] + 90, 0]);
    this.record({ kind: "seat", entity: seat.id, isIn: true });
  }

  stand(): void {
    const { player, world } = this;
    if (player.seat === undefined) return;
    const seat = world.entities.get(player.seat);
    this.record({ kind: "seat", entity: player.seat, isIn: false });
    player.seat = undefined;
    const [x, y, z] = seat ? toWorld(EXIT_OFFSET, seat) : player.pos;
    world.place(player, { pos: [x, y, Math.max(z, 0)] });
  }

  /** Ends a life whose health has run out, begins the next, and leaves a seat that has gone. */
  live(): void {
    const { player, tick } = this;
    if (player.seat !== undefined && !this.world.entities.has(player.seat)) this.stand();
    if (player.diedAt === undefined && (player.health ?? FULL_HEALTH) <= 0) this.die();
    if (player.diedAt !== undefined && tick - player.diedAt >= RESPAWN_TICKS) this.respawn();
  }

  die(): void {
    const { player, tick } = this;
    if (player.diedAt !== undefined) return;
    const isRecent = player.lastDamage !== undefined && player.lastDamage.tick >= tick - 1;
    const { attacker = player.id, inflictor = player.id } = (isRecent && player.lastDamage) || {};
    this.stand();
    player.health = Math.min(player.health ?? 0, 0);
    player.diedAt = tick;
    player.traits = { ...player.traits, deaths: traitOf(player, "deaths") + 1 };
    const killer = this.world.entities.get(attacker);
    if (killer?.type === "player") {
      const frags = traitOf(killer, "frags") + (killer === player ? -1 : 1);
      this.world.touch(Object.assign(killer, { traits: { ...killer.traits, frags } }));
    }
    this.record({ kind: "death", attacker, inflictor });
  }

  respawn(): void {
    const { player, world } = this;
    Object.assign(player, { health: FULL_HEALTH, diedAt: undefined, vel: ZERO });
    world.place(player, spawnPoint(player.id));
    this.record({ kind: "spawn", isFirst: false });
  }
}
