import { z } from "zod";
import { device, type Controls, type SettingsOf } from "./device";
import { flag, numbers } from "./fields";

export const switchSettings = {
  /** Stays on until it is pressed again. */
  toggle: flag("Toggle"),
  pressed: z.boolean().default(false),
  on: z.number().default(1).describe("On value"),
  off: z.number().default(0).describe("Off value"),
};

type Switch = Controls<SettingsOf<typeof switchSettings>>;

export function outputSwitch(self: Switch): void {
  const { pressed, on, off } = self.settings;
  self.output("Out", pressed ? on : off);
}

export function pressSwitch(self: Switch, isPressed: boolean): void {
  const { toggle, pressed } = self.settings;
  if (!toggle) self.configure({ pressed: isPressed });
  else if (isPressed) self.configure({ pressed: !pressed });
}

export const button = device({
  label: "Button",
  doc: "Gives 1 while it is pressed, or switches with each press.",
  category: "Inputs",
  className: "gmod_wire_button",
  model: "models/props_c17/clock01.mdl",
  body: { shape: "cylinder", size: [22, 22, 36], finish: "plastic" },
  settings: switchSettings,
  useLabel: "Press",

  ports: ({ toggle }) => ({ inputs: toggle ? numbers("Set") : [], outputs: numbers("Out") }),

  refresh: outputSwitch,

  onInput(self, _name, value) {
    self.configure({ pressed: value !== 0 });
  },

  onUse: pressSwitch,
});
