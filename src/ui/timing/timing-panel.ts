import "../styles/timing.css";
import { Download, History, ListPlus, Maximize2, Plus, Radio, ZoomIn, ZoomOut } from "lucide";
import { vcdLines } from "../../lab/vcd";
import { secondsAt } from "../../world/clock";
import type { App } from "../app";
import { button, download, h, setText } from "../dom";
import { themeChanged } from "../theme";
import { byDevice } from "../touch";
import { paintChart } from "./chart";
import { CHART_HELP, steerChart, ZOOM_STEP } from "./chart-input";
import { CURSOR_NAMES, Diagram } from "./diagram";
import { showProbePicker } from "./probe-picker";
import { ProbeTable } from "./probe-table";
import { probeNamedPorts } from "./probes";
import { TimeWindow } from "./time-window";

const EMPTY = "Probe a port to see how its value changes over time.";
const HINT = byDevice(
  "Click a wave to read it, or drag to measure",
  "Tap to read, drag to measure, pinch to zoom",
);

export function createTimingPanel(app: App): HTMLElement {
  const { simulation, recording } = app;
  const diagram = new Diagram();
  let isRepaintDue = false;
  const repaint = (): void => {
    if (!isRepaintDue) requestAnimationFrame(paint);
    isRepaintDue = true;
  };
  const rewind = (): void => {
    if (diagram.cursor !== undefined) simulation.pace.seek(diagram.cursor);
  };

  const table = new ProbeTable(app, diagram, repaint);
  const canvas = h("canvas", { tabIndex: 0, role: "application", ariaLabel: "Timing diagram" });
  canvas.ariaDescription = CHART_HELP;
  const rows = h("div", { className: "probes", onscroll: repaint }, table.element, canvas);
  const toolbar = createToolbar(app, diagram, rewind);
  const empty = h(
    "div",
    { className: "empty" },
    h("p", {}, EMPTY),
    button("Choose ports", () => showProbePicker(app), { icon: Plus, className: "primary" }),
    button("Probe named inputs and outputs", () => probeNamedPorts(app), { icon: ListPlus }),
  );
  const panel = h("section", { className: "panel timing", ariaLabel: "Timing", onclick: repaint });
  panel.append(toolbar.element, rows, empty);

  function paint(): void {
    isRepaintDue = false;
    if (panel.clientWidth === 0) return;
    diagram.update(recording.probes, simulation.tick, recording.end);
    toolbar.element.hidden = rows.hidden = diagram.probes.length === 0;
    empty.hidden = !rows.hidden || !simulation.isReady;
    if (rows.hidden) return;
    toolbar.update();
    table.update();
    paintChart(canvas, diagram, table.measure(canvas));
  }

  steerChart({
    canvas,
    diagram,
    repaint,
    rewind,
    measure: () => table.measure(canvas),
    revealRow: () => table.revealRow(),
  });
  const resizing = new ResizeObserver(repaint);
  for (const element of [panel, canvas]) resizing.observe(element);
  addEventListener("resize", repaint);
  themeChanged.listen(repaint);
  simulation.ticked.listen(repaint);
  simulation.changed.listen(repaint);
  app.worldOpened.listen(() => {
    diagram.window = new TimeWindow();
    diagram.goLive();
    repaint();
  });
  return panel;
}

function createToolbar(
  app: App,
  diagram: Diagram,
  rewind: () => void,
): { element: HTMLElement; update: () => void } {
  const zoom = (factor: number) => () => diagram.window.zoom(factor, diagram.cursor);
  const toggleLive = (): void => (diagram.window.isLive ? diagram.window.pan(0) : diagram.goLive());
  const exportVcd = (): void => {
    const channels = diagram.probes.flatMap(({ channel }) => channel ?? []);
    download("timing.vcd", `${[...vcdLines(channels, diagram.last)].join("\n")}\n`);
  };
  const iconOnly = true;
  const live = button("Live", toggleLive, { icon: Radio, title: "Follow the present" });
  const rewindButton = button("Rewind", rewind, { icon: History, title: "Rewind to the cursor" });
  const readout = h("output", { title: CHART_HELP });
  const element = h(
    "div",
    { className: "toolbar" },
    button("Probe", () => showProbePicker(app), { icon: Plus, title: "Add probes from a list" }),
    button("Probe named inputs and outputs", () => probeNamedPorts(app), {
      icon: ListPlus,
      iconOnly,
    }),
    readout,
    rewindButton,
    button("Zoom out", zoom(1 / ZOOM_STEP), { icon: ZoomOut, iconOnly }),
    button("Zoom in", zoom(ZOOM_STEP), { icon: ZoomIn, iconOnly }),
    button("Show the whole run", () => diagram.window.fit(), { icon: Maximize2, iconOnly }),
    live,
    button("Export VCD", exportVcd, { icon: Download, iconOnly }),
  );
  const update = (): void => {
    live.ariaPressed = String(diagram.window.isLive);
    rewindButton.disabled = diagram.cursor === undefined;
    setText(readout, describeCursors(diagram) || HINT);
  };
  return { element, update };
}

function describeCursors({ cursors }: Diagram): string {
  const places = CURSOR_NAMES.flatMap((name) => {
    const tick = cursors[name];
    return tick === undefined ? [] : `${name} ${secondsAt(tick)} s`;
  });
  const { A, B } = cursors;
  if (A === undefined || B === undefined)
    return places.map((at) => `${at} (tick ${A ?? B})`).join();
  const ticks = Math.abs(B - A);
  return [...places, `Δ ${secondsAt(ticks)} s (${ticks} ${ticks === 1 ? "tick" : "ticks"})`].join(
    " · ",
  );
}
