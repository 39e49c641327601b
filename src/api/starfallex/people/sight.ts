// What a player looks at.

import type { Instance } from "../../../chip/instance";

import { eyePosition, type Entity } from "../../../world/entity";
import { add, basisOf, scale, WORLD_EXTENT } from "../../../world/geometry";
import { api, onlyOn } from "../../core/declare";
import { liveEntity, localPlayerId } from "../../core/entities";
import { ANGLE, VECTOR } from "../../core/tuples";
import { getter } from "../entities/entity";
import { traceLine } from "../entities/trace";

const viewerOf = (chip: Instance): Entity => liveEntity(chip, localPlayerId(chip));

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
      run: (chip) => VECTOR.wrap(eyePosition(viewerOf(chip))),
    }),
    api("eyeAngles", {
      doc: "Returns the angles of the local player's view.",
      params: [],
      returns: "Angle",
      run: (chip) => ANGLE.wrap(viewerOf(chip).ang),
    }),
    api("eyeVector", {
      doc: "Returns the direction of the local player's view.",
      params: [],
      returns: "Vector",
      run: (chip) => VECTOR.wrap(basisOf(viewerOf(chip).ang).forward),
    }),
  ]),
];
