// Draws one row of the timing diagram. Every length is in the device's own pixels.

import type { Channel } from "../../lab/recorder";
import { PART_NAMES, partsOf, type Sample, type Trace } from "../../lab/trace";
import { formatPortValue } from "../../world/port-text";
import type { WaveStyle } from "./diagram";

/** Where a wave goes, and what it is drawn with. */
export interface Lane {
  context: CanvasRenderingContext2D;
  top: number;
  bottom: number;
  /** The stretch of time to draw, in ticks. */
  from: number;
  to: number;
  xOf: (tick: number) => number;
  tickAt: (x: number) => number;
  /** The width of a line, and the size of the font. */
  pen: number;
  em: number;
  color: (variable: string) => string;
}

/** A value that holds from `left` to `right`, or with `isBusy`, changes too close to tell apart. */
interface Stretch {
  left: number;
  right: number;
  value: Sample;
  isBusy: boolean;
}

const PART_COLORS = ["--code-number", "--code-keyword", "--code-function"];
const FILL_OPACITY = 0.16;

export const WAVE_PAINTERS: Record<WaveStyle, (lane: Lane, channel: Channel) => void> = {
  digital: paintDigital,
  bus: paintBus,
  plot: paintPlot,
};

/** Short enough for a narrow column. */
export function sampleText(sample: Sample): string {
  if (sample === undefined) return "–";
  const parts = partsOf(sample);
  if (parts.length === 0) return sample === "" ? '""' : formatPortValue(sample);
  const rounded = (part: number): number =>
    Math.abs(part) >= 1000 ? Math.round(part) : Number(part.toPrecision(4));
  return parts.map(rounded).join(" ");
}

/** There are never many more stretches than pixels, however long the trace. */
function* stretchesOf({ from, to, xOf, tickAt, pen }: Lane, trace: Trace): Generator<Stretch> {
  const { ticks, values } = trace;
  const xAt = (index: number): number => xOf(Math.min(Math.max(ticks[index] ?? to, from), to));
  for (let index = Math.max(trace.indexAt(from), 0); ticks[index] < to;) {
    const left = xAt(index);
    const lastClose = trace.indexAt(Math.min(tickAt(left + pen), to));
    const isBusy = lastClose > index + 1;
    const next = isBusy ? lastClose : index + 1;
    yield { left, right: xAt(next), value: values[index], isBusy };
    index = next;
  }
}

function paintDigital(lane: Lane, { trace }: Channel): void {
  const { context, top, bottom, pen } = lane;
  context.fillStyle = lane.color("--code-string");
  let before: Sample;
  for (const { left, right, value, isBusy } of stretchesOf(lane, trace)) {
    if (isBusy) context.fillRect(left, top, Math.max(right - left, pen), bottom - top);
    else if (value !== undefined) {
      if (before !== undefined) context.fillRect(left, top, pen, bottom - top);
      context.fillRect(left, value ? top : bottom - pen, right - left, pen);
      context.globalAlpha *= FILL_OPACITY;
      if (value) context.fillRect(left, top, right - left, bottom - top);
      context.globalAlpha /= FILL_OPACITY;
    }
    before = value;
  }
}

function paintBus(lane: Lane, { trace }: Channel): void {
  const { context, pen, em } = lane;
  const [top, bottom] = [lane.top + pen / 2, lane.bottom - pen / 2];
  const middle = (top + bottom) / 2;
  const letterWidth = context.measureText("0").width;
  const outline = new Path2D();
  Object.assign(context, { fillStyle: lane.color("--text"), textAlign: "center" });
  for (const { left, right, value, isBusy } of stretchesOf(lane, trace)) {
    if (isBusy) outline.rect(left, top, right - left, bottom - top);
    if (isBusy || value === undefined) continue;
    const slope = Math.min(em / 4, (right - left) / 2);
    for (const y of [top, bottom]) {
      outline.moveTo(left, middle);
      outline.lineTo(left + slope, y);
      outline.lineTo(right - slope, y);
      outline.lineTo(right, middle);
    }
    const room = Math.floor((right - left - slope) / letterWidth);
    const text = sampleText(value);
    const fitted = text.length <= room ? text : room > 2 ? `${text.slice(0, room - 1)}…` : "";
    context.fillText(fitted, (left + right) / 2, middle + pen / 2, right - left);
  }
  Object.assign(context, { strokeStyle: lane.color("--code-function"), lineWidth: pen });
  context.stroke(outline);
}

/** The scale fits what is in view. A vector has a line for each part, named at its end. */
function paintPlot(lane: Lane, { trace, type }: Channel): void {
  const { context, top, bottom, from, to, xOf, pen, em } = lane;
  const first = Math.max(trace.indexAt(from), 0);
  const samples = trace.values.slice(first, trace.indexAt(to) + 1).map(partsOf);
  let [least, most] = [Infinity, -Infinity];
  for (const parts of samples)
    for (const part of parts)
      if (Number.isFinite(part)) [least, most] = [Math.min(least, part), Math.max(most, part)];
  if (least > most) return;
  const yOf = (value: number): number => {
    const share = most > least ? (value - least) / (most - least) : 0.5;
    return Math.round(bottom - pen - share * (bottom - top - pen)) + pen / 2;
  };
  const xAt = (index: number): number =>
    xOf(Math.min(Math.max(trace.ticks[first + index] ?? to, from), to)) + pen / 2;

  (PART_NAMES[type] ?? [""]).forEach((name, part, names) => {
    const color = lane.color(PART_COLORS[part]);
    Object.assign(context, { strokeStyle: color, fillStyle: color, lineWidth: pen });
    context.beginPath();
    let y = NaN;
    samples.forEach((parts, index) => {
      const [before, left, right] = [y, xAt(index), xAt(index + 1)];
      y = Number.isFinite(parts[part]) ? yOf(parts[part]) : NaN;
      if (Number.isNaN(y)) return;
      if (Number.isNaN(before)) context.moveTo(left, y);
      else if (y !== before) context.lineTo(left, y);
      if (right > left) context.lineTo(right, y);
    });
    context.stroke();
    context.textAlign = "right";
    const labelY = y + (y > (top + bottom) / 2 ? -0.6 : 0.7) * em;
    context.fillText(name, xOf(to) - (names.length - 1 - part) * 3 * em - pen, labelY);
  });

  writeLimit(lane, most, top + em * 0.45);
  if (least < most) writeLimit(lane, least, bottom - em * 0.35);
}

/** With a dark rim, as the plot may pass behind it. */
function writeLimit({ context, color, em }: Lane, value: number, y: number): void {
  Object.assign(context, { fillStyle: color("--muted"), strokeStyle: color("--backdrop") });
  Object.assign(context, { textAlign: "left", lineWidth: em / 3, lineJoin: "round" });
  context.strokeText(sampleText(value), em / 3, y);
  context.fillText(sampleText(value), em / 3, y);
}
