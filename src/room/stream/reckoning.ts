// Dead reckoning. The Broadcast and every Receiver run the same sums on the same corrections, so
// the Broadcast knows exactly where each player believes a thing to be.

import { nearestTurn, type Motion } from "./motion";

/** A position and angles, in `QUANTA`. */
export type Point = number[];

/** Where a thing was at its last correction, and how it has been taken to move in each step since. */
export interface Track {
  from: Point;
  rate: Point;
  age: number;
}

/** Steps of a Point in one unit of distance, and in one degree. */
const QUANTA = { pos: 32, ang: 16 };

/** In units a step. Nothing flies this fast, so it was put there. */
export const LEAP = 64;

/** A thing that has had no correction for this many steps stops, rather than sail through walls. */
const MAX_COAST = 24;

const STILL: Point = [0, 0, 0, 0, 0, 0];

const quantumAt = (axis: number): number => (axis < 3 ? QUANTA.pos : QUANTA.ang);

const pointOf = (pose: number[]): Point =>
  STILL.map((_, axis) => Math.round(pose[axis] * quantumAt(axis)) || 0);

/** In units and degrees. */
export const poseAt = (point: Point): number[] => point.map((part, axis) => part / quantumAt(axis));

export function pointOn({ from, rate, age }: Track): Point {
  const steps = Math.min(age, MAX_COAST);
  return from.map((part, axis) => part + Math.round(rate[axis] * steps));
}

export const rateOn = ({ rate, age }: Track): Point => (age < MAX_COAST ? rate : STILL);

export interface SavedReckoning {
  exact: [id: number, motion: Motion][];
  tracks: [id: number, track: Track][];
}

export class Reckoning {
  /** What was last said exactly of each entity. It holds while the entity has no track. */
  readonly exact: Map<number, Motion>;
  readonly tracks: Map<number, Track>;

  constructor(saved?: SavedReckoning) {
    this.exact = new Map(saved?.exact);
    this.tracks = new Map(saved?.tracks);
  }

  save(): SavedReckoning {
    return { exact: [...this.exact], tracks: [...this.tracks] };
  }

  settle(id: number, motion: Motion): void {
    this.exact.set(id, motion);
    this.tracks.delete(id);
  }

  remove(id: number): void {
    this.exact.delete(id);
    this.tracks.delete(id);
  }

  advance(steps: number): void {
    for (const track of this.tracks.values()) track.age += steps;
  }

  /** What must be added to the believed pose to give this one. */
  errorOf(id: number, motion: Motion): Point {
    const believed = pointOn(this.trackOf(id, 0));
    const actual = pointOf(nearestTurn(motion, poseAt(believed)));
    return actual.map((part, axis) => part - believed[axis]);
  }

  /** `steps` is how many the last `advance` covered. */
  correct(id: number, error: Point, steps: number): void {
    const track = this.trackOf(id, steps);
    const from = pointOn(track).map((part, axis) => part + error[axis]);
    const rate = from.map((part, axis) => (part - track.from[axis]) / track.age);
    const hasLeapt = rate.some((part, axis) => axis < 3 && Math.abs(part) > LEAP * QUANTA.pos);
    this.tracks.set(id, { from, rate: hasLeapt ? STILL : rate, age: 0 });
  }

  private trackOf(id: number, age: number): Track {
    return this.tracks.get(id) ?? { from: pointOf(this.exact.get(id) ?? STILL), rate: STILL, age };
  }
}
