// Starting a chip on the server, in the game's order.

import { declaredSides, inputEvent, startChip } from "../api";
import { runsIn, type Bundle } from "../chip/bundle";
import type { Instance } from "../chip/instance";
import { DEVICES } from "../world/devices";
import { isChipKind, displaysOf, type ChipKind } from "../world/devices/chips";
import { labelOf, type Entity } from "../world/entity";
import { add, rotate } from "../world/geometry";
import { freshKey } from "../world/layout";
import { freePose, riseBetween } from "../world/placement";
import { Refusal } from "../world/refusal";
import { faultOf } from "../world/wiring";
import type { Server } from "./server";
import { fetchIncludes } from "./url-includes";

/** Where a new screen or HUD goes, from its processor. */
const COMPONENT_OFFSET = [-30, 0, 0] as const;

/** Stops whatever the entity runs, and starts `bundle`. Ports and wires stay. */
export function launchChip(
  server: Server,
  entity: Entity,
  bundle: Bundle,
  wanted?: ChipKind,
): void {
  if (!isChipKind(entity.type)) throw new Refusal(`${labelOf(entity)} cannot run code.`);
  const { world } = server;
  const kind = wanted ?? entity.type;
  const run = server.stopChip(entity);
  if (kind !== entity.type) world.convert(entity, kind);
  if (kind === "processor") setModel(server, entity, bundle.model ?? DEVICES.processor.model);
  for (const type of bundle.components) {
    if (displaysOf(world.entities, entity, type).length > 0) continue;
    const component = addComponent(server, entity, type);
    if (type === "hud") component.viewers = [entity.owner];
  }

  const { main, title, author, dialect, problem } = bundle;
  entity.chip = { run, title, author, dialect, failed: false };
  world.configure(entity, { main, link: undefined });
  if (bundle.isSealed) world.configure(entity, { main: undefined, foreign: true });
  server.bundles.set(entity, bundle);
  if (bundle.urls && !problem) {
    return fetchIncludes(server, entity, bundle, (fuller) => launchChip(server, entity, fuller));
  }

  const runsHere = runsIn(bundle, kind, "server");
  const instance = runsHere || problem ? server.createInstance(entity, bundle, run) : undefined;
  if (instance && problem) return instance.stopWith(problem);
  if (instance && !instance.compile()) return;
  if (runsIn(bundle, kind, "client")) server.startOnClients(entity, run, bundle);

  if (instance) startChip(instance);
  if (instance && !instance.isRunning) return;
  settlePorts(server, entity, instance);
  if (!instance) return;
  for (const port of entity.inputs) inputEvent.fire(instance, port);
  server.updateLinks(instance);
}

/** Its underside stays where it was. */
function setModel({ world }: Server, chip: Entity, model: string): void {
  if (model === chip.model) return;
  const rise = riseBetween(chip.model, model, chip);
  world.place(chip, { pos: add(chip.pos, [0, 0, rise]) });
  world.rebuild(chip, model);
}

export function addComponent({ world }: Server, chip: Entity, type: ChipKind): Entity {
  const behind = {
    pos: add(chip.pos, rotate(COMPONENT_OFFSET, [0, chip.ang[1], 0])),
    ang: chip.ang,
  };
  const pose = freePose({ type, model: DEVICES[type].model }, behind, world.entities);
  const id = freshKey(world.entities.values(), type);
  return world.spawn({ id, type, link: chip.key, ...pose }, chip.owner);
}

/**
 * Code that declares no ports leaves those of earlier code behind. The wired ones stay, so that
 * no wire is lost, and the owner hears of any wire that does not fit.
 */
function settlePorts(server: Server, entity: Entity, instance: Instance | undefined): void {
  const { wiring } = server.world;
  const declared = instance && declaredSides(instance);
  const incoming = entity.wires.map(({ input }) => input);
  const outgoing = wiring.connectionsFrom(entity.id).map(({ wire }) => wire.output);
  if (!declared?.has("input")) {
    wiring.defineInputs(
      entity,
      entity.inputs.filter(({ name }) => incoming.includes(name)),
    );
  }
  if (!declared?.has("output")) {
    wiring.defineOutputs(
      entity,
      entity.outputs.filter(({ name }) => outgoing.includes(name)),
    );
  }

  const connections = [
    ...entity.wires.map((wire) => ({ target: entity, wire })),
    ...wiring.connectionsFrom(entity.id),
  ];
  const hasNotStarted = (other: Entity): boolean =>
    isChipKind(other.type) && (!other.chip || other.chip.failed);
  for (const { target, wire } of connections) {
    const source = server.entities.get(wire.from);
    const fault = source && faultOf(source, target, wire, hasNotStarted);
    if (fault) server.tell(entity.owner, "notice", `A wire carries nothing: ${fault.message}`);
  }
}
