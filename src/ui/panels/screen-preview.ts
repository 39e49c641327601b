import type { CanvasPainter, Context2D } from "../../draw/canvas-painter";
import { EMPTY_LIST, isSameList, replay, type DrawList } from "../../draw/list";
import { fontGeneration } from "../../view/painter/fonts";
import { displaysOf } from "../../world/devices/chips";
import type { Entity } from "../../world/entity";
import { SCREEN_PIXELS } from "../../world/screen-space";
import type { App } from "../app";
import { h } from "../dom";
import { afterEditor } from "../loading/after-editor";
import { steerCursor } from "./screen-cursor";

/** Heavy pictures are painted less often, so that the preview takes at most this share of time. */
const TIME_SHARE = 0.15;

/** The selected screen, flat. It stays on the last one while something else is selected. */
export function createScreenPanel(app: App): HTMLElement {
  const { simulation } = app;
  const { entities } = simulation;
  let painter: CanvasPainter | undefined;
  const arrival = afterEditor(app, async () => {
    const { CanvasPainter } = await import("../../draw/canvas-painter");
    painter = new CanvasPainter(
      (width, height) => h("canvas", { width, height }).getContext("2d") as Context2D,
    );
  });
  simulation.targetsDrawn.listen((updates) => {
    if (!app.view) void arrival.then(() => updates.forEach((update) => painter?.update(update)));
  });
  const canvas = h("canvas", { width: SCREEN_PIXELS, height: SCREEN_PIXELS, role: "img" });
  const context = canvas.getContext("2d") as CanvasRenderingContext2D;
  const empty = h("p", { className: "empty" }, "Spawn a screen to see it here.");
  let screen: Entity | undefined;
  let painted = { list: EMPTY_LIST, fonts: 0, nextDue: 0 };

  // Searching a large world in every frame would be slow.
  let search: { selected?: Entity } | undefined;
  simulation.changed.listen((isValuesOnly) => isValuesOnly || (search = undefined));
  app.worldOpened.listen(() => (search = undefined));
  const findScreen = (selected: Entity | undefined): Entity | undefined =>
    [
      ...(selected ? displaysOf(entities, selected, "screen") : []),
      entities.get(screen?.id ?? 0),
      ...entities.values(),
    ].find((entity) => entity?.type === "screen");

  const refresh = (): void => {
    requestAnimationFrame(refresh);
    const { selected, view } = app;
    if (!search || search.selected !== selected) screen = findScreen(selected);
    search = { selected };
    if (app.preview?.screen !== screen) app.preview = screen && { screen, canvas };
    empty.hidden = screen !== undefined;
    canvas.hidden = !empty.hidden;

    const start = performance.now();
    const { list = EMPTY_LIST, texts = [] } =
      simulation.sights.pictures.find(({ display }) => display === screen?.id) ?? {};
    if (!screen || !painter || start < painted.nextDue) return;
    const isFlat = isSelfContained(list);
    if (isFlat && painted.fonts === fontGeneration() && isSameList(list, painted.list)) return;
    if (view) view.wantedCopy = isFlat ? undefined : { screen: screen.id, context };
    if (isFlat || !view) {
      context.clearRect(0, 0, SCREEN_PIXELS, SCREEN_PIXELS);
      painter.paint(context, list, SCREEN_PIXELS, SCREEN_PIXELS);
    }
    painted = {
      list,
      fonts: fontGeneration(),
      nextDue: start + (performance.now() - start) / TIME_SHARE,
    };
    canvas.ariaLabel = `Screen: ${texts.slice(0, 40).join(", ") || "no text"}`;
  };
  refresh();

  const cursor = steerCursor(app, canvas, () => screen);
  return h("section", { className: "panel preview", ariaLabel: "Screen" }, canvas, cursor, empty);
}

/** Models and render targets are on the GPU, so a picture with either is copied from there. */
function isSelfContained(list: DrawList): boolean {
  let hasImage = false;
  replay(list, { image: () => (hasImage = true) });
  return !hasImage && list.scenes.length === 0;
}
