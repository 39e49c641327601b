import type { Channel } from "../../lab/recorder";
import { PART_NAMES, type Trace } from "../../lab/trace";
import type { Probe } from "./recording";
import { TimeWindow } from "./time-window";

export const CURSOR_NAMES = ["A", "B"] as const;
export type CursorName = (typeof CURSOR_NAMES)[number];

export type WaveStyle = "digital" | "bus" | "plot";

/** What the timing diagram shows, apart from how it is drawn. */
export class Diagram {
  window = new TimeWindow();
  probes: Probe[] = [];
  /** The world's tick, and the last one recorded. */
  now = 0;
  last = 0;
  cursors: Partial<Record<CursorName, number>> = {};
  /** The cursor that keys move, and that a rewind goes to. */
  active: CursorName = "A";
  /** The row whose edges the cursor steps between. With none, it is every row. */
  row: number | undefined;
  private readonly chosenStyles = new WeakMap<Channel, WaveStyle>();

  get cursor(): number | undefined {
    return this.cursors[this.active];
  }

  update(probes: Probe[], now: number, last: number): void {
    Object.assign(this, { probes, now, last });
    this.window.follow(now, last);
    if (this.row !== undefined && this.row >= probes.length) this.row = undefined;
    // A branch has replaced the time that such a cursor was in.
    for (const name of CURSOR_NAMES)
      if ((this.cursors[name] ?? 0) > last) delete this.cursors[name];
  }

  /** Clears the cursors, and follows the present again. */
  goLive(): void {
    Object.assign(this, { cursors: {}, active: "A", row: undefined });
    this.window.isLive = true;
  }

  place(name: CursorName, tick: number): void {
    const bounded = Math.min(Math.max(tick, 0), this.last);
    this.active = name;
    this.cursors[name] = bounded;
    this.window.reveal(bounded);
  }

  /** Moves the active cursor to the next change in that direction. */
  stepToEdge(direction: 1 | -1): void {
    const from = this.cursor ?? this.cursors.A ?? this.now;
    const edges = this.traces.flatMap((trace) => trace.edgeFrom(from, direction) ?? []);
    this.place(this.active, nearest(edges, from) ?? from);
  }

  /** The closest change within `reach` ticks of `time`, or else the tick that `time` is in. */
  snap(time: number, reach: number): number {
    const edges = this.traces.flatMap((trace) => {
      const before = trace.indexAt(time);
      return trace.ticks.slice(Math.max(before, 0), before + 2);
    });
    const edge = nearest(edges, time) ?? Infinity;
    return Math.abs(edge - time) <= reach ? edge : Math.floor(time);
  }

  styleOf(channel: Channel): WaveStyle {
    const { type, trace } = channel;
    if (type === "normal" && trace.isBinary) return "digital";
    if (!canPlot(channel)) return "bus";
    return this.chosenStyles.get(channel) ?? (trace.isWhole ? "bus" : "plot");
  }

  swapStyle(channel: Channel): void {
    this.chosenStyles.set(channel, this.styleOf(channel) === "bus" ? "plot" : "bus");
  }

  private get traces(): Trace[] {
    const probes = this.row === undefined ? this.probes : [this.probes[this.row]];
    return probes.flatMap(({ channel }) => channel?.trace ?? []);
  }
}

export function canPlot({ type, trace }: Channel): boolean {
  return type === "normal" ? !trace.isBinary : type in PART_NAMES;
}

function nearest(ticks: number[], to: number): number | undefined {
  return ticks.toSorted((a, b) => Math.abs(a - to) - Math.abs(b - to)).at(0);
}
