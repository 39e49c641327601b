import { setTimeout as sleep } from "node:timers/promises";
import { LEASE_SECONDS } from "./limits";
import type { Claim } from "./store";

const RENEW_MILLISECONDS = (LEASE_SECONDS * 1000) / 5;
/** With the wait between renewals it is less than a lease, so a room stops before its lease ends. */
const RENEWAL_PATIENCE_MILLISECONDS = RENEW_MILLISECONDS * 3;
const RETRY_MILLISECONDS = 2000;

export interface KeeperListener {
  /** Another process may now wake the room, so it must stop here. */
  onLost(): void;
  warn(text: string): void;
}

/** Holds a room's claim while it is awake, and writes its newest save until that succeeds. */
export class Keeper {
  /** Whether the last attempt to save failed. */
  isFailing = false;
  private unwritten: string | undefined;
  private writing: Promise<void> | undefined;
  private isReleased = false;

  constructor(
    private readonly claim: Claim,
    private readonly listener: KeeperListener,
  ) {
    void this.keepRenewing();
  }

  save(saved: string): void {
    this.unwritten = saved;
    this.writing ??= this.write();
  }

  async erase(): Promise<void> {
    this.unwritten = undefined;
    await this.writing;
    await this.claim.erase();
  }

  /** Waits for the last save to be written. */
  async release(): Promise<void> {
    await this.writing;
    this.isReleased = true;
    await this.claim.release();
  }

  private async write(): Promise<void> {
    while (this.unwritten !== undefined) {
      const saved = this.unwritten;
      try {
        await this.claim.write(saved);
        if (this.unwritten === saved) this.unwritten = undefined;
        if (this.isFailing) this.listener.warn("is saved again");
        this.isFailing = false;
      } catch (error) {
        if (!this.isFailing) this.listener.warn(`cannot be saved: ${(error as Error).message}`);
        this.isFailing = true;
        await sleep(RETRY_MILLISECONDS);
      }
    }
    this.writing = undefined;
  }

  private async keepRenewing(): Promise<void> {
    do {
      await sleep(RENEW_MILLISECONDS, undefined, { ref: false });
      if (this.isReleased) return;
    } while (await this.renew().catch(() => false));
    if (!this.isReleased) this.listener.onLost();
  }

  private async renew(): Promise<boolean> {
    const tooLate = sleep(RENEWAL_PATIENCE_MILLISECONDS, false, { ref: false });
    return Promise.race([this.claim.renew(), tooLate]);
  }
}
