// Lights that shine all around, and projected ones.

import { libraryError } from "../../../chip/failure";
import type { Instance } from "../../../chip/instance";
import { Handle, type LuaValue } from "../../../lua";
import { ZERO, type Angles, type Vec3 } from "../../../world/geometry";
import type { Lamp } from "../../../world/looks";
import { api, approximate, onlyOn } from "../../core/declare";
import { perChip, perOwner } from "../../core/state";
import { ANGLE, COLOR, VECTOR } from "../../core/tuples";
import { ObjectType } from "../../core/types";
import { accessorsOf, cosmetic } from "./accessors";
import { amount, angles, color, LARGEST, numberIn, vector } from "./params";
import { showOnChip } from "./showing";

const MAX_LIGHTS = 256;
const MAX_DRAWN_PER_FRAME = 32;
const MAX_PROJECTORS = 20;
const LARGEST_SIZE = 1024;

interface Light extends Lamp {
  /** Units of size that it loses each second after it is drawn. */
  decay: number;
  seconds: number;
  drawn?: { lamp: Lamp; at: number };
}

interface Projector extends Lamp {
  ang: Angles;
  fov: number;
  /** As it was at the last `update`. */
  shown?: Lamp;
}

const LIGHT = new ObjectType("Light");
const PROJECTED_TEXTURE = new ObjectType("ProjectedTexture");
const light = LIGHT.handleParam<Light>();
const projector = PROJECTED_TEXTURE.handleParam<Projector>();
const size = numberIn(0, LARGEST_SIZE);

const usage = perOwner(() => ({ projectors: 0, tick: 0, drawn: 0 }));

const madeBy = perChip((chip) => {
  const made = { lights: new Set<Light>(), projectors: new Set<Projector>() };
  chip.cleanups.add(() => (usage(chip).projectors -= made.projectors.size));
  return made;
});

export function showLights(chip: Instance): void {
  const { lights, projectors } = madeBy(chip);
  const lamps: Lamp[] = [];
  for (const { drawn, decay, seconds } of lights) {
    if (!drawn || chip.time - drawn.at > seconds) continue;
    const left = drawn.lamp.size - Math.max(decay, 0) * (chip.time - drawn.at);
    if (left > 0) lamps.push({ ...drawn.lamp, size: left });
  }
  for (const { shown } of projectors) if (shown) lamps.push(shown);
  showOnChip(chip, "lamps", lamps);
}

const lampOf = ({ pos, size, brightness, color }: Lamp): Lamp => ({ pos, size, brightness, color });

const ofLight = accessorsOf(LIGHT.name, light);

const lights = [
  api("light.create", {
    doc: "Makes a light that reaches `size` units. Call its `draw` on each frame to keep it lit.",
    differs: "The eight nearest to the camera shine, and they cast no shadows.",
    params: [vector("position"), size("size"), amount("brightness"), color("color")],
    returns: "Light",
    cost: 300,
    run(chip, pos, reach, brightness, tint) {
      const made = madeBy(chip).lights;
      if (made.size >= MAX_LIGHTS)
        throw libraryError(`Too many lights have already been allocated (max ${MAX_LIGHTS})`);
      const created = { pos, size: reach, brightness, color: tint, decay: 1000, seconds: 1 };
      made.add(created);
      return LIGHT.adopt(new Handle(created));
    },
  }),
  api("Light:draw", {
    doc: "Lights it as it is now set. It then shrinks away, unless it is drawn again.",
    params: [light("self")],
    cost: 300,
    run(chip, self) {
      const used = usage(chip);
      if (used.tick !== chip.host.tick) Object.assign(used, { tick: chip.host.tick, drawn: 0 });
      if (++used.drawn > MAX_DRAWN_PER_FRAME)
        throw libraryError(`Max number of dynamiclights reached (${MAX_DRAWN_PER_FRAME} a frame)`);
      self.drawn = { lamp: lampOf(self), at: chip.time };
    },
  }),
  api("Light:destroy", {
    doc: "Puts it out, and frees its place.",
    params: [light("self")],
    run: (chip, self) => void madeBy(chip).lights.delete(self),
  }),
  ofLight.setter("Pos", "pos", vector, "where it is"),
  ofLight.setter("Size", "size", size, "how far it reaches"),
  ofLight.setter("Brightness", "brightness", amount, "how bright it is"),
  ofLight.setter("Color", "color", color, "its colour"),
  ofLight.setter("Decay", "decay", amount, "how much size it loses each second after a `draw`"),
  ofLight.setter("DieTime", "seconds", numberIn(0, LARGEST), "how long it lasts after a `draw`"),
  ...cosmetic("Light", "Narrows the light to a beam.", "setDirection setInnerAngle setOuterAngle"),
  ...cosmetic("Light", "Limits what the light falls on.", "setMinLight setNoModel setNoWorld"),
  ...cosmetic("Light", "Makes the light flicker in a pattern.", "setStyle"),
];

