const STRIDE_MILLISECONDS = 500;

/**
 * The real clock as a recorded run sees it. It moves in strides from the start of each tick, so an
 * ordinary tick sees it stand still. For a slow one, it is enough to note which readings moved it.
 */
export class CoarseClock {
  private time = 0;
  private readings = 0;
  /** Pairs of a reading's number and the milliseconds that it added. */
  private jumps: number[] = [];
  private replayed = 0;
  /** The real time of the last jump. Absent in a replay. */
  private jumpedAt: number | undefined;

  constructor(private readonly realClock: () => number = () => 0) {}

  readonly read = (): number => {
    const { jumps, jumpedAt } = this;
    this.readings++;
    if (jumpedAt === undefined) {
      if (jumps[this.replayed] !== this.readings) return this.time;
      this.replayed += 2;
      return (this.time += jumps[this.replayed - 1]);
    }
    const passed = Math.floor(this.realClock() - jumpedAt);
    if (passed < STRIDE_MILLISECONDS) return this.time;
    this.jumpedAt = jumpedAt + passed;
    jumps.push(this.readings, passed);
    return (this.time += passed);
  };

  /** Starts a new tick, and returns the list to which its jumps will be added. */
  record(): number[] {
    this.replay([]);
    this.jumpedAt = this.realClock();
    return this.jumps;
  }

  /** Starts a tick that has run before. */
  replay(jumps: number[] = []): void {
    this.jumps = jumps;
    this.jumpedAt = undefined;
    this.readings = this.replayed = 0;
  }
}
