// The rule for each command. Each spends an allowance first, so that even refusals are limited.

import { isCarrying } from "../../sim/edits/step-names";
import { weightOf } from "../../sim/edits/weight";
import type { Command } from "../../sim/messages";
import { isChipKind } from "../../world/devices/chips";
import { labelOf } from "../../world/entity";
import { parsePortValue } from "../../world/port-text";
import { portNamed } from "../../world/ports";
import { Refusal } from "../../world/refusal";
import { MAX_CHAT_LENGTH, MAX_PROBES } from "../limits";
import type { Actor } from "./actor";
import { admitLayout, admitRun, admitSettings, checkWire, type CommandOf } from "./building";
import { admitCarrying, isLettingGo } from "./carrying";
import { checkRoomFor } from "./holdings";
import { checkBulk } from "./measure";
import type { Reports } from "./reports";

const NOT_IN_A_ROOM = {
  join: "A room has no simulated players.",
  leave: "A room has no simulated players.",
  quota: "In a room, the CPU quota cannot be raised.",
  profile: "Chips cannot be profiled in a room.",
  followHops: "Changes cannot be followed hop by hop in a room.",
};

/** These could pass for the end of a line, or turn round the text that follows. */
const CONTROL_CHARACTERS = /[\p{Cc}\p{Zl}\p{Zp}\u202a-\u202e\u2066-\u2069]/gu;

export function admit(actor: Actor, reports: Reports, command: Command): Command[] {
  const { allowances, server } = actor;
  switch (command.type) {
    case "steer":
    case "press":
    case "mouse":
    case "wheel":
    case "typing":
    case "status":
    case "stand":
    case "point":
    case "gui":
    case "resize":
      allowances.spend({ controls: 1 });
      return [command];
    case "use": {
      allowances.spend(command.isPressed ? { uses: 1 } : { controls: 1 });
      const used = server.world.find(command.key);
      if (used.type === "wheel" && command.isPressed) actor.checkOwn(used, "reverse it");
      return [command];
    }
    case "link":
      allowances.spend({ uses: 1 });
      return [command];
    case "grant": {
      allowances.spend({ uses: 1 });
      const chip = server.world.find(command.key);
      if (!isChipKind(chip.type)) throw new Refusal(`${labelOf(chip)} is not a chip.`);
      return [command];
    }
    case "say":
      allowances.spend({ chat: 1 });
      if (command.text.length > MAX_CHAT_LENGTH)
        throw new Refusal(`A chat message may have ${MAX_CHAT_LENGTH} characters.`);
      return [{ ...command, text: command.text.replace(CONTROL_CHARACTERS, " ") }];
    case "net":
    case "failed":
    case "started":
    case "showHud":
      return reports.admits(command) ? [command] : [];
    case "answer":
      allowances.spend({ reports: 1 });
      // Chips on the server ask nothing of the web, and any other answer only returns to its sender.
      return command.realm === "client" ? [command] : [];
    case "join":
    case "leave":
    case "quota":
    case "profile":
    case "followHops":
      allowances.spend({ steps: 1 });
      if ("isOn" in command && !command.isOn) return [];
      throw new Refusal(NOT_IN_A_ROOM[command.type]);
    case "moveFiles":
      allowances.spend({ steps: 1 });
      return [command];
    case "probe":
      allowances.spend({ changes: 1 });
      return admitProbe(actor, command);
    case "setInput":
      allowances.spend({ changes: 1 });
      return admitInput(actor, command);
    case "place":
    case "grab":
      return admitCarrying(actor, command);
    case "edit":
      return admitStep(actor, command);
    default:
      allowances.spend(isStep(command) ? { steps: 1 } : { changes: 1 });
      actor.checkUnlocked();
      return admitBuilding(actor, command);
  }
}

/** Whether its work grows with the whole world, and not only with what it changes. */
function isStep(command: Command): boolean {
  if (command.type === "configure") return "link" in command.settings;
  return ["spawn", "build", "duplicate", "undo", "redo"].includes(command.type);
}

type Building =
  | Extract<Command, { type: "undo" | "redo" } | { constraint: unknown }>
  | CommandOf<"build" | "spawn" | "duplicate" | "remove" | "freeze" | "rename" | "configure">
  | CommandOf<"wire" | "unwire" | "run">;

function admitBuilding(actor: Actor, command: Building): Command[] {
  const { server } = actor;
  switch (command.type) {
    case "build":
      return [{ ...command, layout: admitLayout(actor, command.layout) }];
    case "spawn": {
      const [spec] = admitLayout(actor, { entities: [command.spec], wires: [] }).entities;
      return [{ ...command, spec }];
    }
    case "configure":
      return [{ ...command, settings: admitSettings(actor, command) }];
    case "run":
      return admitRun(actor, command);
    case "rename":
      actor.own(command.key, "rename it");
      break;
    case "duplicate":
      for (const [original] of command.keys) actor.own(original, "duplicate it");
      break;
    case "remove":
      actor.own(command.key, "delete it");
      break;
    case "freeze":
      actor.own(command.key, command.frozen ? "freeze it" : "unfreeze it");
      break;
    case "wire":
      checkWire(actor, command.wire);
      break;
    case "unwire":
      actor.own(command.key, "unwire it");
      break;
    case "constrain": {
      const [first] = command.constraint.between.map((key) => actor.own(key, "fasten to it"));
      checkRoomFor(server, first.owner, [{ fastenings: [command.constraint] }]);
      break;
    }
    case "unconstrain": {
      // The owner of either end may part them.
      const { between } = command.constraint;
      if (between.every((key) => actor.isOffLimits(key))) actor.own(between[0], "unfasten it");
      break;
    }
    case "undo":
    case "redo":
      // What they would change is checked by `admitChanges`.
      break;
  }
  return [command];
}

/** Its parts are admitted one by one, as each is carried out. */
function admitStep(actor: Actor, step: CommandOf<"edit">): Command[] {
  const { allowances } = actor;
  const { commands } = step;
  if (!commands.every(isCarrying)) {
    allowances.spend({ steps: 1 });
    return [step];
  }
  const isAffordable = allowances.has("controls", 1) && allowances.has("moves", 1);
  if (!isAffordable && !commands.some((part) => isLettingGo(actor, part))) return [];
  allowances.owe("controls", 1);
  return [step];
}

function admitProbe(actor: Actor, command: CommandOf<"probe">): Command[] {
  const { probes = [] } = actor.own(command.key, "probe it");
  if (command.isOn && probes.length >= MAX_PROBES && !probes.includes(command.port))
    throw new Refusal(`In a room, a thing may have ${MAX_PROBES} probes.`);
  return [command];
}

function admitInput(actor: Actor, command: CommandOf<"setInput">): Command[] {
  const port = portNamed(actor.own(command.key, "set its inputs").inputs, command.input);
  if (!port) return [command];
  const value = parsePortValue(port.type, command.text);
  checkBulk("That value", value);
  if (port.type === "wirelink" && typeof value === "object" && "entity" in value) {
    const linked = actor.server.entities.get(value.entity);
    if (linked) actor.checkOwn(linked, "take a wirelink from it");
  }
  actor.allowances.spend({ bytes: weightOf(value) });
  return [command];
}
