import type { Timeline } from "../replay/timeline";

/** A second world that replays the recording, so as to be ready to run a stopped tick again. */
export class Understudy {
  private world: Timeline | undefined;

  constructor(private readonly lead: Timeline) {}

  /** How much of the way to `moment` it has come, from 0 to 1. */
  shareOf(moment: number): number {
    return this.world ? (this.world.momentsRun + 1) / (moment + 1) : 0;
  }

  approach(moment: number, hasTime: () => boolean): void {
    const world = (this.world ??= this.lead.fork());
    while (world.momentsRun < moment && hasTime()) world.replayMoment();
  }

  /** Gives its world away, to be disposed of by the caller. The next starts from the beginning. */
  take(): Timeline {
    const { world = this.lead.fork() } = this;
    this.world = undefined;
    return world;
  }

  dismiss(): void {
    this.world?.session.dispose();
    this.world = undefined;
  }
}
