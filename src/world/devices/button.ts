import { z } from "zod";
import { device } from "./device";

export const button = device({
  label: "Button",
  doc: "Gives 1 while it is pressed, or switches with each press.",
  category: "Inputs",
  className: "gmod_wire_button",
  model: "models/props_c17/clock01.mdl",
  body: { shape: "cylinder", size: [22, 22, 36], finish: "plastic" },
  settings: {
    /** Stays on until it is used again. */
    toggle: z.boolean().default(false),
    pressed: z.boolean().default(false),
    on: z.number().default(1),
    off: z.number().default(0),
  },

  ports: ({ toggle }) => ({
    inputs: toggle ? [{ name: "Set", type: "normal" }] : [],
    outputs: [{ name: "Out", type: "normal" }],
  }),

  refresh(self) {
    const { pressed, on, off } = self.settings;
    self.output("Out", pressed ? on : off);
  },

  onInput(self, _name, value) {
    self.configure({ pressed: value !== 0 });
  },

  onUse(self, isPressed) {
    const { toggle, pressed } = self.settings;
    if (!toggle) self.configure({ pressed: isPressed });
    else if (isPressed) self.configure({ pressed: !pressed });
  },
});
