import { z } from "zod";
import { device } from "./device";

/** Of the hole, as a share of the whole ring. */
export const RING_OPENING = 0.84;
export const RING_SIZE = [22, 270, 270] as const;

/** A standing ring that faces along X, and opens and closes. */
export const stargate = device({
  label: "Stargate",
  doc: "A ring that opens and closes.",
  category: "Actuators",
  className: "stargate_ring",
  model: "models/wirefall/ring.mdl",
  body: { shape: "ring", size: RING_SIZE, finish: "plastic" },
  settings: { active: z.boolean().default(false) },
  useLabel: "Open or close",

  ports: () => ({
    inputs: [
      { name: "Open", type: "normal" },
      { name: "Close", type: "normal" },
    ],
    outputs: [{ name: "Active", type: "normal" }],
  }),

  refresh: (self) => self.output("Active", Number(self.settings.active)),

  onInput(self, name, value) {
    if (Number(value) > 0) self.configure({ active: name === "Open" });
  },

  onUse(self, isPressed) {
    if (isPressed) self.configure({ active: !self.settings.active });
  },
});
