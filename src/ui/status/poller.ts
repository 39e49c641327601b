import type { StatusCommand } from "../../sim/status";
import { STATUS, withFlag } from "../../world/status";

const POLL_MILLISECONDS = 80;
const AFK_POLL_MILLISECONDS = 1000;
export const SECONDS_UNTIL_AFK = 180;

/** Reads the user's status again and again, and sends it when it has changed. */
export class StatusPoller {
  private lastInput = Date.now();
  private sent: number | undefined;

  /** `read` gives the flags other than AFK, or nothing while there is no world to tell. */
  constructor(
    private readonly read: () => number | undefined,
    private readonly send: (command: StatusCommand) => void,
  ) {
    this.poll();
  }

  noteInput(): void {
    this.lastInput = Date.now();
  }

  /** Call when the world may have lost what it was sent. */
  sendAgain(): void {
    this.sent = undefined;
  }

  private poll(): void {
    const idleSeconds = (Date.now() - this.lastInput) / 1000;
    const isAfk = idleSeconds >= SECONDS_UNTIL_AFK;
    setTimeout(() => this.poll(), isAfk ? AFK_POLL_MILLISECONDS : POLL_MILLISECONDS);
    const seen = this.read();
    if (seen === undefined) return;
    const flags = withFlag(seen, STATUS.AFK, isAfk);
    if (flags !== this.sent) this.send({ type: "status", flags, ...(isAfk && { idleSeconds }) });
    this.sent = flags;
  }
}
