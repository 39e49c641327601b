import { libraryError } from "../../../chip/failure";
import type { Instance } from "../../../chip/instance";
import type { Affine, DrawList } from "../../../draw/list";
import { Recorder, type Rgba } from "../../../draw/recorder";
import { DAYLIGHT, type LightBox, type Scene } from "../../../draw/space";
import type { Entity } from "../../../world/entity";
import type { Vec3 } from "../../../world/geometry";
import { perChip } from "../../core/state";

/** One frame of one screen, HUD, emitter or render target. */
export interface Picture {
  list: DrawList;
  /** The strings that the chip drew. */
  texts: string[];
}

/** All that starts afresh with each picture. */
export class Pass {
  texts: string[] = [];
  /** The transforms that `popMatrix` goes back to. */
  readonly transforms: Affine[] = [];
  /** The render target that textured shapes show. */
  texture: number | undefined;
  /** The open 3D or 3D2D camera. */
  camera: Scene | "3D2D" | undefined;
  cameraCount = 0;
  isDepthClear = false;
  /** Set while the engine's lighting is suppressed. */
  usesOwnLight = false;
  light: LightBox = DAYLIGHT;
  modulation: Vec3 = [1, 1, 1];
  blend = 1;

  /** A render target has no `display`. */
  constructor(
    readonly size: readonly [width: number, height: number],
    readonly display?: Entity,
  ) {}
}

export const renderState = perChip(() => ({
  recorder: new Recorder(),
  pass: undefined as Pass | undefined,
  backgrounds: new Map<number, Rgba>(),
}));

/** Takes what an emitter draws with no camera, which shows nowhere. */
const nowhere = new Recorder();

/** Throws outside a render hook. */
export function passOf(chip: Instance): Pass {
  const { pass } = renderState(chip);
  if (!pass) throw libraryError("Not in rendering hook.");
  return pass;
}

export function isDrawingNowhere({ display, camera }: Pass): boolean {
  return display?.type === "emitter" && camera !== "3D2D";
}

/** Where 2D drawing goes. Throws outside a render hook. */
export function canvasOf(chip: Instance): Recorder {
  if (!isDrawingNowhere(passOf(chip))) return renderState(chip).recorder;
  chip.hint("An emitter only shows what is drawn between render.start3D2D and render.end3D2D.");
  nowhere.finish();
  return nowhere;
}

/** Runs `draw`, in which the chip may use the render library, and gives what it drew. */
export function record(chip: Instance, pass: Pass, draw: (recorder: Recorder) => void): Picture {
  const state = renderState(chip);
  state.recorder.setColor(255, 255, 255, 255);
  state.pass = pass;
  draw(state.recorder);
  state.pass = undefined;
  if (pass.camera && chip.isRunning) {
    const suffix = pass.camera === "3D2D" ? "3D2D" : "3D";
    chip.hint(`render.start${suffix} has no render.end${suffix} to match it.`);
  }
  return { list: state.recorder.finish(), texts: pass.texts };
}
