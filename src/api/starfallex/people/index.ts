// Players, and the game around them.

import type { Host } from "../../../chip/host";
import type { Declaration } from "../../core/declare";
import { bodyLibrary } from "./body";
import { announceDeeds, PLAYER_EVENTS } from "./events";
import { gameLibrary } from "./game";
import { hudLibrary } from "./hud";
import { identityLibrary } from "./identity";
import { inputLibrary, showControls } from "./input";
import { sightLibrary } from "./sight";
import { weaponLibrary } from "./weapon";

export const peopleLibraries: Declaration[] = [
  ...Object.values(PLAYER_EVENTS),
  ...bodyLibrary,
  ...gameLibrary,
  ...hudLibrary,
  ...identityLibrary,
  ...inputLibrary,
  ...sightLibrary,
  ...weaponLibrary,
];

export function tickPeople(host: Host): void {
  announceDeeds(host);
  showControls(host);
}
