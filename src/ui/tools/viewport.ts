import { Highlight } from "../../view/highlight";
import { fromVector } from "../../view/space";
import type { Hit, WorldView } from "../../view/world-view";
import { displaysOf } from "../../world/devices/chips";
import { DEFAULT_VIEW_SIZE, labelOf } from "../../world/entity";
import { pixelHit } from "../../world/screen-space";
import type { App } from "../app";
import { button, h, setText } from "../dom";
import { SignalOverlay } from "../signals/signal-overlay";
import { OWNER } from "../simulation";
import { controlsOf, passInputToChips } from "./chip-input";
import { HudInput } from "./hud-input";
import { MoveTool } from "./move";
import { Orbit } from "./orbit";
import { Pacer } from "./pacer";
import { RotateTool } from "./rotate";
import { CLICK_TOLERANCE, distanceBetween, type Tool } from "./tool";
import { WALK_KEYS, WalkTool } from "./walk";
import { WireTool } from "./wire";

const SELECTION_COLORS = { loose: "#ff9f1c", frozen: "#2f9bff" };

/** The 3D view with its tools: it routes the mouse and the keys, and draws each frame. */
export class Viewport {
  readonly elements: HTMLElement[];
  private readonly orbit: Orbit;
  private readonly hud: HudInput;
  private readonly signals: SignalOverlay;
  private readonly tools: { move: Tool; rotate: Tool; wire: Tool; walk: Tool };
  private tool: Tool;
  private readonly buttons = new Map<Tool, HTMLElement>();
  private readonly selection = new Highlight();
  private readonly hint = h("p", { className: "hint" });
  private readonly nameTag = h("span", { className: "name-tag", hidden: true });
  private readonly crosshair = h("span", { className: "crosshair" });
  private pressed: PointerEvent | undefined;
  private hovered: Hit | undefined;
  private isPointing = false;

  constructor(
    private readonly app: App,
    private readonly view: WorldView,
  ) {
    // Ahead of the orbit's own listeners, so that a tool can claim the pointer first.
    this.hud = new HudInput(app.simulation, view.canvas);
    app.simulation.measureView = () => this.hud.measure();
    passInputToChips(
      app.simulation,
      view.canvas,
      this.hud,
      () => this.tool.viewpoint !== undefined,
    );
    this.listen();
    this.tools = {
      move: new MoveTool(app, view),
      rotate: new RotateTool(app, view),
      wire: new WireTool(app, view),
      walk: new WalkTool(app, view),
    };
    this.orbit = new Orbit(view);
    this.tool = this.tools.move;
    Object.values(this.tools).forEach((tool, index) => {
      const title = `${tool.name} (${index + 1})`;
      this.buttons.set(
        tool,
        button(tool.name, () => this.switchTo(tool), { icon: tool.icon, title }),
      );
    });
    const toolbar = h(
      "div",
      { className: "tools floating", role: "toolbar", ariaLabel: "Tools" },
      ...this.buttons.values(),
    );
    Object.assign(view.canvas, { tabIndex: 0, ariaLabel: "3D view" });
    this.signals = new SignalOverlay(app, view);
    this.elements = [
      view.canvas,
      ...this.signals.elements,
      toolbar,
      this.hint,
      this.nameTag,
      this.crosshair,
    ];

    view.scene.add(this.selection);
    app.worldOpened.listen(() => {
      if (this.tool.viewpoint) this.switchTo(this.tools.move);
      this.orbit.goHome();
    });
    app.eyesRequested.listen(() => this.switchTo(this.tools.walk));
    const pacer = new Pacer();
    view.renderer.setAnimationLoop((now) => {
      if (pacer.shouldDraw(now, view.canvas.matches(":hover, :focus"))) this.draw();
    });
  }

  private listen(): void {
    const { canvas } = this.view;
    canvas.addEventListener("pointerdown", (event) => this.onPress(event));
    canvas.addEventListener("pointermove", (event) => this.onMove(event));
    canvas.addEventListener("pointerup", (event) => this.onRelease(event));
    canvas.addEventListener("pointercancel", () => this.switchTo(this.tool));
    canvas.addEventListener("pointerleave", () => this.hover(undefined));
    canvas.addEventListener("keydown", (event) => this.onKeyDown(event));
    canvas.addEventListener("keyup", (event) => this.tool.key?.(event.code, false));
    document.addEventListener("pointerlockchange", () => {
      if (
        !document.pointerLockElement &&
        this.tool === this.tools.walk &&
        !controlsOf(this.app.simulation).hasCursor
      )
        this.switchTo(this.tools.move);
    });
    // With nothing focused, keys belong to the world.
    document.body.addEventListener("keydown", (event) => {
      if (event.target === document.body) this.onKeyDown(event);
    });
  }

  private switchTo(tool: Tool): void {
    this.tool.deactivate?.();
    this.tool = tool;
    this.hover(undefined);
    this.view.canvas.focus();
    tool.activate?.();
  }

  private onPress(event: PointerEvent): void {
    if (event.button === 0) {
      this.pressed = event;
      this.tool.press?.(event, this.view.pick(this.view.rayAt(event)));
    }
    this.orbit.isEnabled = !this.tool.holdsPointer;
    if (!this.tool.viewpoint) this.view.canvas.setPointerCapture(event.pointerId);
  }

