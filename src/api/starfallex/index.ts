import type { Host } from "../../chip/host";
import type { Declaration } from "../core/declare";
import { absentNames } from "./absent";
import { EVENTS } from "./events";
import { entityLibraries, tickEntities } from "./entities";
import { lookLibraries, tickLooks } from "./looks";
import { outsideLibraries, tickOutside } from "./outside";
import { peopleLibraries, tickPeople } from "./people";
import { renderLibraries } from "./render";
import { signalLibraries, tickSignals } from "./signals";
import { valueLibraries } from "./values";

/** Today's StarfallEx. */
export const starfallex: Declaration[] = [
  ...absentNames,
  ...Object.values(EVENTS),
  ...valueLibraries,
  ...entityLibraries,
  ...renderLibraries,
  ...signalLibraries,
  ...outsideLibraries,
  ...peopleLibraries,
  ...lookLibraries,
];

/** Lets the libraries that follow the world, or wait for something, raise their events. */
export function tickLibraries(host: Host): void {
  tickEntities(host);

  tickSignals(host);
  tickOutside(host);
  tickPeople(host);
  tickLooks(host);
}
