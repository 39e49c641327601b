import { followPinches, isFinger } from "../touch";
import type { Band, Bands } from "./chart";
import { CURSOR_NAMES, type CursorName, type Diagram } from "./diagram";

export const ZOOM_STEP = 1.6;
/** In CSS pixels: how near an edge draws a cursor to it, and how far a click may wander. */
const reachOf = (event: PointerEvent): number => (isFinger(event) ? 16 : 7);
const WHEEL_PIXELS_PER_STEP = 120;
const WHEEL_LINE_PIXELS = 40;

export const CHART_HELP =
  "Click for cursor A, and drag to measure to B. Drag the axis to pan; Ctrl+wheel zooms. " +
  "Keys: Left and Right go to an edge, or with Shift one tick; Up and Down pick a row; " +
  "A and B pick a cursor; + and − zoom; Page Up and Page Down pan; Enter rewinds; Esc follows live.";

interface Chart {
  canvas: HTMLCanvasElement;
  diagram: Diagram;
  measure: () => Bands;
  repaint: () => void;
  rewind: () => void;
  revealRow: () => void;
}

export function steerChart(chart: Chart): void {
  const { canvas, diagram, repaint } = chart;
  let drag: ((event: PointerEvent) => void) | undefined;
  let before: Pick<Diagram, "cursors" | "active" | "row"> | undefined;
  canvas.onpointerdown = (event) => {
    if (event.button > 1 || !event.isPrimary) return;
    before = { cursors: { ...diagram.cursors }, active: diagram.active, row: diagram.row };
    canvas.setPointerCapture(event.pointerId);
    drag = beginDrag(chart, event);
    repaint();
  };
  canvas.onpointermove = (event) => {
    const isOnAxis = holds(chart.measure().axis, event.offsetY);
    canvas.style.cursor = cursorNear(chart, event) ? "ew-resize" : isOnAxis ? "grab" : "crosshair";
    drag?.(event);
    if (drag) repaint();
  };
  canvas.onlostpointercapture = () => (drag = undefined);
  // The first finger was not meant for a cursor, if it goes on to scroll or to pinch.
  const takeBack = (): void => {
    if (drag) Object.assign(diagram, before);
    drag = undefined;
    repaint();
  };
  canvas.onpointercancel = takeBack;
  followPinches(canvas, takeBack, ({ middle, shift, scale }) => {
    const offsetX = middle.clientX - canvas.getBoundingClientRect().left;
    diagram.window.pan(-shift.x * ticksPerPixel(chart));
    diagram.window.zoom(scale, timeAt(chart, { offsetX }));
    repaint();
  });
  canvas.onwheel = (event) => {
    if (!turnWheel(chart, event)) return;
    event.preventDefault();
    repaint();
  };
  canvas.onkeydown = (event) => {
    const action = keyActions(chart, event)[event.key.toLowerCase()];
    if (!action || event.ctrlKey || event.metaKey || event.altKey) return;
    event.preventDefault();
    event.stopPropagation();
    action();
    repaint();
  };
}

const holds = ({ top, bottom }: Band, y: number): boolean => y >= top && y < bottom;

const ticksPerPixel = ({ canvas, diagram }: Chart): number =>
  diagram.window.span / canvas.clientWidth;

const timeAt = (chart: Chart, { offsetX }: { offsetX: number }): number =>
  chart.diagram.window.start + offsetX * ticksPerPixel(chart);

function cursorNear(chart: Chart, event: PointerEvent): CursorName | undefined {
  const distance = (name: CursorName): number =>
    Math.abs((chart.diagram.cursors[name] ?? Infinity) - timeAt(chart, event));
  const [name] = CURSOR_NAMES.toSorted((a, b) => distance(a) - distance(b));
  return distance(name) <= reachOf(event) * ticksPerPixel(chart) ? name : undefined;
}

/** Returns what each later move of the pointer does. */
function beginDrag(chart: Chart, down: PointerEvent): (event: PointerEvent) => void {
  const { diagram } = chart;
  const { axis, rows } = chart.measure();
  const held = down.shiftKey ? "B" : cursorNear(chart, down);
  const isOnAxis = holds(axis, down.offsetY);
  if (down.button === 1 || (isOnAxis && !held)) {
    const grabbed = timeAt(chart, down);
    return (event) => diagram.window.pan(grabbed - timeAt(chart, event));
  }
  const row = rows.findIndex((band) => holds(band, down.offsetY));
  diagram.row = row < 0 || isOnAxis ? undefined : row;
  const put = (name: CursorName, event: PointerEvent): void => {
    const { start, end } = diagram.window;
    const time = Math.min(Math.max(timeAt(chart, event), Math.ceil(start)), end);
    diagram.place(
      name,
      diagram.snap(time, event.altKey ? 0 : reachOf(event) * ticksPerPixel(chart)),
    );
  };
  put(held ?? "A", down);
  let isMeasuring = false;
  const downX = down.offsetX;
  return (event) => {
    isMeasuring ||= Math.abs(event.offsetX - downX) > reachOf(event);
    if (held || isMeasuring) put(held ?? "B", event);
  };
}

/** Returns false for a plain turn over the rows, which scrolls them. */
function turnWheel(chart: Chart, event: WheelEvent): boolean {
  const { window } = chart.diagram;
  const unit = event.deltaMode === WheelEvent.DOM_DELTA_PIXEL ? 1 : WHEEL_LINE_PIXELS;
  const [across, down] = [event.deltaX * unit, event.deltaY * unit];
  if (event.shiftKey || Math.abs(across) > Math.abs(down))
    window.pan((across || down) * ticksPerPixel(chart));
  else if (event.ctrlKey || event.metaKey || holds(chart.measure().axis, event.offsetY))
    window.zoom(ZOOM_STEP ** (-down / WHEEL_PIXELS_PER_STEP), timeAt(chart, event));
  else return false;
  return true;
}

function keyActions(chart: Chart, event: KeyboardEvent): Partial<Record<string, () => void>> {
  const { diagram } = chart;
  const { window } = diagram;
  const here = diagram.cursor ?? diagram.now;
  const step = (direction: 1 | -1): void =>
    event.shiftKey
      ? diagram.place(diagram.active, here + direction)
      : diagram.stepToEdge(direction);
  const pickRow = (offset: number): void => {
    const row = Math.min((diagram.row ?? -1) + offset, diagram.probes.length - 1);
    diagram.row = row < 0 ? undefined : row;
    chart.revealRow();
  };
  const pickCursor = (name: CursorName): void => diagram.place(name, diagram.cursors[name] ?? here);
  return {
    arrowleft: () => step(-1),
    arrowright: () => step(1),
    arrowup: () => pickRow(-1),
    arrowdown: () => pickRow(1),
    home: () => diagram.place(diagram.active, 0),
    end: () => diagram.place(diagram.active, diagram.last),
    pageup: () => window.pan(-window.span / 2),
    pagedown: () => window.pan(window.span / 2),
    a: () => pickCursor("A"),
    b: () => pickCursor("B"),
    "+": () => window.zoom(ZOOM_STEP, diagram.cursor),
    "=": () => window.zoom(ZOOM_STEP, diagram.cursor),
    "-": () => window.zoom(1 / ZOOM_STEP, diagram.cursor),
    enter: chart.rewind,
    escape: () => diagram.goLive(),
  };
}
