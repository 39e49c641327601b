import { libraryError } from "./failure";

export interface Rate {
  atOnce: number;
  perSecond: number;
}

/** An allowance that starts full and refills steadily. */
export class Burst {
  private level: number;
  private readAt: number;

  constructor(
    private readonly name: string,
    readonly capacity: number,
    readonly perSecond: number,
    private readonly now: () => number,
  ) {
    this.level = capacity;
    this.readAt = now();
  }

  /** Negative after an overdraft. */
  get left(): number {
    const now = this.now();
    this.level = Math.min(this.capacity, this.level + (now - this.readAt) * this.perSecond);
    this.readAt = now;
    return this.level;
  }

  /** Throws a catchable error, and takes nothing, if there is not enough. */
  take(amount: number): void {
    if (amount > this.left) throw libraryError(`The ${this.name} burst limit has been exceeded.`);
    this.level -= amount;
  }

  overdraw(amount: number): void {
    this.level = this.left - amount;
  }

  /** Like `overdraw`, but the debt is never more than the capacity. */
  overdrawBriefly(amount: number): void {
    this.level = Math.max(this.left - amount, -this.capacity);
  }
}
