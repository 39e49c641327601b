import type { Part } from "./circuit";
import { labelOf, type Entity } from "./entity";
import { loopsInOrder } from "./loops";

/** A part of a loop that changes no more often than this in a tick is only a bystander. */
const CALM_CHANGES = 2;
const MOST_NAMED = 12;

export interface OscillationListener {
  touch(entity: Entity): void;
  /** Comes once for a loop, and again only if it is rewired. */
  warn(player: number, text: string): void;
}

/** Keeps `isOscillating` set on the loops that will not come to rest. */
export class Oscillation {
  /** Parts that have reached a limit in a way that a passing glitch cannot explain. */
  readonly suspects = new Set<Part>();
  readonly reported = new Set<Part>();
  private marked = new Set<Entity>();
  private found = new Set<Entity>();

  constructor(private readonly listener: OscillationListener) {}

  /** Looks for loops through the suspects, before the counts of `period` are forgotten. */
  examine(period: number): void {
    if (this.suspects.size === 0) return;
    const targetsOf = ({ outgoing }: Part): Part[] => [...outgoing].map(({ target }) => target);
    for (const group of loopsInOrder(this.suspects, targetsOf)) {
      if (!group.some((part) => this.suspects.has(part))) continue;
      if (group.length === 1 && !targetsOf(group[0]).includes(group[0])) continue;
      const loop = group.filter(({ outlets }) =>
        outlets.some((outlet) => outlet.usesIn(period) > CALM_CHANGES),
      );
      for (const { entity } of loop) this.found.add(entity);
      if (loop.some((part) => !this.reported.has(part))) this.report(loop);
    }
    this.suspects.clear();
  }

  endTick(): void {
    const { marked, found } = this;
    if (marked.size + found.size === 0) return;
    for (const entity of [...marked, ...found]) {
      if (marked.has(entity) === found.has(entity)) continue;
      entity.isOscillating = found.has(entity);
      this.listener.touch(entity);
    }
    this.marked = found;
    this.found = new Set();
  }

  private report(loop: Part[]): void {
    for (const part of loop) this.reported.add(part);
    const entities = loop.map(({ entity }) => entity).sort((a, b) => a.id - b.id);
    const names = entities.slice(0, MOST_NAMED).map(labelOf).join(", ");
    const more = loop.length > MOST_NAMED ? ` and ${loop.length - MOST_NAMED} more` : "";
    this.listener.warn(
      entities[0].owner,
      `A feedback loop oscillates through ${names}${more}. It never settles, so its values mean nothing. Break it, or put a Latch or a Delay in it.`,
    );
  }
}