const ofProjector = accessorsOf(PROJECTED_TEXTURE.name, projector);
const fov = numberIn(1, 179);
const asVector = (value: Vec3): LuaValue => VECTOR.wrap(value);

const projectors = [
  api("light.createProjected", {
    doc: "Makes a spotlight. It shines once its `update` is called.",
    differs: "The two nearest to the camera shine, as plain round beams without shadows.",
    params: [],
    returns: "ProjectedTexture",
    cost: 300,
    run(chip) {
      if (usage(chip).projectors >= MAX_PROJECTORS)
        throw libraryError(`Too many projected lights: a player may have ${MAX_PROJECTORS}`);
      const created: Projector = {
        pos: ZERO,
        ang: ZERO,
        fov: 90,
        size: 750,
        brightness: 1,
        color: [255, 255, 255, 255],
      };
      madeBy(chip).projectors.add(created);
      usage(chip).projectors++;
      return PROJECTED_TEXTURE.adopt(new Handle(created));
    },
  }),
  api("ProjectedTexture:update", {
    doc: "Makes the changes since the last call show.",
    params: [projector("self")],
    cost: 300,
    run: (_, self) =>
      void (self.shown = { ...lampOf(self), beam: { ang: self.ang, fov: self.fov } }),
  }),
  api("ProjectedTexture:remove", {
    doc: "Puts it out, and frees its place.",
    params: [projector("self")],
    run(chip, self) {
      if (madeBy(chip).projectors.delete(self)) usage(chip).projectors--;
    },
  }),
  api("ProjectedTexture:isValid", {
    doc: "Tells whether it has not been removed.",
    params: [projector("self")],
    returns: "boolean",
    run: (chip, self) => madeBy(chip).projectors.has(self),
  }),
  ...ofProjector.both("Pos", "pos", vector, "where it is", asVector),
  ...ofProjector.both("Angles", "ang", angles, "the way it points", (ang) => ANGLE.wrap(ang)),
  ...ofProjector.both("Color", "color", color, "its colour", (tint) => COLOR.wrap(tint)),
  ...ofProjector.both("Brightness", "brightness", amount, "how bright it is", Number),
  ...ofProjector.both("FarZ", "size", numberIn(1, LARGEST), "how far it reaches", Number),
  ofProjector.setter("FOV", "fov", fov, "the width of its beam, in degrees"),
  ...["HorizontalFOV", "VerticalFOV"]
    .flatMap((name) => ofProjector.both(name, "fov", fov, "an angle of its beam", Number))
    .map((declaration) => approximate("The beam is round, so both angles are one.", declaration)),
  ...cosmetic(
    "ProjectedTexture",
    "Tunes the beam's shadows.",
    "setEnableShadows setShadowDepthBias setShadowFilter setShadowSlopeScaleDepthBias",
  ),
  ...cosmetic(
    "ProjectedTexture",
    "Tunes how the beam fades with distance.",
    "setConstantAttenuation setLinearAttenuation setQuadraticAttenuation setNearZ",
  ),
  ...cosmetic(
    "ProjectedTexture",
    "Limits what the beam falls on.",
    "setLightWorld setNoCull setOrthographic setTargetEntity",
  ),
  ...cosmetic(
    "ProjectedTexture",
    "Chooses the picture that it throws.",
    "setTexture setTextureFrame",
  ),
];

export const lightLibrary = onlyOn("client", [...lights, ...projectors]);
