import { CURSOR_NAMES, type Diagram } from "./diagram";
import { WAVE_PAINTERS, type Lane } from "./waves";

/** From the top of the canvas, in CSS pixels. */
export interface Band {
  top: number;
  bottom: number;
}

/** Where the time axis is, and each row. */
export interface Bands {
  axis: Band;
  rows: Band[];
}

const FONT_SCALE = 0.85;
const EMS_BETWEEN_MARKS = 7;
/** Of what was recorded before a rewind, and has not happened again. */
const FUTURE_OPACITY = 0.35;

type Sheet = Omit<Lane, "top" | "bottom" | "from" | "to"> & { width: number; height: number };

/** Draws in the device's own pixels, and on whole ones, so that lines are sharp at any ratio. */
export function paintChart(canvas: HTMLCanvasElement, diagram: Diagram, bands: Bands): void {
  const sheet = prepare(canvas, diagram);
  if (!sheet) return;
  const { context, width, height, xOf, pen, em, color } = sheet;
  const toPixels = (y: number): number => Math.round(y * devicePixelRatio);
  const axisBottom = toPixels(bands.axis.bottom);
  const marks = diagram.window.marks(width / em / EMS_BETWEEN_MARKS);

  context.fillStyle = color("--line");
  for (const { tick } of marks) context.fillRect(xOf(tick), 0, pen, height);
  bands.rows.forEach((band, index) => {
    const [top, bottom] = [toPixels(band.top), toPixels(band.bottom)];
    if (bottom > axisBottom && top < height) paintRow(sheet, diagram, index, { top, bottom });
  });

  context.fillStyle = color("--panel");
  context.fillRect(0, 0, width, axisBottom);
  Object.assign(context, { fillStyle: color("--muted"), textAlign: "left" });
  for (const { tick, label } of marks) {
    context.fillRect(xOf(tick), axisBottom - 5 * pen, pen, 5 * pen);
    context.fillText(label, xOf(tick) + 4 * pen, axisBottom / 2 + pen);
  }
  paintCursors(sheet, diagram, axisBottom);
}

function prepare(canvas: HTMLCanvasElement, { window }: Diagram): Sheet | undefined {
  const box = canvas.getBoundingClientRect();
  const [width, height] = [box.width, box.height].map((side) =>
    Math.round(side * devicePixelRatio),
  );
  if (canvas.width !== width || canvas.height !== height) Object.assign(canvas, { width, height });
  const context = canvas.getContext("2d");
  if (!context) return undefined;
  const style = getComputedStyle(canvas);
  const color = colorsOf(canvas);
  const em = Math.round(parseFloat(style.fontSize) * FONT_SCALE * devicePixelRatio);
  context.clearRect(0, 0, width, height);
  context.font = `${em}px ${style.getPropertyValue("--mono")}`;
  context.textBaseline = "middle";
  const { start, span } = window;
  // The start is rounded apart from the rest, so that waves keep their widths as they scroll.
  const origin = Math.round((start * width) / span);
  const xOf = (tick: number): number => Math.round((tick * width) / span) - origin;
  const tickAt = (x: number): number => ((x + origin) * span) / width;
  return { context, width, height, xOf, tickAt, em, color, pen: Math.ceil(em / 13) };
}

/** A canvas cannot read `light-dark()`, so the page resolves each variable, as the canvas's `color`. */
function colorsOf(canvas: HTMLCanvasElement): (variable: string) => string {
  const colors = new Map<string, string>();
  return (variable) => {
    if (!colors.has(variable)) {
      canvas.style.color = `var(${variable})`;
      colors.set(variable, getComputedStyle(canvas).color);
    }
    return colors.get(variable) ?? "";
  };
}

function paintRow(sheet: Sheet, diagram: Diagram, index: number, { top, bottom }: Band): void {
  const { context, width, pen, em, color, xOf } = sheet;
  const { channel } = diagram.probes[index];
  if (index === diagram.row) {
    context.fillStyle = color("--raised");
    context.fillRect(0, top, width, bottom - top);
  }
  if (!channel) {
    Object.assign(context, { fillStyle: color("--faint"), textAlign: "left" });
    return context.fillText("Nothing is recorded for this port yet.", em / 3, (top + bottom) / 2);
  }
  const { window, now, last } = diagram;
  const margin = 4 * pen;
  const lane = {
    ...sheet,
    top: top + margin,
    bottom: bottom - margin,
    from: window.start,
    to: Math.min(window.end, last + 1),
  };
  if (lane.from < lane.to) WAVE_PAINTERS[diagram.styleOf(channel)](lane, channel);
  if (now >= last) return;
  const present = Math.max(xOf(now + 1), 0);
  Object.assign(context, { fillStyle: color("--backdrop"), globalAlpha: 1 - FUTURE_OPACITY });
  context.fillRect(present, top, width, bottom - top);
  context.globalAlpha = 1;
}

function paintCursors(sheet: Sheet, diagram: Diagram, axisBottom: number): void {
  const { context, height, xOf, pen, em, color } = sheet;
  const flag = (text: string, x: number, fill: string): void => {
    const width = Math.round(context.measureText(text).width + em * 0.8);
    const left = x + width > sheet.width && x <= sheet.width ? x + pen - width : x;
    context.fillStyle = color(fill);
    context.fillRect(x, 2 * pen, pen, height);
    context.fillRect(left, 2 * pen, width, axisBottom - 4 * pen);
    Object.assign(context, { fillStyle: color("--panel"), textAlign: "center" });
    context.fillText(text, left + width / 2, axisBottom / 2 + pen);
  };
  const { A, B } = diagram.cursors;
  if (A !== undefined && B !== undefined) {
    Object.assign(context, { fillStyle: color("--accent"), globalAlpha: 0.08 });
    context.fillRect(xOf(A), 0, xOf(B) - xOf(A), height);
    context.globalAlpha = 1;
  }
  if (diagram.now < diagram.last) flag("now", xOf(diagram.now), "--server");
  for (const name of CURSOR_NAMES) {
    const tick = diagram.cursors[name];
    if (tick !== undefined) flag(name, xOf(tick), name === diagram.active ? "--accent" : "--muted");
  }
}
