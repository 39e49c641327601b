const CHECK_INTERVAL = 1000;
const SECONDS_UNTIL_NOTICE = 4;

/** Longer than the quota lets one tick take, so that the quota stops a chip first where it can. */
export const SECONDS_UNTIL_STUCK = 20;

/** Notices a worker that has gone quiet. It counts its own beats, so a sleeping computer is no alarm. */
export class Watchdog {
  /** Absent until the worker has first been heard from. */
  private quietSeconds: number | undefined;

  constructor(onBusy: () => void, onStuck: () => void) {
    setInterval(() => {
      if (this.quietSeconds === undefined) return;
      if (++this.quietSeconds === SECONDS_UNTIL_NOTICE) onBusy();
      if (this.quietSeconds === SECONDS_UNTIL_STUCK) onStuck();
    }, CHECK_INTERVAL);
  }

  get isWatching(): boolean {
    return this.quietSeconds !== undefined;
  }

  get isBusy(): boolean {
    return (this.quietSeconds ?? 0) >= SECONDS_UNTIL_NOTICE;
  }

  feed(): void {
    this.quietSeconds = 0;
  }

  standDown(): void {
    this.quietSeconds = undefined;
  }
}
