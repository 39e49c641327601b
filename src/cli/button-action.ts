import type { Asked, Scheduled } from "../sim/actions";
import type { Command } from "../sim/messages";
import { splitWireEnd } from "../world/layout";
import { parsePortValue } from "../world/port-text";
import { Refusal } from "../world/refusal";
import type { Playthrough } from "./playthrough";

/** Reads "input NAME VALUE" where NAME is a button's. Returns nothing for any other action. */
export function buttonActions(
  { tick, action, subject }: Asked,
  playthrough: Playthrough,
): Scheduled[] | undefined {
  const [, name, value] = /^input\s+(.+?)\s+(\S+)\s*$/s.exec(action) ?? [];
  if (name === undefined) return undefined;
  return pressButtons(name, value, playthrough, subject)?.map((command) => ({ tick, command }));
}

/**
 * As in test vectors, 0 is up, 1 is down, and any other number is given as it is.
 * Returns nothing for a name that is left to the first chip.
 */
export function pressButtons(
  name: string,
  value: string,
  { layout: { entities, wires }, firstChip }: Playthrough,
  subject = `input ${name}`,
): Command[] | undefined {
  const hasChip = firstChip !== undefined;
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
    throw new Refusal(`${subject}: the world has no chip, and no button "${name}". ${others}`);
  }
  const level = Number(parsePortValue("normal", value));
  return named.map(({ id, on = 1 }) => {
    const settings = { pressed: level !== 0, on: level === 0 || level === 1 ? on : level };
    return { type: "configure", key: id, settings };
  });
}
