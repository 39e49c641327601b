import type { Entities, Entity } from "../world/entity";
import {
  add,
  clamp,
  dot,
  length,
  scale,
  subtract,
  type Angles,
  type Vec3,
} from "../world/geometry";
import { Walker, type Stride } from "../world/walker";
import { Surroundings } from "./surroundings";

/** The share of a mistake that is put right in each tick. */
const EASING = 0.15;
/** A mistake of this many units is a teleport, and one below the other is none. */
const [TELEPORT, NEGLIGIBLE] = [128, 0.05];
/** Ticks by which the room may be later than it was last time, and the most that it may be. */
const [SLACK, LONGEST_LAG] = [8, 66];

/**
 * Walks a player ahead of the room, by the room's own rules. The room follows the same path a
 * round trip later, so only its distance from that path is a mistake, and that is eased away.
 */
export class PredictedWalk {
  private readonly surroundings = new Surroundings();
  private readonly body: Entity;
  private readonly walker: Walker;
  /** Where the body has been that the room may not have reached yet, oldest first. */
  private path: Vec3[] = [];
  private unobeyed: { order: number; tick: number }[] = [];
  private tick = 0;
  private lag = 0;
  private ticksAtRest = Infinity;

  /** `actual` is the player as the room last told of them, among `entities`. */
  constructor(
    private readonly actual: Entity,
    private readonly entities: Entities,
  ) {
    this.body = { ...actual };
    this.walker = new Walker(this.surroundings.physics, this.body, entities);
  }

  steer(stride: Stride, aim: Angles, order: number): void {
    this.walker.stride = stride;
    this.body.ang = aim;
    this.unobeyed.push({ order, tick: this.tick });
  }

  /** Advances one tick. Gives the player as they should be shown, unless that is as they are. */
  step(obeyed: number, isInterlude: boolean): Entity | undefined {
    const { actual, body, walker } = this;
    const lag = this.measureLag(obeyed);
    if (this.unobeyed.length === 0 || actual.turns !== body.turns) body.ang = actual.ang;
    Object.assign(body, { turns: actual.turns, traits: actual.traits, actions: actual.actions });

    const isAtRest = !isMoving(walker.stride) && walker.isOnGround;
    this.ticksAtRest = isAtRest ? this.ticksAtRest + 1 : 0;
    if (actual.seat !== undefined || actual.diedAt !== undefined) this.ticksAtRest = Infinity;
    if (this.ticksAtRest > lag) this.drift();
    else this.walk(lag, isInterlude);
    return body.pos === actual.pos && body.ang === actual.ang ? undefined : body;
  }

  dispose(): void {
    this.surroundings.physics.dispose();
  }

  /** How many ticks the room may be behind. */
  private measureLag(obeyed: number): number {
    const tick = ++this.tick;
    const answered = this.unobeyed.find(({ order }) => order <= obeyed);
    if (answered) this.lag = tick - answered.tick;
    this.unobeyed = this.unobeyed.filter(({ order }) => order > obeyed);
    const waited = tick - (this.unobeyed.at(0)?.tick ?? tick);
    return Math.min(Math.max(this.lag, waited) + SLACK, LONGEST_LAG);
  }

  private walk(lag: number, isInterlude: boolean): void {
    const { actual, body, walker } = this;
    this.path = [...this.path.slice(-lag), body.pos];
    const mistake = offsetFromPath(actual.pos, this.path);
    if (length(mistake) > TELEPORT) {
      this.path = [];
      body.pos = actual.pos;
    } else if (length(mistake) > NEGLIGIBLE) {
      const shift = scale(mistake, EASING);
      const [x, y, z] = add(body.pos, shift);
      this.path = this.path.map((point) => add(point, shift));
      body.pos = [x, y, Math.max(z, 0)];
    }
    if (isInterlude) return;
    this.surroundings.gather(this.entities, body.pos);
    walker.teleport();
    walker.step();
  }

  /** With nothing to foresee, the body goes where the room takes it. */
  private drift(): void {
    const { actual, body } = this;
    const offset = scale(subtract(body.pos, actual.pos), 1 - EASING);
    const isCarried = actual.seat !== undefined || actual.vel.some(Boolean);
    const isThere = isCarried || length(offset) < NEGLIGIBLE || length(offset) > TELEPORT;
    body.pos = isThere ? actual.pos : add(actual.pos, offset);
    body.vel = actual.vel;
    this.path = [];
  }
}

const isMoving = ({ forward, left, jump }: Stride): boolean => forward !== 0 || left !== 0 || jump;

/** From the nearest point of the line through `path`. */
function offsetFromPath(point: Vec3, path: Vec3[]): Vec3 {
  const offsets = path.map((start, index) => {
    const along = subtract(path.at(index + 1) ?? start, start);
    const offset = subtract(point, start);
    const share = clamp(dot(offset, along) / dot(along, along) || 0, 0, 1);
    return subtract(offset, scale(along, share));
  });
  return offsets.reduce((best, offset) => (length(offset) < length(best) ? offset : best));
}
