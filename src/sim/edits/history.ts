// Undo and redo. The Server notes what each edit really changed, so a step is right however far
// behind the page is. Both are commands, so replaying a run also brings its history back.

import type { Entity } from "../../world/entity";
import { contraptionOf } from "../../world/fastenings";
import type { Command } from "../messages";
import type { Server } from "../server";
import { applyEdit } from "./apply";
import { changesBetween, partsOf, type Change, type Part } from "./parts";
import { nameOfStep } from "./step-names";

const MAX_STEPS = 200;

interface Step {
  name: string;
  changes: Change[];
}

/** One player's edits. */
export class History {
  private readonly steps = { undo: [] as Step[], redo: [] as Step[] };
  /** The latest step, while it is a drag that has not been let go. */
  private drag: Step | undefined;

  constructor(
    private readonly server: Server,
    private readonly player: Entity,
  ) {}

  /** Runs `perform`, which carries out the commands. If nothing changes, there is no step. */
  record(commands: readonly Command[], perform: () => void): void {
    const name = nameOfStep(this.server.entities, commands);
    const carried = this.carriedBy(commands);
    const changes = this.changesBy(perform, carried);
    let step = carried && this.drag;
    if (step) step.changes = joined(step.changes, changes);
    else if (changes.length > 0) this.add((step = { name, changes }));
    const isHeld = commands.some((command) => command.type === "place" && command.isHeld);
    this.drag = isHeld ? step : undefined;
  }

  /** Takes a step back, and keeps what that changed as the way to come forward again. */
  travel(direction: "undo" | "redo"): void {
    const step = this.steps[direction].pop();
    if (!step) return;
    const inverse = step.changes.map((change) => ({
      ...change,
      before: change.after,
      after: change.before,
    }));
    const changes = this.changesBy(() => applyEdit(this.server, this.player, inverse));
    this.steps[direction === "undo" ? "redo" : "undo"].push({ name: step.name, changes });
    this.drag = undefined;
    this.publish();
  }

  /** Rewrites every remembered state of an entity, as if it had always been so. */
  amend(revise: (part: Part) => Part): void {
    for (const step of [...this.steps.undo, ...this.steps.redo]) {
      step.changes = step.changes.map((change) => ({
        ...change,
        before: change.before && revise(change.before),
        after: change.after && revise(change.after),
      }));
    }
  }

  private add(step: Step): void {
    this.steps.undo = [...this.steps.undo, step].slice(-MAX_STEPS);
    this.steps.redo = [];
    this.publish();
  }

  private publish(): void {
    const { undo, redo } = this.steps;
    this.player.nextSteps = { undo: undo.at(-1)?.name, redo: redo.at(-1)?.name };
    this.server.world.touch(this.player);
  }

  private changesBy(action: () => void, only?: Iterable<Entity>): Change[] {
    const { server } = this;
    const before = partsOf(server, only ?? server.entities.values());
    action();
    return changesBetween(before, partsOf(server, only ?? server.entities.values()));
  }

  /** What the commands move, if they do nothing else. A drag need not look at the whole world. */
  private carriedBy(commands: readonly Command[]): Entity[] | undefined {
    const keys = new Set<string>();
    for (const command of commands) {
      if (command.type !== "place" && command.type !== "grab") return undefined;
      keys.add(command.key);
    }
    const { entities } = this.server;
    return [...entities.values()]
      .filter(({ key }) => keys.has(key))
      .flatMap((entity) => contraptionOf(entities, entity));
  }
}

/** Two moves as one. */
function joined(earlier: Change[], later: Change[]): Change[] {
  const changes = new Map(later.map((change) => [change.key, change]));
  for (const first of earlier) {
    const pose = changes.get(first.key)?.after?.pose;
    changes.set(
      first.key,
      pose && first.after ? { ...first, after: { ...first.after, pose } } : first,
    );
  }
  return [...changes.values()];
}
