// Players, and the game around them.

import type { Host } from "../../../chip/host";
import { aliases, type Declaration } from "../../core/declare";
import { entityLibraries } from "../entities";
import { bodyLibrary } from "./body";
import { announceDeeds, PLAYER_EVENTS } from "./events";
import { gameLibrary } from "./game";
import { hudLibrary } from "./hud";
import { identityLibrary } from "./identity";
import { inputLibrary, showControls } from "./input";
import { sightLibrary } from "./sight";
import { statusLibrary } from "./status";
import { weaponLibrary } from "./weapon";

/** StarfallEx lists these again for players and seats. Here they are Entity's. */
const inherited = Object.fromEntries(
  `Player:extinguish Player:getFriction Player:ignite Player:isFrozen Player:setFriction
 Player:setMaxHealth Player:setPos Vehicle:__tostring`
    .split(/\s+/)
    .map((name) => [name, name.replace(/^\w+/, "Entity")]),
);

export const peopleLibraries: Declaration[] = [
  ...aliases(entityLibraries, inherited),
  ...Object.values(PLAYER_EVENTS),
  ...bodyLibrary,
  ...gameLibrary,
  ...hudLibrary,
  ...identityLibrary,
  ...inputLibrary,
  ...sightLibrary,
  ...statusLibrary,
  ...weaponLibrary,
];

export function tickPeople(host: Host): void {
  announceDeeds(host);
  showControls(host);
}
