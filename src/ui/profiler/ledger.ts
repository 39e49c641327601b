import { keyOf, type Costs, type Place } from "../../chip/costs";
import type { Failure } from "../../chip/failure";
import type { Frame } from "../../sim/messages";
import type { ChipCosts } from "../../sim/profiler";

/** A chip can make timers and functions without end. Past this many, the rest share a row. */
export const MAX_ROWS = 500;

const OTHERS: Place = { name: "All others" };

export interface Row extends Place {
  seconds: number;
  totalSeconds: number;
  calls: number;
}

/** Costs, summed over some ticks. */
export class Tally {
  ticks = 0;
  seconds = 0;
  readonly callbacks = new Map<string, Row>();
  readonly functions = new Map<string, Row>();

  add({ callbacks, functions }: Costs): void {
    for (const cost of callbacks) {
      this.seconds += cost.seconds;
      addTo(this.callbacks, { ...cost, totalSeconds: 0 });
    }
    for (const cost of functions) addTo(this.functions, { ...cost, calls: 0 });
  }
}

function addTo(rows: Map<string, Row>, cost: Row): void {
  const place = rows.size < MAX_ROWS || rows.has(keyOf(cost)) ? cost : OTHERS;
  const row = rows.get(keyOf(place)) ?? { ...place, seconds: 0, totalSeconds: 0, calls: 0 };
  row.seconds += cost.seconds;
  row.totalSeconds += cost.totalSeconds;
  row.calls += cost.calls;
  rows.set(keyOf(place), row);
}

/** What has been recorded of one start of one copy of a chip. */
export class Account {
  readonly whole = new Tally();
  heaviest = { tick: 0, tally: new Tally() };
  stop: { tick: number; failure: Failure } | undefined;

  constructor(public latest: ChipCosts) {}

  add(costs: ChipCosts, tick: number, isInterlude: boolean): void {
    const { seconds } = this.whole;
    this.latest = costs;
    this.whole.add(costs);
    if (!isInterlude) this.whole.ticks++;
    if (this.whole.seconds - seconds > this.heaviest.tally.seconds) {
      this.heaviest = { tick, tally: new Tally() };
      this.heaviest.tally.add(costs);
    }
    if (costs.failure) this.stop = { tick, failure: costs.failure };
  }
}

/** Sums the costs that frames carry. A chip that is run again starts a new account. */
export class Ledger {
  /** By chip and realm. */
  readonly accounts = new Map<string, Account>();

  add({ costs = [], tick, isInterlude = false, changes }: Frame): void {
    for (const copy of costs) {
      const key = `${copy.entity} ${copy.player ?? "server"}`;
      const known = this.accounts.get(key);
      const account = known?.latest.run === copy.run ? known : new Account(copy);
      account.add(copy, tick, isInterlude);
      this.accounts.set(key, account);
    }
    if (changes.removed.length === 0) return;
    for (const [key, { latest }] of this.accounts) {
      if (changes.removed.some((id) => id === latest.entity || id === latest.player))
        this.accounts.delete(key);
    }
  }
}
