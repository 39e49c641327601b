// Running a chip's hooks for the parts of a frame that are not on a screen or the HUD.

import type { Host } from "../../../chip/host";
import type { Instance } from "../../../chip/instance";
import type { View } from "../../../draw/view";
import { LuaTable, t } from "../../../lua";
import { playersIn, type Entity } from "../../../world/entity";
import { anglesOf, type Pose } from "../../../world/geometry";
import type { Declaration } from "../../core/declare";
import { ANGLE, VECTOR } from "../../core/tuples";
import { eyeOf, gameSizeOf, movedEyes, NOMINAL_ASPECT, viewFrom, widened, withOrtho } from "./eye";
import { field, within } from "./fields";
import { fogOf, type Fog } from "./fog";
import { FRAME_HOOKS, PLAYER_HOOKS, WORLD_HOOKS } from "./hooks";
import { Pass, record, renderState, runPass, type Picture } from "./state";
import { enterTarget } from "./targets";
import { refreshLiveCopy, VIEWS_PER_FRAME } from "./views";

const LINEAR_FOG = 1;
const HUD_PARTS = [
  "CHudHealth",
  "CHudBattery",
  "CHudAmmo",
  "CHudWeaponSelection",
  "CHudChat",
  "CHudCrosshair",
];

export interface MovedEye {
  view: View;
  /** The player's own figure is drawn. */
  showsViewer: boolean;
}

function handles(chip: Instance, { name }: Declaration): boolean {
  return chip.isRunning && chip.hooks.handlersOf(name.toLowerCase()).length > 0;
}

const poseOf = (view: View): Pose => ({ pos: view.pos, ang: anglesOf(view) });

/** Runs a hook that has no picture of its own. */
function runUnseen(chip: Instance, fire: (pass: Pass) => void): void {
  const pass = new Pass(gameSizeOf(chip));
  record(chip, pass, () => fire(pass));
}

/** Lets the first of the chips that wants to set the client's camera for this frame. */
export function moveEye(host: Host, chips: Instance[]): MovedEye | undefined {
  movedEyes.delete(host);
  for (const chip of chips) {
    const moved = handles(chip, FRAME_HOOKS.calcView) ? askForEye(chip) : undefined;
    if (!moved) continue;
    movedEyes.set(host, moved.view);
    return moved;
  }
  return undefined;
}

function askForEye(chip: Instance): MovedEye | undefined {
  const eye = eyeOf(chip);
  const { pos, ang } = poseOf(eye);
  const fov = widened(eye.fov, NOMINAL_ASPECT / eye.aspect);
  const [answer] = FRAME_HOOKS.calcView.ask(chip, { pos, ang }, fov, eye.near, eye.far);
  if (!(answer instanceof LuaTable)) return undefined;
  return chip.guard("CalcView hook returned an invalid table: ", () => {
    const number = (key: string): number | undefined => field(answer, key, t.numeric);
    const pose = {
      pos: field(answer, "origin", VECTOR.param) ?? pos,
      ang: field(answer, "angles", ANGLE.param) ?? ang,
    };
    const across = widened(within(number("fov") ?? fov, 0.01, 179), eye.aspect / NOMINAL_ASPECT);
    const view = viewFrom(pose, across, eye.area, number("znear"), number("zfar"));
    return {
      view: withOrtho(view, answer),
      showsViewer: field(answer, "drawviewer", t.truthy) ?? false,
    };
  });
}

/** Runs the hooks that need neither a screen nor a HUD. */
export function drawOffscreen(chip: Instance): void {
  const { offscreen, scene, hologramMatrix } = FRAME_HOOKS;
  refreshLiveCopy(chip);
  if (handles(chip, offscreen)) {
    runUnseen(chip, (pass) => {
      pass.isOffscreen = true;
      enterTarget(chip, undefined);
      offscreen.fire(chip);
    });
  }
  if (handles(chip, scene)) {
    runUnseen(chip, (pass) => {
      const eye = eyeOf(chip);
      pass.viewsLeft = VIEWS_PER_FRAME;
      scene.fire(chip, poseOf(eye), eye.fov);
    });
  }
  hologramMatrix.fire(chip);
}

/** The fog that the chip sets, if it has a hook for that. */
export function fogFrom(chip: Instance): Fog | undefined {
  const [, world] = [FRAME_HOOKS.skyboxFog, FRAME_HOOKS.worldFog].map((hook) => {
    if (!handles(chip, hook)) return undefined;
    const fog = Object.assign(fogOf(chip), { mode: LINEAR_FOG });
    runUnseen(chip, () => hook.fire(chip));
    return { ...fog };
  });
  return world;
}

export function hidesCrosshair(chip: Instance): boolean {
  const hook = FRAME_HOOKS.hudShouldDraw;
  if (!handles(chip, hook)) return false;
  return HUD_PARTS.filter((part) => hook.ask(chip, part)[0] === false).includes("CHudCrosshair");
}

/** What the chip draws in the world for a player who is linked to `hud`, if anything. */
export function drawInWorld(chip: Instance, hud: Entity): Picture | undefined {
  const steps = WORLD_HOOKS.filter((hook) => handles(chip, hook)).map(
    (hook) => () => hook.fire(chip),
  );
  for (const hook of PLAYER_HOOKS.filter((one) => handles(chip, one))) {
    const others = playersIn(chip.host.entities).filter(({ id }) => id !== chip.host.playerId);
    steps.push(
      ...others.map(
        ({ id }) =>
          () =>
            hook.fire(chip, id),
      ),
    );
  }
  if (steps.length === 0) return undefined;
  const { own } = renderState(chip);
  const texts = steps.flatMap((step) => {
    const pass = new Pass(gameSizeOf(chip), hud);
    if (!chip.isRunning) return [];
    runPass(chip, pass, () => {
      own.restyle({ view: "viewer", testsDepth: true });
      step();
    });
    return pass.texts;
  });
  return chip.isRunning ? { list: own.finish(), texts } : undefined;
}
