import { secondsAt } from "../world/clock";
import { Burst, type Rate } from "./burst";
import type { Instance } from "./instance";
import { ROOM_LIMITS } from "./room-limits";
import { byOwner, highest } from "./room-memory";

/** The seconds of CPU that a player's chips may use and never pay back, as they have stopped. */
const RUNAWAYS = { atOnce: 0.1, perSecond: 0.06 };
/** How much of the budget chips that pace themselves are led to fill. */
const PACED_SHARE = 0.85;
const SLOWEST_PACE = 0.0001;

const loadOf = (chips: Instance[]): number => chips.reduce((sum, { quota }) => sum + quota.load, 0);

/** Shares one realm's CPU among its guests. */
export class RoomCpu {
  /** Seconds in a tick that the budget has room for, for each owner whose chips ask. */
  pace = Infinity;
  private readonly runaways = new Map<number, Burst>();
  private readonly visits = new Map<string, Burst>();

  constructor(
    private readonly guests: () => Instance[],
    private readonly host: { tick: number },
  ) {}

  /** Whether so many of the owner's chips have run away that the rest may not burst for a while. */
  isOnProbation(owner: number): boolean {
    return (this.runaways.get(owner)?.left ?? 1) <= 0;
  }

  noteStop({ entity: { owner }, quota }: Instance): void {
    const allowance = this.runaways.get(owner) ?? this.burst(RUNAWAYS);
    this.runaways.set(owner, allowance);
    allowance.overdrawBriefly(quota.backlog);
  }

  /** What is left of the CPU that one player's chips may cause in another's. */
  visitsBetween(visitor: number, visited: number): Burst {
    const pair = `${visitor} ${visited}`;
    const allowance = this.visits.get(pair) ?? this.burst(ROOM_LIMITS.visits);
    this.visits.set(pair, allowance);
    return allowance;
  }

  /** While guests pass the budget together, the heaviest chip of the heaviest owner is stopped. */
  endTick(): void {
    let chips = this.guests();
    for (; loadOf(chips) > ROOM_LIMITS.cpu; chips = this.guests()) {
      highest(highest(byOwner(chips), loadOf), ({ quota }) => quota.load).abort(
        `Room cpu time limit reached! All chips share ${ROOM_LIMITS.cpu * 1000} ms a tick, and this one's owner used most.`,
      );
    }
    const pacing = byOwner(chips.filter(({ quota }) => quota.isPaced)).length;
    const free = ROOM_LIMITS.cpu - loadOf(chips.filter(({ quota }) => !quota.isPaced));
    this.pace = Math.max((PACED_SHARE * free) / Math.max(pacing, 1), SLOWEST_PACE);
  }

  private burst({ atOnce, perSecond }: Rate): Burst {
    return new Burst("CPU", atOnce, perSecond, () => secondsAt(this.host.tick));
  }
}
