// The commands that make and change things. Each is checked against the world as it now stands.

import { isSame } from "../../sim/edits/parts";
import { codeWeightOf, weightOf } from "../../sim/edits/weight";
import type { Command } from "../../sim/messages";
import { deviceFor, type DeviceType, type Settings } from "../../world/devices";
import { displaysOf, isChipKind } from "../../world/devices/chips";
import { ANY_OUTPUT, labelOf } from "../../world/entity";
import { settingsFrom, splitWireEnd, type Layout, type WireSpec } from "../../world/layout";
import { Refusal } from "../../world/refusal";
import type { Actor } from "./actor";
import { checkRoomFor, itemOf } from "./holdings";
import { checkMayTrust, distrustBefore, honestGrants } from "./trust";

export type CommandOf<Type extends Command["type"]> = Extract<Command, { type: Type }>;

/** A wirelink can set its entity's inputs, and a wire from any output may turn out to be one. */
export const givesControl = (output: string): boolean =>
  output === "wirelink" || output === ANY_OUTPUT;

/** The layout without the grants that are not this player's to give. */
export function admitLayout(actor: Actor, layout: Layout): Layout {
  const { entities, wires, constraints = [] } = layout;
  checkRoomFor(actor.server, actor.id, [...entities, { wires, fastenings: constraints }]);
  actor.allowances.spend({
    changes: entities.length + wires.length + constraints.length,
    bytes: weightOf(layout),
  });
  const made = new Set(entities.map(({ id }) => id));
  const checkEnd = (key: string, deed: string): void => {
    if (!made.has(key) || actor.server.world.withKey(key)) actor.own(key, deed);
  };
  for (const { link } of entities) if (link !== undefined) checkEnd(link, "link to it");
  for (const { between } of constraints) for (const key of between) checkEnd(key, "fasten to it");
  for (const wire of wires) {
    checkEnd(splitWireEnd(wire.to)[0], "wire into it");
    checkSource(actor, wire);
  }
  return {
    ...layout,
    entities: entities.map((spec) =>
      spec.granted ? { ...spec, granted: honestGrants(actor.id, spec.granted) } : spec,
    ),
  };
}

export function checkWire(actor: Actor, wire: WireSpec): void {
  const [key, input] = splitWireEnd(wire.to);
  const target = actor.own(key, "wire into it");
  checkSource(actor, wire);
  if (!target.wires.some((old) => old.input === input))
    checkRoomFor(actor.server, target.owner, [{ wires: [wire] }]);
}

function checkSource(actor: Actor, wire: WireSpec): void {
  const [key, output] = splitWireEnd(wire.from);
  const source = actor.server.world.withKey(key);
  if (source && givesControl(output)) actor.checkOwn(source, "take a wirelink from it");
}

export function admitSettings(actor: Actor, { key, settings }: CommandOf<"configure">): Settings {
  const entity = actor.own(key, "change it");
  const type = entity.type as DeviceType;
  const stray = Object.keys(settings).find(
    (name) => !Object.hasOwn(deviceFor(type).settings, name),
  );
  if (stray !== undefined) throw new Refusal(`${labelOf(entity)} has no setting "${stray}".`);
  const { data: whole, error } = settingsFrom(type, { ...entity.settings, ...settings });
  if (!whole) {
    const [{ path, message }] = error.issues;
    throw new Refusal(`Bad setting "${path.join(".")}" for a ${type}: ${message}`);
  }
  if (settings.link !== undefined) actor.own(settings.link, "link to it");
  if (!whole.foreign) checkMayTrust(actor, entity);
  actor.allowances.spend({ bytes: weightOf(settings) });
  return isSame(whole.granted, entity.settings.granted)
    ? settings
    : { ...settings, granted: honestGrants(actor.id, whole.granted, entity.settings.granted) };
}

export function admitRun(actor: Actor, command: CommandOf<"run">): Command[] {
  const { server } = actor;
  const { key, bundle } = command;
  const chip = actor.own(key, "run code in it");
  if (!isChipKind(chip.type)) throw new Refusal(`${labelOf(chip)} cannot run code.`);
  const components = bundle.components
    .filter((type) => displaysOf(server.entities, chip, type).every((shown) => shown === chip))
    .map((type) => ({ type }));
  const earlier = { bundle: itemOf(server, chip).bundle };
  checkRoomFor(server, chip.owner, [{ bundle }, ...components], [earlier]);
  actor.allowances.spend({ runs: 1, bytes: codeWeightOf(bundle) });
  const settings = distrustBefore(actor, chip, bundle);
  return settings ? [{ type: "configure", key, settings }, command] : [command];
}
