import { appendNet, type NetRecord } from "../../chip/net-log";
import { Backlog } from "../../draw/backlog";
import type { TargetUpdate } from "../../draw/list";
import type { ChipReport, Frame, LogLine } from "../messages";
import { emptySights, sightsAfter } from "../sights";

/** How many lines a console keeps. */
export const MAX_LINES = 500;

/** What is still to be seen of frames that nobody watched. */
export class Digest {
  sights = emptySights();
  reports: ChipReport[] = [];
  readonly targets = new Backlog();
  readonly net: NetRecord[] = [];
  private lines: LogLine[] = [];

  get log(): LogLine[] {
    return this.lines.slice(-MAX_LINES);
  }

  add(frame: Frame): void {
    this.sights = sightsAfter(this.sights, frame);
    this.reports = frame.reports ?? this.reports;
    for (const update of frame.targets) this.targets.add(update);
    appendNet(this.net, frame.net);
    for (const line of frame.log) this.lines.push(line);
    if (this.lines.length > 2 * MAX_LINES) this.lines = this.log;
  }

  takeTargets(): TargetUpdate[] {
    const updates: TargetUpdate[] = [];
    for (let update; (update = this.targets.take());) updates.push(update);
    return updates;
  }
}
