import { Refusal } from "../../world/refusal";
import { MAX_MESSAGE_VALUES, MAX_NESTING } from "../limits";

/** Refuses plain data that is too deep or has too many parts to be worth reading. */
export function checkBulk(subject: string, whole: unknown): void {
  let count = 0;
  const visit = (value: unknown, depth: number): void => {
    if (++count > MAX_MESSAGE_VALUES)
      throw new Refusal(`${subject} has over ${MAX_MESSAGE_VALUES} values.`);
    if (typeof value !== "object" || value === null || ArrayBuffer.isView(value)) return;
    if (depth === MAX_NESTING) throw new Refusal(`${subject} is nested too deeply.`);
    for (const part of Array.isArray(value) ? value : Object.values(value)) visit(part, depth + 1);
  };
  visit(whole, 0);
}