  private onMove(event: PointerEvent): void {
    this.tool.move?.(event);
    if (!this.tool.viewpoint) this.hover(event.buttons === 0 ? event : undefined);
  }

  private onRelease(event: PointerEvent): void {
    if (event.button !== 0 || !this.pressed) return;
    const isClick = distanceBetween(event, this.pressed) < CLICK_TOLERANCE;
    this.pressed = undefined;
    if (!this.tool.viewpoint) this.hover(event);
    this.tool.release?.(event, this.hovered, isClick);
    this.orbit.isEnabled = !this.tool.viewpoint;
  }

  /** Names what is under the pointer. On a screen, the pointer is the player's cursor. */
  private hover(event: PointerEvent | undefined): void {
    const ray = event && this.view.rayAt(event);
    this.hovered = ray && this.view.pick(ray);
    const entity = this.hovered?.entity;
    this.view.canvas.style.cursor = entity ? "pointer" : "";
    this.nameTag.hidden = !entity;
    if (entity && event) {
      setText(this.nameTag, labelOf(entity));
      this.nameTag.style.translate = `${event.offsetX + 14}px ${event.offsetY + 18}px`;
    }

    const isScreen = ray && entity?.type === "screen";
    const pixel = isScreen
      ? pixelHit(entity, fromVector(ray.origin), fromVector(ray.direction))
      : undefined;
    const at = entity && pixel && { key: entity.key, x: pixel[0], y: pixel[1] };
    if (at ?? this.isPointing) this.app.simulation.act({ type: "point", at });
    this.isPointing = at !== undefined;
  }

  private onKeyDown(event: KeyboardEvent): void {
    const { code } = event;
    if (event.ctrlKey || event.metaKey || event.altKey || code === "Tab") return;
    if (this.tool.viewpoint && controlsOf(this.app.simulation).isLocked && code !== "Escape")
      return event.preventDefault();
    if (code === "Space") event.preventDefault();
    if (event.repeat) return;
    const numbered = Object.values(this.tools)[Number(/^Digit(\d)$/.exec(code)?.[1]) - 1] as
      Tool | undefined;
    if (numbered) return this.switchTo(numbered);
    if (code === "Escape") return this.switchTo(this.tool.viewpoint ? this.tools.move : this.tool);
    if (WALK_KEYS.includes(code) && !this.tool.viewpoint) this.switchTo(this.tools.walk);
    if (this.tool.key) this.tool.key(code, true);
    else this.actOnSelection(code);
  }

  private actOnSelection(code: string): void {
    const { selected, simulation } = this.app;
    const used = this.hovered?.entity ?? selected;
    if (code === "KeyE" && used) this.app.use(used);
    if (!selected) return;
    if (code === "KeyF")
      simulation.send({ type: "freeze", key: selected.key, frozen: !selected.frozen });
    if (code === "Delete" || code === "Backspace")
      simulation.send({ type: "remove", key: selected.key });
  }

  private visitNewChip(): void {
    const { simulation, toVisit } = this.app;
    const chip = toVisit === undefined ? undefined : simulation.find(toVisit);
    if (!chip?.chip) return;
    this.app.toVisit = undefined;
    this.orbit.visit((displaysOf(simulation.entities, chip, "screen").at(0) ?? chip).pos);
  }

  private draw(): void {
    const { app, tool, orbit } = this;
    const { viewpoint } = tool;
    const { selected } = app;
    this.visitNewChip();
    if (viewpoint) orbit.isEnabled = false;
    else orbit.apply();
    if (!viewpoint && !this.pressed) orbit.isEnabled = true;
    tool.update?.();
    this.hud.fit();
    if (controlsOf(this.app.simulation).hasCursor && document.pointerLockElement)
      document.exitPointerLock();
    if (viewpoint && viewpoint.player !== app.simulation.viewer) this.switchTo(this.tools.move);
    app.spawnPoint = orbit.spawnPoint;

    for (const [other, element] of this.buttons) element.ariaPressed = String(other === tool);
    const { entities, sights, seconds, viewer, isReady } = app.simulation;
    const guest = viewer === OWNER ? "" : `As Player ${viewer} · `;
    setText(this.hint, isReady ? guest + tool.hint : "Starting the world…");
    // A HUD's popup is drawn on the canvas, and so would be under the toolbars.
    this.view.canvas.classList.toggle("has-popup", controlsOf(app.simulation).hasCursor);
    this.crosshair.hidden = !viewpoint || !!sights.hidesCrosshair;
    this.selection.show(
      viewpoint ? undefined : selected,
      SELECTION_COLORS[selected?.frozen ? "frozen" : "loose"],
    );

    const hudSize = entities.get(viewer)?.viewSize ?? DEFAULT_VIEW_SIZE;
    this.view.draw({
      entities,
      sights,
      hudSize,
      seconds,
      focus: viewpoint?.focus ?? orbit.focus,
      viewer: viewpoint?.player,
    });
    this.signals.update(this.hovered?.entity, viewpoint !== undefined);
  }
}
