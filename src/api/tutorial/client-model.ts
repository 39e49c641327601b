import { libraryError } from "../../chip/failure";
import type { Instance } from "../../chip/instance";
import { DAYLIGHT } from "../../draw/space";
import { Handle, t, utf8Bytes } from "../../lua";
import { ZERO, type Vec3 } from "../../world/geometry";
import { ANIMATIONS } from "../../world/models";
import type { Rgba } from "../../world/ports";
import { aliases, api, constant, label, onlyOn, type Declaration } from "../core/declare";
import { perChip } from "../core/state";
import { ANGLE, COLOR, VECTOR, type TupleType } from "../core/tuples";
import { ObjectType } from "../core/types";
import { animationFrom, animationParams } from "../starfallex/entities/hologram";
import { finite } from "../starfallex/render/fields";
import { passOf } from "../starfallex/render/state";

const MAX_MODELS = 256;
const MAX_DRAWN = 512;
const DRAW_COST = 5000;

interface ClientModel {
  model: string;
  pos: Vec3;
  ang: Vec3;
  scale: Vec3;
  color: Rgba;
  animation?: ReturnType<typeof animationFrom>;
}

const CLIENT_MODEL = new ObjectType("ClientModel");
const liveModels = perChip(() => new Set<ClientModel>());

const self = CLIENT_MODEL.handleParam<ClientModel>()("self");

function live(chip: Instance, model: ClientModel): ClientModel {
  if (!liveModels(chip).has(model)) throw libraryError("The model has been removed");
  return model;
}

function draw(chip: Instance, { model, pos, ang, scale, color, animation }: ClientModel): void {
  const { camera, isDepthClear, usesOwnLight, light, modulation, blend } = passOf(chip);
  if (typeof camera !== "object")
    return chip.hint("A model only shows between render.start3D and render.end3D.");
  if (!isDepthClear)
    return chip.hint(
      "The model is hidden behind the screen itself. Call render.clearDepth() before drawing it.",
    );
  if (camera.models.length >= MAX_DRAWN)
    throw libraryError(`Too many models: a camera may show ${MAX_DRAWN}`);
  const [r, g, b, a] = [...modulation, blend].map(
    (factor, channel) => (factor * color[channel]) / 255,
  );
  camera.models.push({
    model,
    pos: finite(pos),
    ang: finite(ang),
    scale: finite(scale),
    tint: [r, g, b, a],
    light: usesOwnLight ? light : DAYLIGHT,
    animation: animation && {
      name: animation.name,
      seconds: (chip.time - animation.start) * animation.rate,
    },
  });
}

function property<Key extends "pos" | "ang" | "scale" | "color">(
  key: Key,
  title: string,
  type: TupleType<ClientModel[Key]>,
): Declaration[] {
  const what = title.toLowerCase().replace(/^pos$/, "position");
  return [
    api(`ClientModel:set${title}`, {
      doc: `Sets the model's ${what}.`,
      params: [self, type.param(what) as t.Param],
      run: (chip, model, value) => void Object.assign(live(chip, model), { [key]: value }),
    }),
    api(`ClientModel:get${title}`, {
      doc: `Returns the model's ${what}.`,
      params: [self],
      returns: type.name,
      run: (chip, model) => type.wrap(live(chip, model)[key]),
    }),
  ];
}

const library = [
  constant("render.RENDERGROUP_OPAQUE", "For `render.createClientModel`.", 7),
  constant("render.RENDERGROUP_TRANSLUCENT", "For `render.createClientModel`.", 8),
  constant("render.RENDERGROUP_BOTH", "For `render.createClientModel`.", 9),
  api("render.createClientModel", {
    doc: "Makes a model that only this player has, to draw in a 3D camera. Make it once, not in every frame.",
    differs: "The model is a stand-in, and the render group makes no difference.",
    params: [label("model"), t.optional(t.number("renderGroup"))],
    returns: "ClientModel",
    cost: DRAW_COST,
    run(chip, path) {
      const model: ClientModel = {
        model: path,
        pos: ZERO,
        ang: ZERO,
        scale: [1, 1, 1],
        color: [255, 255, 255, 255],
      };
      if (liveModels(chip).size >= MAX_MODELS) {
        throw libraryError(
          `Too many client models: a chip may have ${MAX_MODELS}. Create each once, outside the render hook.`,
        );
      }
      liveModels(chip).add(model);
      return CLIENT_MODEL.adopt(new Handle(model));
    },
  }),
  ...property("pos", "Pos", VECTOR),
  ...property("ang", "Angles", ANGLE),
  ...property("scale", "Scale", VECTOR),
  ...property("color", "Color", COLOR),
  api("ClientModel:model", {
    doc: "Returns the model's path.",
    params: [self],
    returns: "string",
    run: (chip, model) => utf8Bytes(live(chip, model).model),
  }),
  api("ClientModel:setAnim", {
    doc: "Plays an animation, from `frame` seconds in and at `rate` times its speed.",
    differs: `Only the stand-in figure moves. It has: ${ANIMATIONS.join(", ")}.`,
    params: [self, ...animationParams],
    run(chip, model, ...animation) {
      live(chip, model).animation = animationFrom(chip, ...animation);
    },
  }),
  api("ClientModel:drawModel", {
    doc: "Draws the model in the open 3D camera, with the current light, tint and blend.",
    differs: "The chip's light also works on opaque models on a screen.",
    params: [self],
    cost: DRAW_COST,
    run: (chip, model) => draw(chip, live(chip, model)),
  }),
  api("ClientModel:isValid", {
    doc: "Tells whether it has not been removed.",
    params: [self],
    returns: "boolean",
    run: (chip, model) => liveModels(chip).has(model),
  }),
  api("ClientModel:remove", {
    doc: "Frees the model.",
    params: [self],
    run: (chip, model) => liveModels(chip).delete(model),
  }),
];

export const clientModelLibrary = onlyOn("client", [
  ...library,
  ...aliases(library, {
    "ClientModel:pos": "ClientModel:getPos",
    "ClientModel:ang": "ClientModel:getAngles",
    "ClientModel:setAng": "ClientModel:setAngles",
  }),
]);
