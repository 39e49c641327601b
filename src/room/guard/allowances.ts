import { Burst, type Rate } from "../../chip/burst";
import { Refusal } from "../../world/refusal";
import type { Rates } from "../limits";

export class TooFast extends Refusal {}

/** Made once, so that a flood of commands is cheap to turn away. */
const TOO_FAST: Record<keyof Rates, TooFast> = {
  chat: new TooFast("You are chatting too fast. Wait a moment."),
  runs: new TooFast("You are starting chips too often. Wait a moment."),
  steps: new TooFast("You are editing too fast. Wait a moment."),
  changes: new TooFast("You are changing too many things too fast. Wait a few seconds."),
  bytes: new TooFast("You are sending too much code and text. Wait half a minute."),
  moves: new TooFast("You are moving too many things at once."),
  requests: new TooFast("You are asking too much of the room. Wait a moment."),
  uses: new TooFast("You are using things too fast. Wait a moment."),
  controls: new TooFast("Your keys and mouse are sending too much, so some of it was dropped."),
  reports: new TooFast("Chips on your computer are sending too much, so some of it was dropped."),
  streams: new TooFast("Chips on your computer are streaming too much, so a stream was cut."),
};

/** How much of each kind of thing one player may still do just now. */
export class Allowances {
  private readonly bursts = new Map<keyof Rates, Burst>();

  /** `now` is in seconds. */
  constructor(
    private readonly rates: Rates,
    private readonly now: () => number,
  ) {}

  /** Takes all of the costs, or throws and takes none. */
  spend(costs: Partial<Record<keyof Rates, number>>): void {
    const entries = Object.entries(costs) as [keyof Rates, number][];
    for (const [kind, amount] of entries) if (!this.has(kind, amount)) throw TOO_FAST[kind];
    for (const [kind, amount] of entries) this.burstOf(kind).overdraw(amount);
  }

  /** For a cost that is only known once the work is done. More is refused until it is paid. */
  owe(kind: keyof Rates, amount: number): void {
    this.burstOf(kind).overdraw(amount);
  }

  /** A full allowance covers any one deed, so that waiting always helps. */
  has(kind: keyof Rates, amount: number): boolean {
    const { left, capacity } = this.burstOf(kind);
    return left >= Math.min(amount, capacity);
  }

  /** An allowance beside the player's usual ones, on the same clock. */
  create({ atOnce, perSecond }: Rate): Burst {
    return new Burst("room", atOnce, perSecond, this.now);
  }

  private burstOf(kind: keyof Rates): Burst {
    const burst = this.bursts.get(kind) ?? this.create(this.rates[kind]);
    this.bursts.set(kind, burst);
    return burst;
  }
}
