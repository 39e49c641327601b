// What a chip can learn of the world's light and colours.

import { DAYLIGHT } from "../../../draw/space";
import { charge, t } from "../../../lua";
import { dot, normalize, subtract, ZERO, type Vec3 } from "../../../world/geometry";
import { trace } from "../../../world/trace";
import { api, onlyOn } from "../../core/declare";
import { localPlayerId } from "../../core/entities";
import { COLOR, VECTOR } from "../../core/tuples";
import { eyeOf } from "./eye";

const GROUND_COLOR = [104, 150, 72, 255] as const;
const EVEN_DAYLIGHT = "Daylight is the same everywhere, and lamps add nothing to it.";
const COST_PER_ENTITY = 100;

const grey = (level: number): Vec3 => [level, level, level];

function daylightOn(normal: Vec3): Vec3 {
  const shares = normalize(normal).map(
    (part, axis) => part * part * DAYLIGHT[2 * axis + Number(part < 0)][0],
  );
  return grey(shares[0] + shares[1] + shares[2]);
}

const surface = [VECTOR.param("position"), VECTOR.param("normal")] as const;

export const surroundingLibrary = onlyOn("client", [
  api("render.traceSurfaceColor", {
    doc: "Returns the colour of the map where a line first meets it, or black. Entities do not count.",
    differs: "The ground is one green.",
    params: [VECTOR.param("from"), VECTOR.param("to")],
    returns: "Color",
    cost: 2000,
    run: (_, from, to) => COLOR.wrap(trace([], from, to) ? GROUND_COLOR : [0, 0, 0, 255]),
  }),
  api("render.computeLighting", {
    doc: "Returns the light that falls on a surface, each part from 0 to 1.",
    differs: EVEN_DAYLIGHT,
    params: surface,
    returns: "Vector",
    cost: 1000,
    run: (_chip, _position, normal) => VECTOR.wrap(daylightOn(normal)),
  }),
  api("render.computeDynamicLighting", {
    doc: "Returns the light from lamps that falls on a surface.",
    differs: EVEN_DAYLIGHT,
    params: surface,
    returns: "Vector",
    cost: 1000,
    run: () => VECTOR.wrap(ZERO),
  }),
  api("render.getLightColor", {
    doc: "Returns the light at a point, each part from 0 to 1.",
    differs: EVEN_DAYLIGHT,
    params: [VECTOR.param("position")],
    returns: "Vector",
    cost: 1000,
    run: () => VECTOR.wrap(daylightOn([1, 1, 1])),
  }),
  api("render.getAmbientLightColor", {
    doc: "Returns the light in the shade, each part from 0 to 1.",
    differs: EVEN_DAYLIGHT,
    params: [],
    returns: "Vector",
    run: () => VECTOR.wrap(daylightOn([0, 0, -1])),
  }),
  api("render.pixelVisible", {
    doc: "Returns how much of a ball the player can see, from 0 to 1.",
    differs: "It is 1 if the centre is ahead and nothing is in the way, and otherwise 0.",
    params: [VECTOR.param("centre"), t.number("radius")],
    returns: "number",
    cost: 1000,
    run(chip, centre) {
      const { pos, forward } = eyeOf(chip);
      charge(COST_PER_ENTITY * chip.host.entities.size);
      const others = [...chip.host.entities.values()].filter(
        ({ id, isGhost }) => id !== localPlayerId(chip) && !isGhost,
      );
      return Number(dot(subtract(centre, pos), forward) > 0 && !trace(others, pos, centre));
    },
  }),
  ...["supportsHDR", "getHDREnabled"].map((name) =>
    api(`render.${name}`, {
      doc: "Tells whether the view has a high dynamic range, which here it has not.",
      params: [],
      returns: "boolean",
      run: () => false,
    }),
  ),
]);
