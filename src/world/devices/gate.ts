import { z } from "zod";
import { secondsAt } from "../clock";
import { GATES, noSuchGate } from "../gates";
import { RunningGate } from "../gates/running-gate";
import { device } from "./device";

/** The wiring computes it, when an input changes or in each tick. */
export const gate = device({
  label: "Gate",
  doc: "Works out its outputs from its inputs.",
  category: "Gates",
  className: "gmod_wire_gate",
  model: "models/jaanus/wiretool/wiretool_gate.mdl",
  body: { shape: "box", size: [24, 24, 6], finish: "plastic" },
  settings: {
    gate: z
      .string()
      .refine((id) => id in GATES, { error: ({ input }) => noSuchGate(String(input)) })
      .default("and"),
  },

  ports: ({ gate }) => GATES[gate],

  refresh({ entity, settings, world }) {
    const { wiring, gateServices } = world;
    const kind = GATES[settings.gate];
    if (wiring.gateIn(entity)?.kind === kind) return;
    const now = (): number => secondsAt(world.tick);
    const recompute = (): void => wiring.compute(entity);
    wiring.install(entity, new RunningGate(kind, { ...gateServices(entity), now, recompute }));
  },

  cells: ({ entity, world }) => world.wiring.gateIn(entity)?.cells,
});
