// The entities that run Lua. The world only holds them; `sim` starts their code.

import { z } from "zod";
import type { Entities, Entity } from "../entity";
import { device } from "./device";

export const CHIP_KINDS = ["processor", "screen", "hud", "emitter"] as const;
export type ChipKind = (typeof CHIP_KINDS)[number];

export function isChipKind(type: string): type is ChipKind {
  return CHIP_KINDS.includes(type as ChipKind);
}

const chipSettings = {
  /** The file that it starts from. */
  main: z.string().optional(),
  /** Keeps it this kind of chip, whatever its code calls. */
  pinned: z.boolean().default(false),
  /** Someone else wrote its code, so it needs permissions on the server too. */
  foreign: z.boolean().default(false),
  /** The permissions that each player, by id, has given it. */
  granted: z.record(z.string(), z.array(z.string())).default({}),
};

export const processor = device({
  label: "Processor",
  doc: "Runs Lua code.",
  category: "Chips",
  className: "starfall_processor",
  model: "models/spacecode/sfchip.mdl",
  body: { shape: "box", size: [28, 28, 7], finish: "plastic" },
  settings: chipSettings,
});

export const SCREEN_SIZE = [99, 99, 4] as const;

const componentSettings = {
  ...chipSettings,
  /** The key of the chip that draws on it, when it runs no code of its own. */
  link: z.string().optional(),
};

export const screen = device({
  label: "Screen",
  doc: "Shows what a chip draws.",
  category: "Chips",
  className: "starfall_screen",
  model: "models/hunter/plates/plate2x2.mdl",
  body: { shape: "box", size: SCREEN_SIZE, finish: "plastic" },
  upright: [90, 0, 0],
  settings: componentSettings,
});

export const hud = device({
  label: "HUD",
  doc: "Draws over the view of the players who link to it.",
  category: "Chips",
  className: "starfall_hud",
  model: "models/bull/dynamicbutton.mdl",
  body: { shape: "box", size: [22, 30, 40], finish: "plastic" },
  settings: componentSettings,
});

export const emitter = device({
  label: "Emitter",
  doc: "Draws on planes anywhere in the world.",
  category: "Chips",
  className: "starfall_emitter",
  model: "models/wirefall/emitter.mdl",
  body: { shape: "cylinder", size: [26, 26, 12], finish: "plastic" },
  settings: chipSettings,
});

/** What a chip draws on: itself unless it is a processor, and all that is linked to it. */
export function displaysOf(entities: Entities, chip: Entity, type?: ChipKind): Entity[] {
  const linked = [...entities.values()].filter(({ settings }) => settings.link === chip.key);
  const displays = chip.type === "processor" ? linked : [chip, ...linked];
  return displays.filter((display) => display.type === (type ?? display.type));
}

/** The chip whose code serves an entity: the one it is linked to, or else itself. */
export function chipBehind(entities: Entities, entity: Entity): Entity | undefined {
  const { link } = entity.settings;
  const chip = link === undefined ? entity : [...entities.values()].find(({ key }) => key === link);
  return chip?.chip ? chip : undefined;
}
