import { TICK_SECONDS } from "../../world/clock";
import { add, basisOf, scale, type Vec3 } from "../../world/geometry";
import { readCorrections } from "./corrections";
import type { MotionNews } from "./format";
import { nearestTurn, uprightTurn, type Motion } from "./motion";
import { isSame } from "./plain-data";
import {
  LEAP,
  pointOn,
  poseAt,
  rateOn,
  Reckoning,
  type SavedReckoning,
  type Track,
} from "./reckoning";

/** Spreads each packet's motion evenly over its steps. */
export class MotionCopy {
  /** As of the last step. */
  readonly shown: Map<number, Motion>;
  private readonly reckoning: Reckoning;
  /** Where things will be at the packet's last step. */
  private readonly goals = new Map<number, Motion>();

  constructor(
    private readonly player: number,
    saved: SavedReckoning,
  ) {
    this.reckoning = new Reckoning(saved);
    this.shown = new Map(saved.exact);
    for (const [id, track] of saved.tracks) this.shown.set(id, motionOn(track));
  }

  /** Call before the `steps` that the news covers. */
  start({ corrections, exact }: MotionNews, steps: number): void {
    const { reckoning, goals } = this;
    reckoning.advance(steps);
    for (const [id, motion] of exact) reckoning.settle(id, motion);
    for (const { id, error } of readCorrections(corrections)) reckoning.correct(id, error, steps);
    goals.clear();
    for (const [id, motion] of exact) goals.set(id, motion);
    for (const [id, track] of reckoning.tracks) goals.set(id, motionOn(track));
  }

  create(id: number, motion: Motion): void {
    this.reckoning.settle(id, motion);
    this.shown.set(id, motion);
  }

  remove(id: number): void {
    this.reckoning.remove(id);
    this.shown.delete(id);
    this.goals.delete(id);
  }

  /** Takes one of `stepsLeft`, and returns the ids that moved. `body` is the player's own goal. */
  step(stepsLeft: number, body: Motion): number[] {
    const moved: number[] = [];
    for (const [id, goal] of this.goals.set(this.player, body)) {
      const shown = this.shown.get(id);
      if (!shown || isSame(shown, goal)) continue;
      const next = approach(shown, goal, stepsLeft);
      // The page takes up this aim when a seat or a chip turns the player, in whichever step.
      if (id === this.player) next.splice(3, 3, ...goal.slice(3, 6));
      this.shown.set(id, next);
      moved.push(id);
    }
    return moved;
  }
}

function approach(shown: Motion, goal: Motion, stepsLeft: number): Motion {
  const isLeap = [0, 1, 2].some((axis) => Math.abs(goal[axis] - shown[axis]) > LEAP * stepsLeft);
  if (stepsLeft === 1 || isLeap) return [...goal];
  const pose = nearestTurn(goal, shown).map(
    (part, axis) => shown[axis] + (part - shown[axis]) / stepsLeft,
  );
  return [...uprightTurn(pose), ...goal.slice(6)];
}

/** Velocity and spin are not sent: they follow from how the pose changes. */
function motionOn(track: Track): Motion {
  const pose = poseAt(pointOn(track));
  const [x, y, z, pitching, yawing, rolling] = poseAt(rateOn(track)).map(
    (part) => part / TICK_SECONDS,
  );
  const pitchAxis = basisOf([0, pose[4], 0]).left;
  const rollAxis = basisOf([pose[3], pose[4], 0]).forward;
  const tilting: Vec3 = add(scale(pitchAxis, pitching), scale(rollAxis, rolling));
  return [...uprightTurn(pose), x, y, z, ...add(tilting, [0, 0, yawing])];
}
