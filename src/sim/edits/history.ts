// Undo and redo. The Server notes what each edit really changed, so a step is right however far
// behind the page is. Both are commands, so replaying a run also brings its history back.

import type { Bundle } from "../../chip/bundle";
import type { Entity } from "../../world/entity";
import { contraptionOf } from "../../world/fastenings";
import type { Command } from "../messages";
import type { Server } from "../server";
import { applyEdit } from "./apply";
import { changesBetween, partsOf, type Change, type Part } from "./parts";
import { isCarrying, nameOfStep, subjectsOf } from "./step-names";
import { codeWeightOf, weightOf } from "./weight";

const MAX_STEPS = 200;

interface Step {
  name: string;
  changes: Change[];
  /** Whose things it changes. Whoever takes a player's id later is another entity. */
  owners: Entity[];
  /** Worked out when it is first needed. Code is apart, as steps have it in common. */
  size?: { bytes: number; bundles: Set<Bundle | undefined> };
}

const ownerIn = ({ before, after }: Change): number | undefined => (before ?? after)?.owner;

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
    const name = nameOfStep(this.server.world, commands);
    const carried = this.carriedBy(commands);
    const changes = this.changesBy(perform, carried ? () => carried : this.reachOf(commands));
    let step = carried && this.drag;
    if (step) Object.assign(step, this.stepOf(step.name, joined(step.changes, changes)));
    else if (changes.length > 0) this.add((step = this.stepOf(name, changes)));
    const isHeld = commands.some((command) => command.type === "place" && command.isHeld);
    this.drag = isHeld ? step : undefined;
  }

  /** Takes a step back, and keeps what that changed as the way to come forward again. */
  travel(direction: "undo" | "redo"): void {
    const { server, player } = this;
    const step = this.steps[direction].at(-1);
    if (!step) return;
    const stayers = step.owners.filter((owner) => server.entities.get(owner.id) === owner);
    const owners = new Set<number | undefined>(stayers.map(({ id }) => id));
    const inverse = step.changes
      .filter((change) => owners.has(ownerIn(change)))
      .map((change) => ({ ...change, before: change.after, after: change.before }));
    // A step that is refused stays, to be tried again.
    const admitted = server.rules?.admitChanges(player.id, inverse) ?? inverse;
    this.steps[direction].pop();
    const changes = this.changesBy(
      () => applyEdit(server, player, admitted),
      this.thingsOf(owners),
    );
    this.steps[direction === "undo" ? "redo" : "undo"].push(this.stepOf(step.name, changes));
    this.drag = undefined;
    this.publish();
  }

  /** Rewrites every remembered state of the owner's things, as if it had always been so. */
  amend(owner: Entity, revise: (part: Part) => Part): void {
    for (const step of [...this.steps.undo, ...this.steps.redo]) {
      if (!step.owners.includes(owner)) continue;
      step.changes = step.changes.map((change) => ({
        ...change,
        before: change.before && revise(change.before),
        after: change.after && revise(change.after),
      }));
    }
  }

  private stepOf(name: string, changes: Change[]): Step {
    const ids = new Set(changes.flatMap((change) => ownerIn(change) ?? []));
    const owners = [...ids].flatMap((id) => this.server.entities.get(id) ?? []);
    return { name, changes, owners, size: undefined };
  }

  private add(step: Step): void {
    const steps = [...this.steps.undo, step].slice(-MAX_STEPS);
    const bytes = this.server.rules?.historyBytes(this.player.id);
    this.steps.undo = bytes === undefined ? steps : latestWithin(steps, bytes);
    this.steps.redo = [];
    this.publish();
  }

  private publish(): void {
    const { undo, redo } = this.steps;
    this.player.nextSteps = { undo: undo.at(-1)?.name, redo: redo.at(-1)?.name };
    this.server.world.touch(this.player);
  }

  private changesBy(action: () => void, watched: () => Iterable<Entity>): Change[] {
    const { server } = this;
    const before = partsOf(server, watched());
    action();
    return changesBetween(before, partsOf(server, watched()));
  }

  /** The player's own things, and those of anyone whose thing the commands name. */
  private reachOf(commands: readonly Command[]): () => Entity[] {
    const { world, rules } = this.server;
    const named = subjectsOf(commands).flatMap((key) => world.withKey(key) ?? []);
    const editable = named.filter((entity) => rules?.mayChange(this.player.id, entity) ?? true);
    return this.thingsOf(new Set([this.player.id, ...editable.map(({ owner }) => owner)]));
  }

  private thingsOf(owners: ReadonlySet<number | undefined>): () => Entity[] {
    return () => [...this.server.entities.values()].filter(({ owner }) => owners.has(owner));
  }

  /** What the commands move, if they do nothing else. A drag need not look at the whole world. */
  private carriedBy(commands: readonly Command[]): Set<Entity> | undefined {
    if (!commands.every(isCarrying)) return undefined;
    const { world, rules } = this.server;
    const carried = new Set<Entity>();
    for (const { key } of commands) {
      const entity = world.withKey(key);
      if (!entity || carried.has(entity) || rules?.mayChange(this.player.id, entity) === false)
        continue;
      for (const member of contraptionOf(world.entities, entity)) carried.add(member);
    }
    return carried;
  }
}

/** The last step is always kept. */
function latestWithin(steps: Step[], most: number): Step[] {
  const counted = new Set<Bundle | undefined>();
  let total = 0;
  for (let index = steps.length - 1; index >= 0; index--) {
    const { bytes, bundles } = (steps[index].size ??= sizeOf(steps[index].changes));
    total += bytes;
    for (const bundle of bundles) {
      if (!counted.has(bundle)) total += codeWeightOf(bundle);
      counted.add(bundle);
    }
    if (total > most) return steps.slice(Math.min(index + 1, steps.length - 1));
  }
  return steps;
}

function sizeOf(changes: Change[]): NonNullable<Step["size"]> {
  const parts = changes.flatMap(({ before, after }) => [before, after]).filter((part) => !!part);
  return {
    bytes: weightOf(parts.map((part) => ({ ...part, bundle: undefined }))),
    bundles: new Set(parts.map(({ bundle }) => bundle)),
  };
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
