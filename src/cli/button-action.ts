import type { Scheduled } from "../sim/actions";
import { splitWireEnd, type Layout } from "../world/layout";
import { parsePortValue } from "../world/port-text";
import { Refusal } from "../world/refusal";

/**
 * Reads "TICK input NAME VALUE" where NAME is a button's. As in test vectors, 0 is up, 1 is down,
 * and any other number is given as it is. Returns nothing for an action that is a chip's.
 */
export function parseButtonAction(
  text: string,
  { entities, wires }: Layout,
  hasChip: boolean,
): Scheduled[] | undefined {
  const [, tick, name, value] = /^\s*(\d+)\s+input\s+(.+?)\s+(\S+)\s*$/s.exec(text) ?? [];
  if (name === undefined) return undefined;
  const buttons = entities.filter((spec) => spec.type === "button" && spec.name?.trim());
  const sources = new Set(wires.map(({ from }) => splitWireEnd(from)[0]));
  // A button that leads nowhere does not hide a chip's input of the same name.
  const named = buttons.filter(
    (button) => button.name?.trim() === name && (!hasChip || sources.has(button.id)),
  );
  if (named.length === 0 && hasChip) return undefined;
  if (named.length === 0) {
    const names = buttons.map((button) => button.name).join(", ");
    const others = names ? `Its buttons are ${names}.` : "Give a button that name.";
    throw new Refusal(`--at "${text}": the world has no chip, and no button "${name}". ${others}`);
  }
  const level = Number(parsePortValue("normal", value));
  return named.map(({ id, on = 1 }) => {
    const settings = { pressed: level !== 0, on: level === 0 || level === 1 ? on : level };
    return { tick: Number(tick), command: { type: "configure", key: id, settings } };
  });
}
