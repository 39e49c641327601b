import type { Server } from "../../sim/server";
import { labelOf, type Entity } from "../../world/entity";
import { Refusal } from "../../world/refusal";
import { STUDENT_LIMITS, TEACHER_LIMITS, type PlayerLimits } from "../limits";
import { TEACHER } from "../protocol";
import { Allowances } from "./allowances";

export function mayChange(player: number, { owner }: Pick<Entity, "owner">): boolean {
  return player === TEACHER || player === owner;
}

export function limitsOf(player: number): PlayerLimits {
  return player === TEACHER ? TEACHER_LIMITS : STUDENT_LIMITS;
}

/** One player, as the Guard knows them. */
export class Actor {
  readonly allowances: Allowances;

  /** `now` is in seconds. */
  constructor(
    readonly server: Server,
    readonly id: number,
    private readonly isRoomLocked: () => boolean,
    now: () => number,
  ) {
    this.allowances = new Allowances(limitsOf(id).rates, now);
  }

  get isLockedOut(): boolean {
    return this.id !== TEACHER && this.isRoomLocked();
  }

  checkUnlocked(): void {
    if (this.isLockedOut) throw new Refusal("The teacher has locked building.");
  }

  /** Whether the key names something that this player may not change. */
  isOffLimits(key: string): boolean {
    const entity = this.server.world.withKey(key);
    return entity !== undefined && !mayChange(this.id, entity);
  }

  /** `deed` completes "so you cannot", as "move it" does. */
  checkOwn(entity: Entity, deed: string): void {
    if (mayChange(this.id, entity)) return;
    const owner = this.server.entities.get(entity.owner)?.name ?? "someone else";
    const claim = entity.type === "player" ? "is another player" : `belongs to ${owner}`;
    throw new Refusal(`${labelOf(entity)} ${claim}, so you cannot ${deed}.`);
  }

  /** The thing with that key, if this player may change it. */
  own(key: string, deed: string): Entity {
    const entity = this.server.world.find(key);
    if (entity.type === "player")
      throw new Refusal(`${labelOf(entity)} is a player, so you cannot ${deed}.`);
    this.checkOwn(entity, deed);
    return entity;
  }
}
