// What a player looks at.

import { eyePosition } from "../../../world/entity";
import { add, anglesOf, basisOf, scale, WORLD_EXTENT } from "../../../world/geometry";
import { api, onlyOn } from "../../core/declare";

import { ANGLE, VECTOR } from "../../core/tuples";
import { getter } from "../entities/entity";
import { traceLine } from "../entities/trace";
import { eyeOf } from "../render/eye";

export const sightLibrary = [
  getter(
    "Player:getEyeTrace",
    "table",
    "Returns a trace of what the player looks at.",
    (self, chip) => {
      const start = eyePosition(self);
      const end = add(start, scale(basisOf(self.ang).forward, 2 * WORLD_EXTENT));
      return traceLine(chip, start, end, [self.id, self.seat]);
    },
  ),
  ...onlyOn("client", [
    api("eyePos", {
      doc: "Returns where the local player sees from.",
      params: [],
      returns: "Vector",
      run: (chip) => VECTOR.wrap(eyeOf(chip).pos),
    }),
    api("eyeAngles", {
      doc: "Returns the angles of the local player's view.",
      params: [],
      returns: "Angle",
      run: (chip) => ANGLE.wrap(anglesOf(eyeOf(chip))),
    }),
    api("eyeVector", {
      doc: "Returns the direction of the local player's view.",
      params: [],
      returns: "Vector",
      run: (chip) => VECTOR.wrap(eyeOf(chip).forward),
    }),
  ]),
];
