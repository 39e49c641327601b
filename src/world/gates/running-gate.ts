import type { Vec3 } from "../geometry";
import { UNWIRED_VALUES, type Datum, type Port, type PortType } from "../ports";
import type { Cells, Compute, Gate, GateAllowance, Operand, Surroundings } from "./gate";

type Result = Operand | undefined;

/** In units of Lua's work. */
const COST_PER_STEP = 200;
const COST_PER_CHARACTER = 4;

/** One spawned gate: a kind, and the state that it has built up. */
export class RunningGate {
  readonly cells: Cells | undefined;
  private readonly compute: Compute;

  constructor(
    readonly kind: Gate,
    surroundings: Surroundings,
  ) {
    const { compute, cells } = kind.start(surroundings);
    const { allowance } = surroundings;
    const hasText = [...kind.inputs, ...kind.outputs].some(({ type }) => type === "string");
    this.compute = allowance && hasText ? metered(compute, kind, allowance) : compute;
    this.cells = cells;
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

/** Once its owner's allowance is spent, the gate gives nothing. */
function metered(compute: Compute, { outputs }: Gate, allowance: GateAllowance): Compute {
  const nothing = outputs.length > 1 ? [] : undefined;
  const textsIn = (values: unknown[]): string[] =>
    values.filter((value) => typeof value === "string");
  const costOf = (texts: string[]): number =>
    texts.reduce((cost, { length }) => cost + length * COST_PER_CHARACTER, COST_PER_STEP);
  return (...operands: never[]) => {
    if (!allowance.spend(costOf(textsIn(operands)))) return nothing;
    const results = compute(...operands);
    const texts = textsIn([results].flat());
    allowance.spend(costOf(texts));
    return texts.every((text) => allowance.mayGive(text)) ? results : nothing;
  };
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
