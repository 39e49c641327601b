// The Entity and Hologram methods that change only how something is drawn.

import { libraryError } from "../../../chip/failure";
import { LuaTable, t, utf8Bytes } from "../../../lua";
import { bodyOf } from "../../../world/devices";
import { scale } from "../../../world/geometry";
import { api, approximate, notSimulated, onlyOn } from "../../core/declare";
import { entity } from "../../core/entities";
import { matrix } from "../../core/matrix";
import { VECTOR } from "../../core/tuples";
import { amount, color, LARGEST, materialPath, numberIn, vector, wholeIn, within } from "./params";
import { RESTYLING, getter, restyle, setter } from "./restyle";

const LAST_INDEX = 31;
const LONGEST_TRAIL_SECONDS = 60;
const WIDEST_TRAIL = 128;
/** TEXFILTER.POINT. */
const POINT_FILTER = 1;

/** What every stand-in reports as its one material. */
export const STAND_IN_MATERIAL = "hunter/myplastic";

function checkIndex(index: number): number {
  if (!(index >= 0 && index <= LAST_INDEX))
    throw libraryError(`Index must be an int in range 0 - ${LAST_INDEX}`);
  return Math.trunc(index);
}

const ONE_MATERIAL = "A stand-in has one material, at index 0.";
const NO_VARIANTS = "A stand-in has one skin and no bodygroups, so it looks the same.";

const materialMethods = [
  api("Entity:setMaterial", {
    doc: "Covers the whole model in a material. An empty string brings its own back.",
    differs: "The material is a stand-in, chosen by its path. Devices and players keep their own.",
    params: [entity("self"), materialPath("material")],
    ...RESTYLING,
    run: (chip, target, material) => restyle(chip, target, { material }),
  }),
  getter(
    "Entity:getMaterial",
    "Returns what `setMaterial` set, or an empty string.",
    "string",
    (it) => utf8Bytes(it.material ?? ""),
  ),
  api("Entity:setSubMaterial", {
    doc: "Replaces one of the model's materials, counting from 0. An empty string brings it back.",
    differs: ONE_MATERIAL,
    params: [entity("self"), wholeIn(0, 255)("index"), materialPath("material")],
    ...RESTYLING,
    run(chip, target, index, material) {
      const added = index <= LAST_INDEX && { [index]: material };
      restyle(chip, target, { subMaterials: { ...target.subMaterials, ...added } });
    },
  }),
  api("Entity:getSubMaterial", {
    doc: "Returns what `setSubMaterial` set, or an empty string.",
    params: [entity("self"), t.number("index")],
    returns: "string",
    run: (_, target, index) => utf8Bytes(target.subMaterials?.[checkIndex(index)] ?? ""),
  }),
  approximate(
    ONE_MATERIAL,
    getter("Entity:getMaterials", "Lists the model's own materials.", "table", () =>
      LuaTable.list([STAND_IN_MATERIAL]),
    ),
  ),
];

const variantMethods = [
  setter(
    "Entity:setSkin",
    "Chooses one of the model's skins.",
    [wholeIn(0, 1023)("skin")],
    ([skin]) => ({ skin }),
  ),
  getter("Entity:getSkin", "Returns the number of the skin.", "number", (it) => it.skin ?? 0),
  getter("Entity:getSkinCount", "Counts the model's skins.", "number", () => 1),
  setter(
    "Entity:setBodygroup",
    "Chooses between the versions of one part of the model.",
    [t.number("bodygroup"), wholeIn(0, 1023)("value")],
    ([group, value], { bodygroups }) =>
      group >= 0 && group <= LAST_INDEX
        ? { bodygroups: { ...bodygroups, [Math.trunc(group)]: value } }
        : {},
  ),
  api("Entity:getBodygroup", {
    doc: "Returns what `setBodygroup` chose, or 0.",
    params: [entity("self"), t.integer("bodygroup")],
    returns: "number",
    run: (_, target, group) => target.bodygroups?.[group] ?? 0,
  }),
  getter(
    "Entity:getBodygroups",
    "Lists the parts of the model that have versions.",
    "table",
    () => new LuaTable(),
  ),
  api("Entity:lookupBodygroup", {
    doc: "Returns the number of a named bodygroup, or -1.",
    params: [entity("self"), t.string("name")],
    returns: "number",
    run: () => -1,
  }),
  api("Entity:getBodygroupName", {
    doc: "Returns a bodygroup's name, or an empty string.",
    params: [entity("self"), t.number("bodygroup")],
    returns: "string",
    run: () => "",
  }),
  api("Entity:getBodygroupCount", {
    doc: "Counts the versions of a bodygroup.",
    params: [entity("self"), t.number("bodygroup")],
    returns: "number",
    run: () => 0,
  }),
].map((declaration) => approximate(NO_VARIANTS, declaration));

