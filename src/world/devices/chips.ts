// The entities that run Lua. The world only holds them; `sim` starts their code.

import { z } from "zod";
import type { Entities, Entity } from "../entity";
import { device } from "./device";

export const CHIP_KINDS = ["processor", "screen"] as const;
export type ChipKind = (typeof CHIP_KINDS)[number];

export function isChipKind(type: string): type is ChipKind {
  return CHIP_KINDS.includes(type as ChipKind);
}

const chipSettings = {
  /** The file that it starts from. */
  main: z.string().optional(),
  /** Keeps it this kind of chip, whatever its code calls. */
  pinned: z.boolean().default(false),
};

export const processor = device({
  label: "Processor",
  className: "starfall_processor",
  model: "models/spacecode/sfchip.mdl",
  body: { shape: "box", size: [28, 28, 7], finish: "plastic" },
  settings: chipSettings,
});

export const SCREEN_SIZE = [99, 99, 4] as const;

export const screen = device({
  label: "Screen",
  className: "starfall_screen",
  model: "models/hunter/plates/plate2x2.mdl",
  body: { shape: "box", size: SCREEN_SIZE, finish: "plastic" },
  upright: [90, 0, 0],
  settings: {
    ...chipSettings,
    /** The key of the chip that draws on it, when it runs no code of its own. */
    link: z.string().optional(),
  },
});

/** The screens that a chip draws on: itself if it is one, and those linked to it. */
export function screensOf(entities: Entities, chip: Entity): Entity[] {
  const linked = [...entities.values()].filter(({ settings }) => settings.link === chip.key);
  return chip.type === "screen" ? [chip, ...linked] : linked;
}

/** The chip whose code serves an entity: the one it is linked to, or else itself. */
export function chipBehind(entities: Entities, entity: Entity): Entity | undefined {
  const { link } = entity.settings;
  const chip = link === undefined ? entity : [...entities.values()].find(({ key }) => key === link);
  return chip?.chip ? chip : undefined;
}
