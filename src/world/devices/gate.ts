import { z } from "zod";
import { secondsAt } from "../clock";
import { GATES, noSuchGate, type Gate } from "../gates";
import type { Operand, Workings } from "../gates/gate";
import type { Vec3 } from "../geometry";
import { UNWIRED_VALUES, type Datum, type PortType } from "../ports";
import { device, type Controls } from "./device";

interface State {
  kind?: Gate;
  workings?: Workings;
}

type Self = Controls<{ gate: string }, State>;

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

  createState: (): State => ({}),

  ports: ({ gate }) => GATES[gate],

  refresh(self) {
    const kind = GATES[self.settings.gate];
    if (kind === self.state.kind) return;
    self.state.kind = kind;
    self.state.workings = kind.start({
      ...self.world.gateServices,
      now: () => secondsAt(self.world.tick),
      recompute: () => compute(self),
    });
    compute(self);
  },

  compute,

  step(self) {
    if (self.state.kind?.isTimed) compute(self);
  },

  cells: ({ state }) => state.workings?.cells,
});

function compute(self: Self): void {
  const { entity, state } = self;
  const { kind, workings } = state;
  // While it is being made into another gate, its ports are already the new ones.
  if (!workings || kind?.id !== self.settings.gate) return;
  const ports = kind.leastOperands ? self.world.wiring.fedInputsOf(entity) : entity.inputs;
  const operands = ports.map(({ value }) => operandOf(value));
  while (operands.length < (kind.leastOperands ?? 0))
    operands.push(operandOf(UNWIRED_VALUES[kind.inputs[operands.length].type]));
  const result = workings.compute(...(operands as never[]));
  const results = (kind.outputs.length > 1 ? result : [result]) as (Operand | undefined)[];
  kind.outputs.forEach(({ name, type }, index) => self.output(name, datumOf(results[index], type)));
}

function operandOf(value: Datum): Operand {
  if (typeof value !== "object") return value;
  return "vector" in value ? value.vector : "angle" in value ? value.angle : value;
}

function datumOf(result: Operand | undefined, type: PortType): Datum {
  if (result === undefined) return UNWIRED_VALUES[type];
  if (type === "vector") return { vector: result as Vec3 };
  if (type === "angle") return { angle: result as Vec3 };
  return typeof result === "boolean" ? Number(result) : (result as Datum);
}
