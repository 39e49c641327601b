// Everything that can be spawned, and the search through it.

import emitter from "../../../chips/starters/emitter.txt?raw";
import hud from "../../../chips/starters/hud.txt?raw";
import processor from "../../../chips/starters/processor.txt?raw";
import screen from "../../../chips/starters/screen.txt?raw";
import { DEVICES, type DeviceType } from "../../world/devices";
import { isChipKind } from "../../world/devices/chips";
import { CATEGORIES, type Category } from "../../world/devices/device";
import { GATES, type Gate } from "../../world/gates";
import { COMMON_PROPS } from "../../world/models";
import type { App } from "../app";

const STARTERS = { processor, screen, hud, emitter };

export interface Ware {
  /** A device's type, a gate's id or a prop's name. */
  id: string;
  label: string;
  doc: string;
  category: Category;
  /** What it is listed under: a gate's family, or else its category. */
  group: string;
  spawn(app: App): void;
}

function deviceWare(type: DeviceType): Ware {
  const { label, doc, category } = DEVICES[type];
  const spawn = (app: App): void => {
    if (isChipKind(type)) app.spawnChip(app.workspace.add(`${type}.txt`, STARTERS[type]), type);
    else app.spawn(type, type === "button" ? { toggle: true } : {});
  };
  return { id: type, label, doc, category, group: category, spawn };
}

function gateWare({ id, label, doc, category }: Gate): Ware {
  const spawn = (app: App): void =>
    void app.spawn("gate", { gate: id }, /^\w*[a-z]$/i.test(id) ? id : "gate");
  return { id, label, doc, category: "Gates", group: `${category} gates`, spawn };
}

function propWare([id, model]: [string, string]): Ware {
  const { doc, category } = DEVICES.prop;
  const label = id[0].toUpperCase() + id.slice(1);
  const spawn = (app: App): void => void app.spawn("prop", { model }, id);
  return { id, label, doc, category, group: category, spawn };
}

const deviceTypes = Object.keys(DEVICES) as DeviceType[];

/** In the order of their categories. */
export const WARES: readonly Ware[] = [
  ...Object.entries(COMMON_PROPS).map(propWare),
  ...deviceTypes.filter((type) => type !== "gate" && type !== "prop").map(deviceWare),
  ...Object.values(GATES).map(gateWare),
].sort((a, b) => CATEGORIES.indexOf(a.category) - CATEGORIES.indexOf(b.category));

/** The wares that have every word of the query, with the closest names first. */
export function searchWares(query: string): Ware[] {
  const words = query.toLowerCase().split(/\s+/).filter(Boolean);
  const phrase = words.join(" ");
  const distanceOf = ({ id, label, group, doc }: Ware): number => {
    const names = [label.toLowerCase(), id.toLowerCase()];
    const hasWords = (...texts: string[]): boolean =>
      words.every((word) => texts.some((text) => text.toLowerCase().includes(word)));
    return [
      names.includes(phrase),
      names.some((name) => name.startsWith(phrase)),
      hasWords(...names, group) && names.some((name) => words.includes(name)),
      hasWords(...names, group),
      hasWords(...names, group, doc),
    ].indexOf(true);
  };
  return WARES.map((ware) => ({ ware, distance: distanceOf(ware) }))
    .filter(({ distance }) => distance >= 0)
    .sort((a, b) => a.distance - b.distance)
    .map(({ ware }) => ware);
}
