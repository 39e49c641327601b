// Generated code for `for` loops. Bytecode tests at the bottom; here the test moves to the top,
// so that the loop has a single entry.

import { Op } from "../compile/proto";
import { call, distribute } from "./calls";
import type { Site } from "./site";

export interface LoopHead {
  /** Runs once, before the first turn. */
  setup: string;
  /** Runs before each turn: leaves the loop, or sets its variables. */
  test: string;
  /** Takes the results of an iterator that `test` has called. */
  finish?: string;
}

/** `hasSingleEntry` says that no jump lands on the loop's first instruction. */
export function numericLoop(site: Site, exit: string, hasSingleEntry: boolean): LoopHead {
  const { code, constants } = site.proto;
  const { A } = code[site.pc];
  const [counter, limit, step, variable] = site.registers(A, A + 4);
  const roles = { "initial value": counter, limit, step };
  const setup = Object.entries(roles).map(
    ([role, value]) =>
      `if (typeof ${value} !== "number") ${value} = loopBound(${site.pc}, ${value}, "${role}");`,
  );

  const previous = code[site.pc - 1];
  const loadsStep = hasSingleEntry && previous.opcode === Op.LoadConstant && previous.A === A + 2;
  const knownStep = loadsStep ? constants[previous.Bx] : undefined;
  if (site.proto.isPlain && !knownStep)
    setup.push(`if (${step} === 0) refuseZeroStep(${site.pc});`);
  const [upwards, downwards] = [`${counter} <= ${limit}`, `${counter} >= ${limit}`];
  let inRange = `${step} >= 0 ? ${upwards} : ${downwards}`;
  if (typeof knownStep === "number") inRange = knownStep >= 0 ? upwards : downwards;
  return {
    setup: setup.join("\n"),
    test: `if (!(${inRange})) { ${exit} } ${variable} = ${counter};`,
  };
}

/**
 * `site` is the IteratorCall. `pairs` and `ipairs` walk the table without calling anything, and
 * then `skipFinish`.
 */
export function genericLoop(site: Site, exit: string, skipFinish: string): LoopHead {
  const { A, C } = site.proto.code[site.pc];
  const [iterator, subject, control] = site.registers(A, A + 3);
  const variables = site.registers(A + 3, A + 3 + C);
  const [key] = variables;
  const setVariables = (...values: string[]): string =>
    variables.map((variable, index) => `${variable} = ${values[index] ?? "undefined"};`).join(" ");

  const setup = `if (${iterator} === nextFunction && ${subject}?.fields !== undefined) {
      ${site.mark}; ${iterator} = Cursor.after(${subject}, ${control});
    }`;
  const test = `if (${iterator} === ipairsStep && ${subject}?.array !== undefined && typeof ${control} === "number") {
      if ((t = ${subject}.array[${control}++]) === undefined) { ${exit} }
      ${setVariables(control, "t")} ${skipFinish}
    }
    if (${iterator}?.advance !== undefined) {
      if ((t = ${iterator}.advance()) === undefined) { ${exit} }
      ${setVariables(`${iterator}.key`, "t")} ${skipFinish}
    }
    ${key} = ${iterator};
    ${call(site, key, { fixed: [subject, control] })}`;
  const finish = `${distribute(variables)} if (${key} === undefined) { ${exit} } ${control} = ${key};`;
  return { setup, test, finish };
}
