import { libraryError } from "../../../chip/failure";
import type { Instance } from "../../../chip/instance";
import type { DrawList } from "../../../draw/list";
import { Recorder, type Rgba } from "../../../draw/recorder";
import { DAYLIGHT, type LightBox, type Scene } from "../../../draw/space";
import { NEUTRAL_STENCIL, type Cut, type Style } from "../../../draw/style";
import type { Matrix4, Size } from "../../../draw/view";
import type { Entity } from "../../../world/entity";
import type { Vec3 } from "../../../world/geometry";
import { perChip } from "../../core/state";
import type { Paint } from "./paint";
import type { Texture } from "./texture";

/** In numbers of a draw list. */
const LONGEST_PART = 2 ** 19;
const MAX_PARTS = 48;

/** One frame of one screen, HUD, emitter or render target. */
export interface Picture {
  list: DrawList;
  /** The strings that the chip drew. */
  texts: string[];
}

/** All that starts afresh with each render hook. */
export class Pass {
  texts: string[] = [];
  /** What `popMatrix` goes back to. */
  readonly matrices: Matrix4[] = [];
  /** What `popViewMatrix` goes back to. */
  readonly views: { matrix: Matrix4; style: Style }[] = [];
  /** What textured shapes show. A material may change between one shape and the next. */
  material: { readonly paint: Paint } | undefined;
  /** Whether drawing goes to a render target that the chip has selected. */
  isInTarget = false;
  /** There is nothing to draw on but render targets. */
  isOffscreen = false;
  /** How many more times `renderView` may be called. Only RenderScene has a number. */
  viewsLeft: number | undefined;
  stencil = NEUTRAL_STENCIL;
  overridesDepth = false;
  cuts: Cut[] = [];
  isCutting = false;
  cullsClockwise = false;
  /** The points of the beam that is being built. */
  beam: number[][] | undefined;
  /** The open 3D or 3D2D camera. */
  camera: Scene | "3D2D" | undefined;
  cameraCount = 0;
  modelCount = 0;
  partCount = 0;
  isDepthClear = false;
  /** Set while the engine's lighting is suppressed. */
  usesOwnLight = false;
  isFullbright = false;
  light: LightBox = DAYLIGHT;
  modulation: Vec3 = [1, 1, 1];
  blend = 1;

  /** A render target has no `display`. */
  constructor(
    readonly size: Size,
    readonly display?: Entity,
  ) {}
}

class RenderState {
  /** For the picture that the pass is about. */
  readonly own = new Recorder(libraryError);
  /** For the selected render target. */
  readonly aside = new Recorder(libraryError);
  /** One of those two. */
  recorder = this.own;
  pass: Pass | undefined;
  /** The render target that `aside` holds drawing for, which stays after it is deselected. */
  target: Texture | undefined;
  /** Whether that drawing hides all that the target held. */
  covers = false;
  readonly backgrounds = new Map<number, Rgba>();

  /** A render target takes its drawing in parts, so that a frame can fill it pixel by pixel. */
  makeRoom(): void {
    if (this.pass?.isInTarget && this.pass.partCount++ < MAX_PARTS) this.flushTarget();
  }

  /** Hands the render target what has been drawn on it. */
  flushTarget(): void {
    const { aside, target, covers } = this;
    this.covers = false;
    if (aside.isEmpty) return;
    const list = aside.cut();
    target?.add(list, covers);
  }
}

export const renderState = perChip(() => new RenderState());

/** Takes what an emitter draws with no camera, which shows nowhere. */
const nowhere = new Recorder(libraryError);

/** Throws outside a render hook. */
export function passOf(chip: Instance): Pass {
  const { pass } = renderState(chip);
  if (!pass) throw libraryError("Not in rendering hook.");
  return pass;
}

export function isDrawingNowhere({ display, camera, isInTarget }: Pass): boolean {
  return display !== undefined && display.type === "emitter" && camera !== "3D2D" && !isInTarget;
}

/** Where settings go. Throws outside a render hook. */
export function recorderOf(chip: Instance): Recorder {
  passOf(chip);
  return renderState(chip).recorder;
}

/** Where drawing goes. Throws outside a render hook. */
export function canvasOf(chip: Instance): Recorder {
  const state = renderState(chip);
  const { pass, recorder } = state;
  if (recorder.length > LONGEST_PART) state.makeRoom();
  if (!isDrawingNowhere(pass ?? passOf(chip))) return recorder;
  chip.hint("An emitter only shows what is drawn between render.start3D2D and render.end3D2D.");
  nowhere.finish();
  return nowhere;
}

/** Runs `draw`, in which the chip may use the render library. What it draws joins the picture. */
export function runPass(chip: Instance, pass: Pass, draw: (recorder: Recorder) => void): void {
  const state = renderState(chip);
  state.own.reset();
  state.pass = pass;
  draw(state.own);
  state.pass = undefined;
  state.recorder = state.own;
  // Painting a target for pixel reads counts as the chip's work.
  if (!state.aside.isEmpty) chip.guard("", () => state.flushTarget());
  state.target = undefined;
  if (pass.camera && chip.isRunning) {
    const suffix = pass.camera === "3D2D" ? "3D2D" : "3D";
    chip.hint(`render.start${suffix} has no render.end${suffix} to match it.`);
  }
}

/** Runs one pass, and gives what it drew. */
export function record(chip: Instance, pass: Pass, draw: (recorder: Recorder) => void): Picture {
  const { own } = renderState(chip);
  runPass(chip, pass, draw);
  return { list: own.finish(), texts: pass.texts };
}
