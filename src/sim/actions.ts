import { buttonNamed } from "../world/buttons";
import type { Command } from "./messages";
import { naming, Refusal } from "../world/refusal";
import { parseStatus } from "../world/status";

export const ACTION_FORMS =
  "input NAME VALUE | say TEXT | use [X Y | ID] | link | unlink | grant PERMISSION | press KEY | release KEY | status FLAGS";

export interface Scheduled {
  tick: number;
  command: Command;
}

/** An action in words. A Refusal calls it `subject`. */
export interface Asked {
  tick: number;
  action: string;
  subject: string;
}

const NUMBER = String.raw`(-?\d+(?:\.\d+)?)`;

/** Splits "TICK ACTION", as `--at` takes it. */
export function splitAction(text: string): Asked {
  const [, when, action = ""] = /^\s*(\d+)\s+(.*)$/s.exec(text) ?? [];
  return { tick: Number(when), action, subject: `--at "${text}"` };
}

/** Reads "TICK ACTION". `chip` gives the key of the chip that actions are done to. */
export function parseAction(text: string, chip: () => string): Scheduled[] {
  const asked = splitAction(text);
  const actions = readAction(asked, chip);
  if (actions) return actions;
  throw new Refusal(`${asked.subject} is not a tick followed by one of: ${ACTION_FORMS}`);
}

/** Returns nothing for what has none of the forms. */
export function readAction(
  { tick, action, subject }: Asked,
  chip: () => string,
): Scheduled[] | undefined {
  const now = (...commands: Command[]): Scheduled[] =>
    commands.map((command) => ({ tick, command }));

  const input = /^input\s+(\S+)(?: (.*))?$/s.exec(action);
  if (input) return now({ type: "setInput", key: chip(), input: input[1], text: input[2] ?? "" });

  const say = /^say (.+)$/s.exec(action);
  if (say) return now({ type: "say", text: say[1] });

  const link = /^(un)?link\s*$/.exec(action);
  if (link) return now({ type: "link", key: chip(), isLinked: !link[1] });

  const grant = /^grant\s+(\S+)\s*$/.exec(action);
  if (grant) return now({ type: "grant", key: chip(), permission: grant[1], isGranted: true });

  const status = /^status(?:\s(.*))?$/s.exec(action);
  if (status) {
    const flags = naming(subject, () => parseStatus(status.at(1) ?? ""));
    return now({ type: "status", flags });
  }

  const [, way, name] = /^(press|release)\s+(\S+)\s*$/.exec(action) ?? [];
  const button = way ? buttonNamed(name) : undefined;
  if (button)
    return now({ type: "press", code: button.code, isDown: way === "press", isBound: true });
  if (way)
    throw new Refusal(`${subject}: there is no key ${name}. Try W, SPACE, UPARROW or MOUSE1.`);

  const use = new RegExp(String.raw`^use(?:\s+${NUMBER}\s+${NUMBER}|\s+([A-Za-z_].*?))?\s*$`).exec(
    action,
  );
  if (use) {
    const key = use.at(3) ?? chip();
    const aim: Command[] = use[1]
      ? [{ type: "point", at: { key, x: Number(use[1]), y: Number(use[2]) } }]
      : [];
    return [
      ...now(...aim, { type: "use", key, isPressed: true }),
      { tick: tick + 1, command: { type: "use", key, isPressed: false } },
    ];
  }
  return undefined;
}
