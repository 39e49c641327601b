import {
  Aperture,
  Box,
  CircleDot,
  Cpu,
  Cylinder,
  Glasses,
  Hash,
  Lightbulb,
  Monitor,
  Package,
  Projector,
  RectangleHorizontal,
  Volleyball,
  type IconNode,
} from "lucide";
import emitterCode from "../../../chips/starters/emitter.txt?raw";
import hudCode from "../../../chips/starters/hud.txt?raw";
import processorCode from "../../../chips/starters/processor.txt?raw";
import screenCode from "../../../chips/starters/screen.txt?raw";
import { DEVICES, isDeviceType, withArticle } from "../../world/devices";
import type { ChipKind } from "../../world/devices/chips";
import { COMMON_PROPS } from "../../world/models";
import type { App } from "../app";
import { button, h } from "../dom";

const PROP_ICONS: Record<keyof typeof COMMON_PROPS, IconNode> = {
  crate: Package,
  barrel: Cylinder,
  ball: Volleyball,
  block: Box,
  plank: RectangleHorizontal,
};

export function createSpawnBar(app: App): HTMLElement {
  const item = (name: string, icon: IconNode, spawn: () => void): HTMLElement => {
    const element = button(
      isDeviceType(name) ? DEVICES[name].label : name[0].toUpperCase() + name.slice(1),
      spawn,
      { icon },
    );
    element.title =
      element.ariaLabel = `Spawn ${isDeviceType(name) ? withArticle(name) : `a ${name}`}`;
    return element;
  };
  const chip = (kind: ChipKind, code: string): string =>
    app.spawnChip(app.workspace.add(`${kind}.txt`, code), kind);
  const props = Object.entries(COMMON_PROPS).map(([name, model]) =>
    item(name, PROP_ICONS[name as keyof typeof COMMON_PROPS], () =>
      app.spawn("prop", { model }, name),
    ),
  );
  return h(
    "div",
    { className: "spawn-bar floating", role: "toolbar", ariaLabel: "Spawn" },
    item("processor", Cpu, () => chip("processor", processorCode)),
    item("screen", Monitor, () => chip("screen", screenCode)),
    item("hud", Glasses, () => chip("hud", hudCode)),
    item("emitter", Projector, () => chip("emitter", emitterCode)),
    h("hr"),
    item("button", CircleDot, () => app.spawn("button", { toggle: true })),
    item("constant", Hash, () => app.spawn("constant")),
    item("lamp", Lightbulb, () => app.spawn("lamp")),
    item("stargate", Aperture, () => app.spawn("stargate")),
    h("hr"),
    ...props,
  );
}
