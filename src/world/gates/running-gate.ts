import type { Vec3 } from "../geometry";
import { UNWIRED_VALUES, type Datum, type Port, type PortType } from "../ports";
import type { Cells, Compute, Gate, Operand, Surroundings } from "./gate";

type Result = Operand | undefined;

/** One spawned gate: a kind, and the state that it has built up. */
export class RunningGate {
  readonly cells: Cells | undefined;
  private readonly compute: Compute;

  constructor(
    readonly kind: Gate,
    surroundings: Surroundings,
  ) {
    ({ compute: this.compute, cells: this.cells } = kind.start(surroundings));
  }

  /** `ports` are the inputs that count. Read what this returns with `valueIn`. */
  run(ports: readonly Port[]): unknown {
    const { inputs, leastOperands = 0 } = this.kind;
    const compute = this.compute as (...operands: Operand[]) => unknown;
    // The commonest sizes need no list.
    if (ports.length === 1 && leastOperands === 0) return compute(operandOf(ports[0].value));
    if (ports.length === 2 && leastOperands <= 2)
      return compute(operandOf(ports[0].value), operandOf(ports[1].value));
    const operands = ports.map(({ value }) => operandOf(value));
    while (operands.length < leastOperands)
      operands.push(operandOf(UNWIRED_VALUES[inputs[operands.length].type]));
    return compute(...operands);
  }

  valueIn(results: unknown, output: number): Datum {
    const { outputs } = this.kind;
    const result = outputs.length > 1 ? (results as Result[])[output] : (results as Result);
    return datumOf(result, outputs[output].type);
  }
}

function operandOf(value: Datum): Operand {
  if (typeof value !== "object") return value;
  return "vector" in value ? value.vector : "angle" in value ? value.angle : value;
}

function datumOf(result: Result, type: PortType): Datum {
  if (typeof result === "boolean") return result ? 1 : 0;
  if (result === undefined) return UNWIRED_VALUES[type];
  if (type === "vector") return { vector: result as Vec3 };
  return type === "angle" ? { angle: result as Vec3 } : (result as Datum);
}
