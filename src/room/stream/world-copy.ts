import type { Entity } from "../../world/entity";
import { portValuesOf } from "../../world/port-values";
import type { Datum } from "../../world/ports";
import type { Changes } from "../../world/replica";
import type { Baseline, CommonStep } from "./format";
import { motionFields, type Motion } from "./motion";
import { MotionCopy } from "./motion-copy";
import { applyPatch, type Fields, type Patch } from "./patches";
import { copyOf } from "./plain-data";

/** The world as one player has been told it, from which their Client's changes are made. */
export class WorldCopy {
  readonly motion: MotionCopy;
  private readonly entities: Map<number, Fields>;
  /** The player's own entity, which takes the place of what others are told of it. */
  private readonly self = {} as Fields;

  constructor(
    private readonly player: number,
    { entities, reckoning }: Baseline,
  ) {
    this.entities = new Map(entities.map((fields) => [fields.id, fields]));
    this.motion = new MotionCopy(player, reckoning);
  }

  whole(): Changes {
    const changed = [...this.entities.keys()].map((id) => this.entityOf(id));
    return { changed, moved: [], removed: [] };
  }

  /** `body` is the player's own motion after `stepsLeft`, of which this is the first. */
  step(step: CommonStep, self: Patch | undefined, body: Motion, stepsLeft: number): Changes {
    const { entities, motion, player } = this;
    const { removed = [], created = [], patches = [] } = step;
    const changed = new Set<number>();
    const values: [id: number, slot: number, value: Datum][] = [];
    for (const id of removed) {
      entities.delete(id);
      motion.remove(id);
    }
    for (const [fields, start] of created) {
      entities.set(fields.id, fields);
      motion.create(fields.id, start);
      changed.add(fields.id);
    }
    for (const [id, patch] of patches) {
      applyPatch(entities.get(id) as Fields, patch);
      if (Array.isArray(patch)) for (const [slot, value] of patch) values.push([id, slot, value]);
      else if (id !== player) changed.add(id);
    }
    if (self) {
      applyPatch(this.self, self);
      changed.add(player);
    }

    const moved: number[] = [];
    for (const id of motion.step(stepsLeft, body))
      if (!changed.has(id)) moved.push(id, ...(motion.shown.get(id) ?? []));
    const ports = values.length > 0 ? portValuesOf(values) : undefined;
    return { changed: [...changed].map((id) => this.entityOf(id)), moved, ports, removed };
  }

  /** A copy, as the Client makes it its own. */
  private entityOf(id: number): Entity {
    const fields = id === this.player ? this.self : this.entities.get(id);
    const motion = motionFields(this.motion.shown.get(id) ?? []);
    return Object.assign(copyOf(fields) as Fields, motion);
  }
}
