// The hooks of a frame, other than those of screens and the HUD.

import { t, type LuaValue } from "../../../lua";
import type { Pose } from "../../../world/geometry";
import { player, wrapEntity } from "../../core/entities";
import { event, type Event } from "../../core/event";
import { ANGLE, VECTOR } from "../../core/tuples";

const realm = "client";
const LINKED = "while this player is linked to the chip's HUD";
const AFTER_ALL =
  "What it draws comes after the whole world, in the order of the hooks. Its result hides nothing.";

const camera = [VECTOR.param("origin"), ANGLE.param("angles"), t.number("fov")];
const cameraToLua = ({ pos, ang }: Pose, ...lens: number[]): LuaValue[] => [
  VECTOR.wrap(pos),
  ANGLE.wrap(ang),
  ...lens,
];

function worldHook(name: string, flags: string[] = []): Event<[]> {
  return event(name, {
    doc: `Draws in the world, in every frame ${LINKED}.`,
    differs: AFTER_ALL,
    realm,
    params: flags.map(t.boolean),
    toLua: () => flags.map(() => false),
  });
}

function playerHook(name: string): Event<[number]> {
  return event(name, {
    doc: `Draws in the world, once for each other player in every frame ${LINKED}.`,
    differs: AFTER_ALL,
    realm,
    params: [player("player"), t.number("flags")],
    toLua: (id: number) => [wrapEntity(id), 1],
  });
}

const PHASE = ["depth", "skybox", "skybox3d"];

/** In the order in which they run. */
export const WORLD_HOOKS = [
  worldHook("PreDrawSkyBox"),
  worldHook("PostDraw2DSkyBox"),
  worldHook("PostDrawSkyBox"),
  worldHook("PreDrawOpaqueRenderables", PHASE),
  worldHook("PostDrawOpaqueRenderables", PHASE),
  worldHook("PreDrawTranslucentRenderables", PHASE),
  worldHook("PostDrawTranslucentRenderables", PHASE),
  worldHook("PreDrawViewModels"),
];

export const PLAYER_HOOKS = [playerHook("PreDrawPlayer"), playerHook("PostDrawPlayer")];

export const FRAME_HOOKS = {
  offscreen: event("RenderOffscreen", {
    doc: "Runs in every frame, with or without a screen, for drawing into render targets.",
    realm,
  }),
  scene: event("RenderScene", {
    doc: "Runs in every frame, ahead of the world. Only here can `render.renderView` be used.",
    realm,
    params: camera,
    toLua: cameraToLua,
  }),
  hologramMatrix: event("HologramMatrix", {
    doc: "Runs in every frame, just before holograms are drawn.",
    realm,
  }),
  calcView: event("CalcView", {
    doc: `Runs in every frame ${LINKED}. Return a table with any of \`origin\`, \`angles\`, \`fov\`, \`znear\`, \`zfar\`, \`ortho\` and \`drawviewer\` to move the camera.`,
    realm,
    params: [...camera, t.number("znear"), t.number("zfar")],
    returns: "table?",
    toLua: cameraToLua,
  }),
  worldFog: event("SetupWorldFog", {
    doc: `Runs in every frame ${LINKED}, for setting the fog.`,
    realm,
  }),
  skyboxFog: event("SetupSkyboxFog", {
    doc: "Like `SetupWorldFog`, for distant scenery.",
    differs: "There is no 3D skybox, so the fog that it sets shows nowhere.",
    realm,
    params: [t.number("scale")],
    toLua: () => [1 / 16],
  }),
  hudShouldDraw: event("HUDShouldDraw", {
    doc: `Runs for each part of the game's own HUD, in every frame ${LINKED}. Return false to hide it.`,
    differs: 'Only "CHudCrosshair" is there to hide.',
    realm,
    params: [t.string("part")],
    returns: "boolean?",
    toLua: (part: string) => [part],
  }),
};
