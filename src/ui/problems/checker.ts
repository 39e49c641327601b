import type { ChipToCheck } from "../../check/chip";
import type { Problem } from "../../check/problem";
import type { Work } from "../../check/workspace";
import { isChipKind } from "../../world/devices/chips";
import type { App } from "../app";
import { Signal } from "../signal";
import { startWorker } from "../start-worker";

const PAUSE_MILLISECONDS = 400;

/** Has a worker check the chips whenever typing pauses. */
export class Checker {
  /** Absent until the first answer, and after the worker fails. */
  problems: Problem[] | undefined;
  /** The texts that the problems are about. */
  files: Work["files"] = {};
  readonly finished = new Signal();
  private worker: Worker | undefined;
  private timer: ReturnType<typeof setTimeout> | undefined;
  private isBusy = false;
  private chips: ChipToCheck[] = [];

  constructor(private readonly app: App) {
    app.workspace.changed.listen(() => this.schedule());
    app.simulation.changed.listen((isValuesOnly) => isValuesOnly || this.followChips());
    this.followChips();
    this.schedule();
  }

  private followChips(): void {
    const chips = this.app.simulation.ownChips.flatMap(
      ({ type, settings: { main, pinned } }): ChipToCheck[] => {
        if (main === undefined || !isChipKind(type)) return [];
        return [pinned ? { main, kind: type } : { main, fallbackKind: type }];
      },
    );
    if (JSON.stringify(chips) === JSON.stringify(this.chips)) return;
    this.chips = chips;
    this.schedule();
  }

  private schedule(): void {
    clearTimeout(this.timer);
    this.timer = setTimeout(() => (this.isBusy ? this.schedule() : this.ask()), PAUSE_MILLISECONDS);
  }

  private ask(): void {
    const { record: files, openPath } = this.app.workspace;
    const finish = (problems?: Problem[]): void => {
      this.isBusy = false;
      this.problems = problems;
      this.files = files;
      this.finished.emit();
    };
    this.isBusy = true;
    this.worker ??= startWorker("check");
    this.worker.onmessage = ({ data }: MessageEvent<Problem[]>) => finish(data);
    this.worker.onerror = () => {
      this.worker?.terminate();
      this.worker = undefined;
      finish();
    };
    this.worker.postMessage({ files, chips: this.chips, openPath } satisfies Work);
  }
}
