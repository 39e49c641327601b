import { withLocalStorage } from "../local-storage";
import type { Simulation } from "../simulation/simulation";
import { newId } from "./records";

const MARK_KEY = "wirefall.starting.";
/** Three seconds of the world's time. */
const TICKS_TO_PASS = 200;

/**
 * Marks a world in localStorage while its chips start. A mark that outlives its tab says that the
 * tab hung or crashed. The tab holds a lock meanwhile, which tells others that it is still there.
 */
export class Probation {
  private current: { key: string; hasDied: boolean; release: () => void } | undefined;

  constructor(private readonly simulation: Simulation) {
    simulation.ticked.listen(({ tick }) => tick >= TICKS_TO_PASS && this.end(true));
    simulation.died.listen(() => this.current && (this.current.hasDied = true));
    addEventListener("pagehide", () => this.leave());
  }

  async hasFailed(key: string): Promise<boolean> {
    const mark = withLocalStorage((storage) => storage.getItem(MARK_KEY + key));
    if (!mark) return false;
    const locks = await lockManager()
      ?.query()
      .catch(() => undefined);
    return !locks?.held?.some(({ name }) => name === mark);
  }

  begin(key: string): void {
    this.leave();
    const mark = newId();
    const ended = new Promise<void>((release) => (this.current = { key, hasDied: false, release }));
    lockManager()
      ?.request(mark, () => ended)
      .catch(() => {});
    withLocalStorage((storage) => storage.setItem(MARK_KEY + key, mark));
  }

  /** Leaving early is no fault, unless the world was stuck. */
  leave(): void {
    this.end(!this.simulation.isBusy && !this.current?.hasDied);
  }

  private end(hasPassed: boolean): void {
    if (!this.current) return;
    const { key, release } = this.current;
    this.current = undefined;
    if (hasPassed) withLocalStorage((storage) => storage.removeItem(MARK_KEY + key));
    release();
  }
}

/** Pages that are not served securely have none. */
function lockManager(): LockManager | undefined {
  return isSecureContext ? navigator.locks : undefined;
}
