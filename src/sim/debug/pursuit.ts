import type { Instance } from "../../chip/instance";
import type { Session } from "../session";
import type { Motion } from "./protocol";

/** Names one copy of one start of a chip, in every replay alike. */
export function copyOf({ entity, run, host }: Instance): string {
  return `${entity.id} ${run} ${host.playerId}`;
}

/** Where in a tick, and how deep in which chip's stack, a step is. */
export interface Footing {
  count: number;
  copy: string;
  depth: number;
  /** The depth at which the chip's callback was entered. */
  base: number;
}

/** Looks, among the steps that follow one, for where a motion from it ends. Breakpoints apart. */
export class Pursuit {
  /** The deepest frame that it may end in. Those above are other calls than the ones it began in. */
  private floor: number;

  constructor(
    readonly from: Footing,
    readonly motion: Motion,
  ) {
    this.floor = motion === "in" ? 0 : from.depth - (motion === "out" ? 1 : 0);
  }

  /** False once its chip has been removed or started again. */
  canEndIn({ server }: Session): boolean {
    const [entity, run] = this.from.copy.split(" ").map(Number);
    return server.entities.get(entity)?.chip?.run === run;
  }

  /** Frames above `depth` have returned. */
  descendTo(depth: number): void {
    this.floor = Math.min(this.floor, depth);
  }

  /** Once the callback that it began in has returned, any line of the same copy will do. */
  endsAt(depth: number, copy = this.from.copy): boolean {
    const { floor, from, motion } = this;
    return motion !== "continue" && (depth <= floor || floor <= from.base) && copy === from.copy;
  }
}
