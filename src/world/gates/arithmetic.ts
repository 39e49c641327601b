import * as portable from "../../math";
import { clamp, roundTo } from "../geometry";
import { binary, category, numbers, risingEdge, unary, WIRED_NUMBERS } from "./gate";

/** Division by anything nearer to zero gives 0. */
const SMALLEST_DIVISOR = 0.0001;
const MOST_DECIMALS = 50;

const divide = (a: number, b: number): number => (Math.abs(b) < SMALLEST_DIVISOR ? 0 : a / b);
const sum = (...terms: number[]): number => terms.reduce((total, term) => total + term);

function changes(): (value: number) => number {
  let previous = 0;
  return (value) => {
    const change = value - previous;
    previous = value;
    return change;
  };
}

export const arithmetic = category("Arithmetic", {
  "+": { label: "Add", doc: "The sum of the inputs.", ...WIRED_NUMBERS, compute: sum },
  "-": binary("Subtract", "A minus B.", (a, b) => a - b),
  "*": {
    label: "Multiply",
    doc: "The product of the wired inputs.",
    ...WIRED_NUMBERS,
    compute: (...factors: number[]) => factors.reduce((product, factor) => product * factor),
  },
  "/": binary("Divide", "A over B, or 0 if B is within 0.0001 of zero.", divide),
  "%": binary("Modulo", "The remainder of A over B, with the sign of A, or 0 if B is 0.", (a, b) =>
    b === 0 ? 0 : a % b,
  ),
  pow: binary("Power", "A to the power of B.", portable.pow),
  identity: unary("Identity", "Passes A on.", (a) => a),
  negate: unary("Negate", "A with the other sign.", (a) => -a),
  inverse: unary(
    "Inverse",
    "1 over A, or 0 if A is within 0.0001 of zero.",
    (a) => divide(1, a) || 0,
  ),
  sqrt: unary("Square Root", "The square root of A, whose sign is ignored.", (a) =>
    Math.sqrt(Math.abs(a)),
  ),
  exp: unary("Exp", "e to the power of A.", portable.exp),
  log: unary("Log", "The natural logarithm of A.", portable.log),
  log10: unary("Log 10", "The logarithm of A to base 10.", portable.log10),
  abs: unary("Absolute", "A without its sign.", Math.abs),
  sgn: unary("Sign", "-1, 0 or 1, as A is negative, zero or positive.", (a) => Math.sign(a) || 0),
  floor: unary("Floor", "A, rounded down.", Math.floor),
  ceil: unary("Ceiling", "A, rounded up.", Math.ceil),
  round: binary("Round", "A, rounded to B decimals. Halves go up.", (a, b) =>
    roundTo(a, clamp(b, -MOST_DECIMALS, MOST_DECIMALS)),
  ),
  clamp: {
    label: "Clamp",
    doc: "A, raised to Min and then lowered to Max.",
    inputs: numbers("A Min Max"),
    compute: clamp,
  },
  Average: {
    label: "Average",
    doc: "The mean of the wired inputs.",
    ...WIRED_NUMBERS,
    compute: (...terms: number[]) => sum(...terms) / terms.length,
  },
  Percent: {
    label: "Percent",
    doc: "Value as a percentage of Max, or 0 if Max is within 0.0001 of zero.",
    inputs: numbers("Value Max"),
    leastOperands: 2,
    compute: (value: number, max: number) => divide(value, max) * 100,
  },
  "and/add": binary("And/Add", "A plus B if both are true, and otherwise 0.", (a, b) =>
    a <= 0 || b <= 0 ? 0 : a + b,
  ),
  PI: { label: "Pi", doc: "3.14159…", inputs: [], compute: () => Math.PI },
  rand: {
    label: "Random",
    doc: "A new number between A and B in each tick.",
    inputs: numbers("A B"),
    isTimed: true,
    start:
      ({ random }) =>
      (a: number, b: number) =>
        a + random() * (b - a),
  },
  Delta: {
    label: "Delta",
    doc: "How much A rose when it last changed.",
    inputs: numbers("A"),
    start: changes,
  },
  Delta360: {
    label: "Delta 360",
    doc: "A Delta for degrees, which takes the shorter way round.",
    inputs: numbers("A"),
    start() {
      const changeTo = changes();
      return (a: number) => (((changeTo(a) % 360) + 540) % 360) - 180;
    },
  },
  increment: {
    label: "Increment",
    doc: "A counter: adds A each time Clk rises, and goes to 0 when Reset rises.",
    inputs: numbers("A Clk Reset"),
    start() {
      const [clockRises, resetRises] = [risingEdge(), risingEdge()];
      let total = 0;
      return (a: number, clock: number, reset: number) => {
        if (clockRises(clock > 0)) total += a;
        if (resetRises(reset > 0)) total = 0;
        return total;
      };
    },
  },
  "increment/decrement": {
    label: "Increment/Decrement",
    doc: "Adds A when Increment rises, and subtracts it when Decrement does. While just one is held, any other change counts again.",
    inputs: numbers("A Increment Decrement Reset"),
    start() {
      // In the game, the two share their memory of the last level.
      const [eitherRises, resetRises] = [risingEdge(), risingEdge()];
      let total = 0;
      return (a: number, up: number, down: number, reset: number) => {
        if (eitherRises(up > 0)) total += a;
        if (eitherRises(down > 0)) total -= a;
        if (resetRises(reset > 0)) total = 0;
        return total;
      };
    },
  },
});
