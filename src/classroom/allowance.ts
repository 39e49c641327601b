import { Burst } from "../chip/burst";

/** So much at once, and then so much in each second of real time. */
export class Allowance extends Burst {
  constructor(atOnce: number, perSecond: number) {
    super("hosting", atOnce, perSecond, () => performance.now() / 1000);
  }

  /** Takes nothing if there is not enough. */
  spend(amount = 1): boolean {
    const isEnough = amount <= this.left;
    if (isEnough) this.overdraw(amount);
    return isEnough;
  }

  refund(): void {
    this.overdraw(-1);
  }
}
