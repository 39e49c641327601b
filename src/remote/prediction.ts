import { TEACHER } from "../room/protocol";
import type { Command } from "../sim/messages";
import type { Entity } from "../world/entity";
import { contraptionOf } from "../world/fastenings";
import { poseToWorld, relativePose, type Pose } from "../world/geometry";
import { applyChanges, packMotions, type Changes } from "../world/replica";
import { PredictedWalk } from "./predicted-walk";

/** Where a thing has been put. It is shown there until the room has obeyed order `until`. */
interface Grip {
  pose: Partial<Pose>;
  until: number;
}

/** Shows a player's own walking and dragging at once, ahead of the room's word. */
export class Prediction {
  /** The world as the room has told it. */
  private readonly actual = new Map<number, Entity>();
  private readonly grips = new Map<Entity, Grip>();
  private walk: PredictedWalk | undefined;
  /** What the last tick showed elsewhere than it was. */
  private displaced: number[] = [];

  constructor(private readonly player: number) {}

  /** Notes a command as it is given. */
  expect(command: Command, order: number): void {
    if (command.type === "edit") for (const part of command.commands) this.expect(part, order);
    if (command.type === "steer") this.ownWalk()?.steer(command.stride, command.aim, order);
    if (command.type !== "place") return;
    const entity = [...this.actual.values()].find(({ key }) => key === command.key);
    if (!entity || (entity.owner !== this.player && this.player !== TEACHER)) return;
    const held = this.grips.get(entity);
    if (!held && !command.isHeld) return;
    const pose = { ...held?.pose, ...command.pose };
    this.grips.set(entity, { pose, until: command.isHeld ? Infinity : order });
  }

  /** One tick's changes, with the guesses laid over them. They include the orders up to `obeyed`. */
  amend(changes: Changes, obeyed: number, isInterlude: boolean): Changes {
    const { actual, grips } = this;
    applyChanges(actual, changes);
    for (const [entity, { until }] of grips)
      if (until <= obeyed || !actual.has(entity.id)) grips.delete(entity);
    const body = this.walk?.step(obeyed, isInterlude);
    const guesses = [...grips].flatMap(([entity, { pose }]) => this.carried(entity, pose));
    if (body) guesses.push(body);

    const ids = guesses.map(({ id }) => id);
    const returned = this.displaced.flatMap((id) =>
      ids.includes(id) ? [] : (actual.get(id) ?? []),
    );
    this.displaced = ids;
    // Of two motions of one entity, the later counts.
    return { ...changes, moved: changes.moved.concat(packMotions([...returned, ...guesses])) };
  }

  dispose(): void {
    this.walk?.dispose();
  }

  private ownWalk(): PredictedWalk | undefined {
    const player = this.actual.get(this.player);
    return (this.walk ??= player && new PredictedWalk(player, this.actual));
  }

  private carried(handle: Entity, { pos = handle.pos, ang = handle.ang }: Partial<Pose>): Entity[] {
    return contraptionOf(this.actual, handle).map((member) => ({
      ...member,
      ...poseToWorld(relativePose(member, handle), { pos, ang }),
    }));
  }
}
