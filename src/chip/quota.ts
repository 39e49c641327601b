import { FatalError, where, type LuaState } from "../lua";
import { libraryError } from "./failure";

/** What a unit of counted work takes in LuaJIT's interpreter. See docs/architecture.md. */
export const SECONDS_PER_WORK_UNIT = 1.4e-9;

/** Average seconds per tick. */
export const CPU_LIMITS = { server: 0.005, ownClient: 0.015, otherClient: 0.006 };

/** How far the average moves towards each tick's use. */
const AVERAGE_WEIGHT = 0.01;

/** Stops work that takes far longer here than it is counted as. Ordinary code meets the quota first. */
const MAX_REAL_SECONDS_PER_TICK = 15;

/** A guest's average follows ten times as fast, so that an endless loop ends ten times as soon. */
const GUEST_AVERAGE_WEIGHT = 0.1;
const GUEST_REAL_SECONDS = { oneTick: 1, average: 0.03 };

/** What a room says of a guest. */
export interface Tenancy {
  /** The average that the room's budget has space for. */
  pace(): number;
  /** While this holds, no single tick may pass the limit. */
  isOnProbation(): boolean;
}

/** The game's CPU quota, on simulated CPU time. */
export class Quota {
  /** The fraction of the limit past which a catchable warning is thrown. */
  softFraction = Infinity;
  /** Whether the chip has asked for its limit, and so may be pacing itself by it. */
  isPaced = false;
  /** A guest's average over about 100 ticks. */
  load = 0;
  private realLoad = 0;
  private readonly weight: number;
  private workBeforeTick = 0;
  private realSecondsBeforeTick = 0;
  private settledAverage = 0;

  /** `factor` tells how many times the game's limit the user allows. Infinity lifts it. */
  constructor(
    private readonly lua: LuaState,
    private readonly limitInGame: number,
    private readonly factor: () => number,
    private readonly tenancy?: Tenancy,
  ) {
    this.weight = tenancy ? GUEST_AVERAGE_WEIGHT : AVERAGE_WEIGHT;
  }

  /** Chips still read a limit when it is lifted, as many pace themselves by it. */
  get limit(): number {
    return this.limitInGame * (this.isEnforced ? this.factor() : 1);
  }

  /** The limit that the chip is told. In a busy room it is lower, so that chips can make way. */
  askLimit(): number {
    this.isPaced = true;
    return Math.min(this.limit, this.tenancy?.pace() ?? Infinity);
  }

  /** How much of its owner's quota it takes, from 0 to 1. */
  get share(): number {
    return this.isEnforced ? this.average / this.limit : 0;
  }

  /** Seconds used since the chip started. */
  get total(): number {
    return this.lua.work * SECONDS_PER_WORK_UNIT;
  }

  /** Seconds used in this tick. */
  get used(): number {
    return (this.lua.work - this.workBeforeTick) * SECONDS_PER_WORK_UNIT;
  }

  /** The moving average, counting this tick so far. */
  get average(): number {
    return this.settledAverage + (this.used - this.settledAverage) * this.weight;
  }

  /** The seconds that are in the average, and that idle ticks would pay back. */
  get backlog(): number {
    return this.average / this.weight;
  }

  endTick(): void {
    if (this.tenancy && this.isEnforced) {
      this.load += (this.used - this.load) * AVERAGE_WEIGHT;
      this.realLoad += (this.realSecondsUsed - this.realLoad) * AVERAGE_WEIGHT;
    }
    this.settledAverage = this.average;
    this.workBeforeTick = this.lua.work;
    this.realSecondsBeforeTick = this.lua.realSeconds;
  }

  /** Throws an error that nothing can catch when the limit is passed. */
  checkLimit(): void {
    if (!this.isEnforced) return;
    if (this.average > this.limit) {
      throw exceeded(`The quota is an average of ${Math.round(this.limit * 1000)} ms per tick.`);
    }
    if (this.realSecondsUsed > MAX_REAL_SECONDS_PER_TICK) {
      throw exceeded(`One tick may take at most ${MAX_REAL_SECONDS_PER_TICK} real seconds.`);
    }
    if (this.tenancy) this.checkGuest(this.tenancy);
  }

  /** Also throws the soft quota's warning, so it is only for when Lua is there to catch it. */
  check(): void {
    this.checkLimit();
    if (this.softFraction === Infinity) return;
    if (this.average > this.askLimit() * this.softFraction)
      throw libraryError("CPU usage warning!");
  }

  private checkGuest(tenancy: Tenancy): void {
    const { oneTick, average } = GUEST_REAL_SECONDS;
    if (this.realSecondsUsed > oneTick || this.realLoad > average) {
      throw exceeded(
        `In a room, one tick may take ${oneTick} real second, and an average one ${average * 1000} ms.`,
      );
    }
    if (this.used > this.limit && tenancy.isOnProbation()) {
      throw exceeded(
        `Its owner's chips keep running away, so for a few seconds no tick may pass ${this.limit * 1000} ms.`,
      );
    }
  }

  private get realSecondsUsed(): number {
    return this.lua.realSeconds - this.realSecondsBeforeTick;
  }

  private get isEnforced(): boolean {
    return this.factor() !== Infinity;
  }
}

function exceeded(limit: string): FatalError {
  return new FatalError(`${where(1)}CPU usage exceeded! ${limit}`);
}
