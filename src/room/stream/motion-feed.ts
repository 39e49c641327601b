import { MAX_PLAYERS, type Entities, type Entity } from "../../world/entity";
import { isWithin } from "../../world/geometry";
import { NUMBERS_PER_MOTION } from "../../world/replica";
import { bytesFor, readCorrections, writeCorrections, type Correction } from "./corrections";
import type { MotionNews } from "./format";
import { motionFields, motionOf, type Motion } from "./motion";
import { isSame } from "./plain-data";
import { Reckoning } from "./reckoning";

/** For each packet: 14 kB a second. */
const MOTION_BYTES = 840;
const BYTES_PER_EXACT = 64;
/** However much else moves, this many things in a packet may come to rest. */
const MIN_EXACT = 2;
const STEPS_TO_REST = 8;
/** An error of one quantum in an angle matters this much, beside one in a position. */
const ANGLE_WEIGHT = 0.5;

/** An entity whose true motion the players have not been told exactly. */
interface Mover {
  entity: Entity;
  motion: Motion;
  /** The step in which it last changed. */
  movedAt: number;
}

/** Spends a fixed number of bytes on the motion that players have most wrong. */
export class MotionFeed {
  readonly reckoning = new Reckoning();
  private readonly movers = new Map<number, Mover>();
  /** They are corrected from the next packet on, as a Receiver corrects before it creates. */
  private readonly born = new Set<number>();
  private step = 0;

  trueMotionOf(id: number): Motion | undefined {
    return this.movers.get(id)?.motion ?? this.reckoning.exact.get(id);
  }

  remove(id: number): void {
    this.reckoning.remove(id);
    this.movers.delete(id);
  }

  create(id: number, motion: Motion): void {
    this.reckoning.settle(id, motion);
    this.born.add(id);
  }

  /** Call once for each step, after `remove` and `create`. */
  follow(changed: Entity[], moved: number[], live: Entities): void {
    this.step++;
    for (const entity of changed) this.note(entity.id, motionOf(entity), live);
    for (let at = 0; at < moved.length; at += NUMBERS_PER_MOTION)
      this.note(moved[at], moved.slice(at + 1, at + NUMBERS_PER_MOTION), live);
  }

  /** The news of the last `steps`, and about how many bytes it takes. */
  take(steps: number): { news: MotionNews; bytes: number } {
    const { reckoning } = this;
    reckoning.advance(steps);
    const movers = [...this.movers].filter(([id]) => !this.born.has(id));
    this.born.clear();

    const wanted = movers
      .map(([id, { motion }]) => ({ id, error: reckoning.errorOf(id, motion) }))
      .filter(({ error }) => error.some(Boolean));
    const spare = wanted.reduce((bytes, { error }) => bytes - bytesFor(error), MOTION_BYTES);
    const exact = movers
      .filter(([id, mover]) => this.isDueExactly(id, mover))
      .slice(0, Math.max(MIN_EXACT, spare / BYTES_PER_EXACT))
      .map(([id, { motion }]): [number, Motion] => [id, motion]);
    for (const [id, motion] of exact) {
      reckoning.settle(id, motion);
      this.movers.delete(id);
    }

    const exactBytes = exact.length * BYTES_PER_EXACT;
    const moving = wanted.filter(({ id }) => this.movers.has(id));
    const corrections = writeCorrections(worstOf(moving, MOTION_BYTES - exactBytes));
    for (const { id, error } of readCorrections(corrections)) reckoning.correct(id, error, steps);
    return { news: { corrections, exact }, bytes: corrections.length + exactBytes };
  }

  private note(id: number, motion: Motion, live: Entities): void {
    const entity = live.get(id);
    if (entity && !isSame(motion, this.trueMotionOf(id)))
      this.movers.set(id, { entity, motion, movedAt: this.step });
  }

  private isDueExactly(id: number, mover: Mover): boolean {
    if (this.step - mover.movedAt >= STEPS_TO_REST) return true;
    return !this.reckoning.tracks.has(id) && isPlaced(mover);
  }
}

/** Whether a person may have put it there, and may move it again from the numbers that they see. */
function isPlaced({ entity: { type, creator, parent }, motion }: Mover): boolean {
  const { vel, spin } = motionFields(motion);
  const isBuilt = type !== "player" && creator === undefined && !parent;
  return isBuilt && isWithin(vel, 0) && isWithin(spin, 0);
}

/** All the players, and then as many of the largest errors as fit. The rest grow until they do. */
function worstOf(corrections: Correction[], bytes: number): Correction[] {
  return corrections
    .map((correction) => ({ correction, weight: weightOf(correction) }))
    .sort((a, b) => b.weight - a.weight)
    .map(({ correction }) => correction)
    .filter(({ id, error }) => (bytes -= bytesFor(error)) >= 0 || id <= MAX_PLAYERS);
}

function weightOf({ id, error }: Correction): number {
  if (id <= MAX_PLAYERS) return Number.MAX_VALUE;
  return error.reduce((sum, part, axis) => sum + Math.abs(part) * (axis < 3 ? 1 : ANGLE_WEIGHT), 0);
}