const drawingMethods = [
  setter(
    "Entity:setNoDraw",
    "Hides the entity, or shows it again.",
    [t.truthy("hidden")],
    ([noDraw]) => ({ noDraw }),
  ),
  getter("Entity:getNoDraw", "Tells whether it is hidden.", "boolean", (it) => it.noDraw ?? false),
  approximate(
    "The glowing and adding modes add light, NONE hides, and alpha counts in every mode.",
    setter(
      "Entity:setRenderMode",
      "Sets how it blends, as a RENDERMODE.",
      [wholeIn(0, 255)("mode")],
      ([renderMode]) => ({ renderMode }),
    ),
  ),
  getter("Entity:getRenderMode", "Returns its RENDERMODE.", "number", (it) => it.renderMode ?? 0),
  approximate(
    "Only the pulses, strobes, flickers, DISTORT and HOLOGRAM show, as changes of alpha.",
    setter(
      "Entity:setRenderFX",
      "Animates it with a RENDERFX.",
      [wholeIn(0, 255)("effect")],
      ([renderFx]) => ({ renderFx }),
    ),
  ),
  getter("Entity:getRenderFX", "Returns its RENDERFX.", "number", (it) => it.renderFx ?? 0),
  setter(
    "Hologram:suppressEngineLighting",
    "Shows it at full brightness, without shading.",
    [t.boolean("suppress")],
    ([isUnlit]) => ({ isUnlit }),
  ),
  getter(
    "Hologram:getSuppressEngineLighting",
    "Tells whether it is drawn without shading.",
    "boolean",
    (it) => it.isUnlit ?? false,
  ),
  setter(
    "Hologram:setCullMode",
    "With 1, shows the inside of the model in place of the outside.",
    [t.number("mode")],
    ([mode]) => ({ isInsideOut: mode === 1 }),
  ),
  setter(
    "Hologram:setPlayerColor",
    "Colours a player model's clothes, with parts from 0 to 1. Nil undoes it.",
    [t.optional(vector("color"))],
    ([playerColor]) => ({ playerColor }),
  ),
  getter(
    "Hologram:getPlayerColor",
    "Returns what `setPlayerColor` set.",
    "Vector?",
    (it) => it.playerColor && VECTOR.wrap(it.playerColor),
  ),
  notSimulated("Hologram:setRenderGroup", {
    doc: "Chooses the pass in which it is drawn.",
    cosmetic: true,
  }),
];

const serverMethods = onlyOn("server", [
  setter(
    "Entity:setDrawShadow",
    "Sets whether it casts a shadow.",
    [t.boolean("casts")],
    ([casts]) => ({ noShadow: !casts }),
  ),
  approximate(
    `The trail is a soft ribbon whatever its material, from the origin, and lasts at most ${LONGEST_TRAIL_SECONDS} seconds.`,
    setter(
      "Entity:setTrails",
      "Makes it leave a ribbon behind, which fades over `seconds`.",
      [
        numberIn(0, WIDEST_TRAIL)("startSize"),
        numberIn(0, WIDEST_TRAIL)("endSize"),
        numberIn(0.01, LONGEST_TRAIL_SECONDS)("seconds"),
        materialPath("material"),
        color("color"),
        t.optional(amount("attachment")),
        t.truthy("additive"),
      ],
      ([startSize, endSize, seconds, , tint, , isAdditive]) => ({
        trail: { startSize, endSize, seconds, color: tint, isAdditive },
      }),
    ),
  ),
  setter("Entity:removeTrails", "Takes its trail away.", [], () => ({ trail: undefined })),
  notSimulated("Entity:setLightingOriginEntity", {
    doc: "Lights it as if it were where another entity is.",
    cosmetic: true,
  }),
]);

const clientMethods = onlyOn("client", [
  approximate(
    "What is in view is worked out from the triangles themselves, so nothing is cut off.",
    setter(
      "Entity:setRenderBounds",
      "Sets the box that must be in view for it to be drawn.",
      [vector("mins"), vector("maxs")],
      ([low, high]) => ({ renderBounds: [low, high] }),
    ),
  ),
  getter(
    "Entity:getRenderBounds",
    "Returns the corners of the box that it is drawn in.",
    "Vector, Vector",
    (it) => {
      const corners = it.renderBounds ?? [-0.5, 0.5].map((half) => scale(bodyOf(it).size, half));
      return corners.map((corner) => VECTOR.wrap(corner));
    },
  ),
  setter(
    "Hologram:setRenderMatrix",
    "Transforms the model in place of its scale. Nil undoes it.",
    [t.optional(matrix("matrix"))],
    ([numbers], { settings }) => ({
      renderMatrix: numbers && {
        numbers: numbers.map((part) => within(part, -LARGEST, LARGEST)),
        scale: settings.scale ?? [1, 1, 1],
      },
    }),
  ),
  approximate(
    "It affects only a chip's own materials.",
    setter(
      "Hologram:setFilterMag",
      "Sets the TEXFILTER that enlarges its texture.",
      [t.optional(t.number("filter"))],
      ([filter]) => ({ isPixelated: filter === POINT_FILTER }),
    ),
  ),
  approximate(
    "One filter both shrinks and enlarges: the latest call sets it, for a chip's own materials.",
    setter(
      "Hologram:setFilterMin",
      "Sets the TEXFILTER that shrinks its texture.",
      [t.optional(t.number("filter"))],
      ([filter]) => ({ isPixelated: filter === POINT_FILTER }),
    ),
  ),
  notSimulated("Entity:setLOD", { doc: "Chooses how detailed the model is.", cosmetic: true }),
  notSimulated("Entity:setSheetColor", {
    doc: "Colours a player's or a ragdoll's clothes.",
    cosmetic: true,
  }),
]);

export const appearanceLibrary = [
  ...materialMethods,
  ...variantMethods,
  ...drawingMethods,
  ...serverMethods,
  ...clientMethods,
];
