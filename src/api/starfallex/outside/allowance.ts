import { libraryError } from "../../../chip/failure";
import type { Instance } from "../../../chip/instance";
import { perChip, perOwner } from "../../core/state";

/** How many of something one owner's chips may hold at once. A chip's share is freed when it stops. */
export class Allowance {
  private readonly total = perOwner(() => ({ count: 0 }));
  private readonly share = perChip((chip) => {
    const share = { count: 0 };
    chip.cleanups.add(() => (this.total(chip).count -= share.count));
    return share;
  });

  constructor(
    private readonly name: string,
    readonly limit: number,
  ) {}

  left(chip: Instance): number {
    return this.limit - this.total(chip).count;
  }

  /** Throws unless there is room for one more. */
  check(chip: Instance): void {
    if (this.left(chip) > 0) return;
    throw libraryError(`The ${this.name} limit has been reached. (${this.limit})`);
  }

  take(chip: Instance): void {
    this.check(chip);
    this.total(chip).count++;
    this.share(chip).count++;
  }

  free(chip: Instance): void {
    this.total(chip).count--;
    this.share(chip).count--;
  }
}
