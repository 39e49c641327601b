import { ADMIN } from "../api/core/permissions";
import { Burst } from "../chip/burst";
import { ROOM_LIMITS } from "../chip/room-limits";
import { weightOf } from "../chip/weight";
import { secondsAt } from "../world/clock";
import type { Entities, Entity } from "../world/entity";
import { NUMBERS_PER_PORT, type PortValues } from "../world/port-values";
import type { Datum } from "../world/ports";
import { packMotions, type Changes } from "../world/replica";
import { laterCue, type SoundCue } from "../world/sounds";

/** The teacher's things are a whole world. */
const ADMIN_FACTOR = 4;
/** A change to a player that is this small is their own doing, and never waits. */
const SMALL_CHANGE_BYTES = 64;
/** These have limits of their own. */
const UNCOUNTED = new Set(["pos", "ang", "vel", "spin", "deeds", "cursor", "pointer"]);

interface Lane {
  allowance: Burst;
  /** In the order that they began to wait. */
  waiting: Set<Entity>;
  /** The latest for each sound, by its id. */
  cues: Map<string, SoundCue>;
}

interface Snapshot {
  fields: Entity;
  values: Datum[];
}

const valuesOf = ({ inputs, outputs }: Entity): Datum[] =>
  [...inputs, ...outputs].map(({ value }) => value);

/**
 * Keeps one player's chips and gates from filling everyone's connection. Past their owner's
 * allowance, changed things take turns, so clients miss some states but always get the last.
 */
export class Throttle {
  private readonly lanes = new Map<number, Lane>();
  private readonly sent = new WeakMap<Entity, Snapshot>();
  /** Not ticks, which stand still in a pause. */
  private steps = 0;

  constructor(private readonly entities: Entities) {}

  /** Takes one step's changes, and gives those to send now. */
  pass(changes: Changes): Changes {
    this.steps++;
    const changed: Entity[] = [];
    for (const entity of changes.changed) {
      if (this.isUrgent(entity)) changed.push(this.release(entity));
      else this.laneOf(entity).waiting.add(entity);
    }
    const ports = changes.ports && this.passPorts(changes.ports);
    for (const { allowance, waiting } of this.lanes.values()) {
      for (const entity of waiting) {
        if (this.entities.get(entity.id) !== entity) waiting.delete(entity);
        else if (allowance.left > 0) changed.push(this.release(entity));
      }
    }
    // What waits must still be seen to move.
    const late = changes.changed.filter((entity) => this.laneOf(entity).waiting.has(entity));
    return { ...changes, changed, ports, moved: changes.moved.concat(packMotions(late)) };
  }

  /** Takes what devices have played in one step, and gives the cues to send now. */
  passCues(played: [device: Entity, cue: SoundCue][]): SoundCue[] {
    for (const [device, cue] of played) {
      const { cues } = this.laneOf(device);
      cues.set(cue.id, laterCue(cues.get(cue.id), cue));
    }
    const passed: SoundCue[] = [];
    for (const { allowance, cues } of this.lanes.values()) {
      for (const cue of cues.values()) {
        if (allowance.left <= 0) break;
        allowance.overdraw(weightOf(cue));
        cues.delete(cue.id);
        passed.push(cue);
      }
    }
    return passed;
  }

  /** A client cannot start a chip before it has heard of the entity and its run. */
  private isUrgent(entity: Entity): boolean {
    const before = this.sent.get(entity);
    if (!before || before.fields.chip !== entity.chip) return true;
    return entity.type === "player" && this.costOf(entity) <= SMALL_CHANGE_BYTES;
  }

  private release(entity: Entity): Entity {
    const { allowance, waiting } = this.laneOf(entity);
    waiting.delete(entity);
    allowance.overdraw(this.costOf(entity));
    this.sent.set(entity, { fields: { ...entity }, values: valuesOf(entity) });
    return entity;
  }

  /** What people build is limited as they build it, and is free here. */
  private costOf(entity: Entity): number {
    const before = this.sent.get(entity);
    if (!before) return entity.creator === undefined ? 0 : weightOf(entity);
    let bytes = 0;
    for (const field of Object.keys(entity) as (keyof Entity)[]) {
      if (entity[field] !== before.fields[field] && !UNCOUNTED.has(field))
        bytes += weightOf(entity[field]);
    }
    valuesOf(entity).forEach((value, index) => {
      if (value !== before.values[index]) bytes += weightOf(value);
    });
    return bytes;
  }

  /** A value that must wait is left out, and goes later with its whole entity. */
  private passPorts({ numbers, others }: PortValues): PortValues {
    const passed: number[] = [];
    const passedOthers: Datum[] = [];
    for (let at = 0; at < numbers.length; at += NUMBERS_PER_PORT) {
      const [id, slot, number] = [numbers[at], numbers[at + 1], numbers[at + 2]];
      const entity = this.entities.get(Math.abs(id));
      if (!entity) continue;
      const { allowance, waiting } = this.laneOf(entity);
      if (waiting.has(entity) || allowance.left <= 0) {
        waiting.add(entity);
        continue;
      }
      allowance.overdraw(weightOf(id < 0 ? others[number] : number));
      passed.push(id, slot, id < 0 ? passedOthers.push(others[number]) - 1 : number);
    }
    return { numbers: Int32Array.from(passed), others: passedOthers };
  }

  private laneOf({ owner }: Entity): Lane {
    let lane = this.lanes.get(owner);
    if (!lane) {
      const factor = owner === ADMIN ? ADMIN_FACTOR : 1;
      const { atOnce, perSecond } = ROOM_LIMITS.changes;
      const now = (): number => secondsAt(this.steps);
      const allowance = new Burst("changes", factor * atOnce, factor * perSecond, now);
      lane = { allowance, waiting: new Set(), cues: new Map() };
      this.lanes.set(owner, lane);
    }
    return lane;
  }
}
