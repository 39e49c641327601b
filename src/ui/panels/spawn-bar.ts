import {
  CircleDot,
  Cpu,
  Glasses,
  Hash,
  Lightbulb,
  Monitor,
  Package,
  Projector,
  Search,
  type IconNode,
} from "lucide";
import { isDeviceType, withArticle } from "../../world/devices";
import type { App } from "../app";
import { button, h } from "../dom";
import { WARES } from "./catalogue";
import { showSpawnMenu } from "./spawn-menu";

/** The few wares that have a button of their own, by id. */
const CHIPS = { processor: Cpu, screen: Monitor, hud: Glasses, emitter: Projector };
const THINGS = { button: CircleDot, constant: Hash, lamp: Lightbulb, crate: Package };

export function createSpawnBar(app: App): HTMLElement {
  const buttonsFor = (icons: Record<string, IconNode>): HTMLElement[] =>
    Object.entries(icons).flatMap(([id, icon]) => {
      const ware = WARES.find((other) => other.id === id && other.category !== "Gates");
      if (!ware) return [];
      const title = `Spawn ${isDeviceType(id) ? withArticle(id) : `a ${id}`}`;
      const element = button(ware.label, () => ware.spawn(app), { icon, title });
      return Object.assign(element, { ariaLabel: title });
    });
  const title = "Search every gate, device and prop (Q)";
  return h(
    "div",
    { className: "spawn-bar floating", role: "toolbar", ariaLabel: "Spawn" },
    ...buttonsFor(CHIPS),
    h("hr"),
    ...buttonsFor(THINGS),
    h("hr"),
    button("Spawn menu", () => showSpawnMenu(app), { icon: Search, title }),
  );
}
