import { t } from "../../lua";
import { turnAroundAxis } from "../../world/geometry";
import { api } from "../core/declare";
import { localPlayerId, wrapEntity } from "../core/entities";
import { ANGLE, VECTOR } from "../core/tuples";

export const entityLibrary = [
  api("ents.player", {
    doc: "Returns the player whose client this is, or on the server, the owner.",
    params: [],
    returns: "Player",
    run: (chip) => wrapEntity(localPlayerId(chip)),
  }),
  api("Angle:RotateAroundAxis", {
    doc: "Turns this angle around an axis, in place.",
    params: [ANGLE.object("self"), VECTOR.param("axis"), t.number("degrees")],
    cost: 250,
    run: (_, angle, axis, degrees) =>
      ANGLE.assign(angle, turnAroundAxis(ANGLE.partsOf(angle), axis, degrees)),
  }),
];
