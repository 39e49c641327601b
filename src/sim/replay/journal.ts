import { deflateSync, inflateSync, strFromU8, strToU8 } from "fflate";
import type { Command } from "../messages";

const TICKS_PER_PAGE = 2048;

export type Act = [player: number, command: Command];

/** What came from outside for one tick, or for one interlude after it. */
export interface Moment {
  tick: number;
  isInterlude?: boolean;
  acts: Act[];
  /** How the real clock moved in it. See CoarseClock. */
  jumps?: number[];
}

/** Compressed JSON of the moments. One that JSON would alter is an index into `loose`. */
interface Page {
  packed: Uint8Array;
  loose: Moment[];
  bytes: number;
}

/** Moments by tick. Only the page in use is held as objects. */
export class Journal {
  private readonly pages = new Map<number, Page>();
  private open = { number: 0, moments: new Map<number, Moment[]>(), isAltered: false };

  /** Roughly the memory that the pages before this tick's take. */
  bytesBefore(tick: number): number {
    this.turnTo(tick);
    return [...this.pages.values()].reduce((sum, { bytes }) => sum + bytes, 0);
  }

  /** The journal keeps `moment` itself. It must not be earlier than any other. */
  add(moment: Moment): void {
    const moments = this.turnTo(moment.tick);
    file(moments, moment);
    this.open.isAltered = true;
  }

  /** In the order added. They stay the journal's own. */
  at(tick: number): readonly Moment[] {
    return this.turnTo(tick).get(tick) ?? [];
  }

  /** Removes the moments of all later ticks, and returns those that may hold a web answer. */
  cutAfter(tick: number): Moment[] {
    const moments = this.turnTo(tick);
    const cut = [...moments.values()].flat().filter((moment) => moment.tick > tick);
    for (const moment of cut) moments.delete(moment.tick);
    this.open.isAltered = true;
    for (const [number, { loose }] of this.pages) {
      if (number <= this.open.number) continue;
      cut.push(...loose);
      this.pages.delete(number);
    }
    return cut;
  }

  private turnTo(tick: number): Map<number, Moment[]> {
    const number = Math.floor(tick / TICKS_PER_PAGE);
    const { open, pages } = this;
    if (number === open.number) return open.moments;
    if (open.isAltered) pages.set(open.number, pack([...open.moments.values()].flat()));
    const page = pages.get(number);
    this.open = { number, moments: new Map(), isAltered: false };
    for (const moment of page ? unpack(page) : []) file(this.open.moments, moment);
    return this.open.moments;
  }
}

function file(moments: Map<number, Moment[]>, moment: Moment): void {
  const others = moments.get(moment.tick);
  if (others) others.push(moment);
  else moments.set(moment.tick, [moment]);
}

function pack(moments: Moment[]): Page {
  const loose: Moment[] = [];
  const isPackable = (moment: Moment): boolean =>
    moment.acts.every(([, command]) => command.type !== "answer" && survivesJson(command));
  const entries = moments.map((moment) => (isPackable(moment) ? moment : loose.push(moment) - 1));
  const packed = deflateSync(strToU8(JSON.stringify(entries)), { level: 1 });
  return { packed, loose, bytes: packed.length + sizeOf(loose) };
}

function unpack({ packed, loose }: Page): Moment[] {
  const entries = JSON.parse(strFromU8(inflateSync(packed))) as (Moment | number)[];
  return entries.map((entry) => (typeof entry === "number" ? loose[entry] : entry));
}

function survivesJson(value: unknown): boolean {
  if (typeof value === "number") return Number.isFinite(value) && !Object.is(value, -0);
  if (typeof value !== "object") return value !== undefined;
  if (value === null) return true;
  const isPlain = Array.isArray(value) || value.constructor === Object;
  return isPlain && Object.values(value).every(survivesJson);
}

function sizeOf(value: unknown): number {
  if (typeof value === "string") return 16 + value.length;
  if (ArrayBuffer.isView(value)) return value.byteLength;
  if (typeof value !== "object" || value === null) return 8;
  return Object.values(value).reduce((sum: number, part) => sum + sizeOf(part), 24);
}
