import type { LogLine } from "../../sim/messages";
import { fromVector } from "../../view/space";
import type { Hit, WorldView } from "../../view/world-view";
import { displaysOf } from "../../world/devices/chips";
import { DEFAULT_VIEW_SIZE, labelOf } from "../../world/entity";
import { pixelHit } from "../../world/screen-space";
import type { App } from "../app";
import { button, h, setText } from "../dom";
import { SignalOverlay } from "../signals/signal-overlay";
import { hasStrayed, isFinger } from "../touch";
import { controlsOf, passInputToChips } from "./chip-input";
import { FastenTool } from "./fasten";
import { HudInput } from "./hud-input";
import { Marks } from "./marks";
import { MoveTool } from "./move";
import { Orbit } from "./orbit";
import { Pacer } from "./pacer";
import { RotateTool } from "./rotate";
import type { Tool } from "./tool";
import { WALK_KEYS, WalkTool } from "./walk";
import { createWalkPad } from "./walk-pad";
import { WireTool } from "./wire";

const KEYS_HELP =
  "Ctrl+K selects a thing by name. Ctrl+arrows move it, and E uses it. Shift+arrows orbit; + and − zoom.";
const REFUSAL_MILLISECONDS = 6000;

/** The 3D view with its tools: it routes the mouse and the keys, and draws each frame. */
export class Viewport {
  readonly elements: HTMLElement[];
  private readonly orbit: Orbit;
  private readonly hud: HudInput;
  private readonly signals: SignalOverlay;
  private readonly tools: Record<"move" | "walk", Tool> & Record<string, Tool>;
  private tool: Tool;
  private readonly buttons = new Map<Tool, HTMLElement>();
  private readonly marks = new Marks();
  private readonly hint = h("p", { className: "hint" });
  private readonly nameTag = h("span", { className: "name-tag", hidden: true });
  private readonly crosshair = h("span", { className: "crosshair always-dark" });
  private pressed: PointerEvent | undefined;
  private hovered: Hit | undefined;
  private isPointing = false;
  private refusal = { text: "", until: 0 };

  constructor(
    private readonly app: App,
    private readonly view: WorldView,
  ) {
    // Ahead of the orbit's own listeners, so that a tool can claim the pointer first.
    this.hud = new HudInput(app.simulation, view.canvas);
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
      weld: new FastenTool("weld", app, view),
      axis: new FastenTool("axis", app, view),
      rope: new FastenTool("rope", app, view),
    };
    // After the listeners of the tools, and before those of the orbit.
    view.canvas.addEventListener("pointerdown", (event) => this.lendToOrbit(event));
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
    Object.assign(view.canvas, {
      tabIndex: 0,
      role: "application",
      ariaLabel: "3D view",
      ariaDescription: KEYS_HELP,
    });
    this.signals = new SignalOverlay(app, view);
    this.elements = [
      view.canvas,
      ...this.signals.elements,
      toolbar,
      this.hint,
      this.nameTag,
      this.crosshair,
      createWalkPad(view.canvas),
    ];

    view.scene.add(this.marks);
    app.simulation.logged.listen((lines) => this.noteRefusals(lines));
    app.worldOpened.listen(() => this.takeOrbit().goHome());
    app.viewRequested.listen((pose) => this.takeOrbit().lookFrom(pose));
    app.visitRequested.listen((place) => this.takeOrbit().survey(place));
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
    // A finger leaves as it lifts, which is too soon for a chip to see where it tapped.
    canvas.addEventListener("pointerleave", (event) => isFinger(event) || this.hover(undefined));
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
    this.refusal.until = 0;
    this.hover(undefined);
    this.view.canvas.focus();
    tool.activate?.();
  }

  /** Stops walking, so that the orbit has the view. */
  private takeOrbit(): Orbit {
    if (this.tool.viewpoint) this.switchTo(this.tools.move);
    return this.orbit;
  }

  private onPress(event: PointerEvent): void {
    if (this.pressed && !event.isPrimary && !this.tool.viewpoint) {
      // A second finger makes it a pinch, which is the orbit's.
      this.pressed = undefined;
      this.tool.interrupt?.();
    } else if (event.button === 0 && (event.isPrimary || this.tool.viewpoint)) {
      this.pressed = event;
      this.refusal.until = 0;
      this.tool.press?.(event, this.view.pick(this.view.rayAt(event)));
    }
    if (!this.tool.viewpoint) this.view.canvas.setPointerCapture(event.pointerId);
  }

  /** The orbit must see every finger, even one that a tool holds, to know when there are two. */
  private lendToOrbit(event: PointerEvent): void {
    const { holdsPointer, viewpoint } = this.tool;
    this.orbit.isEnabled = isFinger(event) ? !viewpoint : !holdsPointer;
    this.orbit.mayTurn = !holdsPointer;
  }

  private onMove(event: PointerEvent): void {
    this.tool.move?.(event);
    if (!this.tool.viewpoint) this.hover(event.buttons === 0 ? event : undefined);
  }

  private onRelease(event: PointerEvent): void {
    if (event.button !== 0 || !this.pressed) return;
    const isClick = !hasStrayed(this.pressed, event);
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
    this.nameTag.hidden = !event || !entity || isFinger(event);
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
    if (!this.tool.viewpoint && this.orbit.steer(event)) return event.preventDefault();
    if (event.repeat) return;
    const numbered = Object.values(this.tools)[Number(/^Digit(\d)$/.exec(code)?.[1]) - 1] as
      Tool | undefined;
    if (numbered) return this.switchTo(numbered);
    if (code === "Escape") return this.switchTo(this.tool.viewpoint ? this.tools.move : this.tool);
    if (WALK_KEYS.includes(code) && !this.tool.viewpoint) this.switchTo(this.tools.walk);
    const used = this.hovered?.entity ?? this.app.selected;
    if (this.tool.key) this.tool.key(code, true);
    else if (code === "KeyE" && used) this.app.use(used);
  }

  /** The reason for a refusal takes the hint's place for a while, as the console may be hidden. */
  private noteRefusals(lines: LogLine[]): void {
    for (const line of lines) {
      if (line.kind === "refusal" && this.view.canvas.matches(":focus"))
        this.refusal = { text: line.text, until: performance.now() + REFUSAL_MILLISECONDS };
    }
  }

  private showHint(): void {
    const { me, viewer, isReady } = this.app.simulation;
    const isRefused = performance.now() < this.refusal.until;
    const guest = viewer === me ? "" : `As Player ${viewer} · `;
    const usual = isReady ? guest + this.tool.hint : "Starting the world…";
    setText(this.hint, isRefused ? this.refusal.text : usual);
    this.hint.classList.toggle("refused", isRefused);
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
    const { entities, sights, seconds, viewer } = app.simulation;
    this.showHint();
    // A HUD's popup is drawn on the canvas, and so would be under the toolbars.
    this.view.canvas.classList.toggle("has-popup", controlsOf(app.simulation).hasCursor);
    this.crosshair.hidden = !viewpoint || !!sights.hidesCrosshair;
    this.view.canvas.classList.toggle("walking", viewpoint !== undefined);
    this.marks.show(app.simulation, viewpoint ? [] : app.selection, tool.showsConstraints);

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
