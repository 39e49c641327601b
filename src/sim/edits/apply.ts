import type { Settings } from "../../world/devices";
import { isChipKind } from "../../world/devices/chips";
import type { Entity } from "../../world/entity";
import { anchorAgain, setFastenings } from "../../world/fastenings";
import { ZERO } from "../../world/geometry";
import type { World } from "../../world/world";
import { launchChip } from "../launch";
import type { Server } from "../server";
import { isRecoding, isSame, type Change, type Part } from "./parts";

/** A change that leaves an entity in the world. */
type Revision = Change & { after: Part; entity: Entity };

/**
 * Takes each entity from `before` to `after`. Only what differs between the two is set, so the rest
 * stays as the running world has left it. An entity that has gone meanwhile is passed over.
 */
export function applyEdit(server: Server, player: Entity, changes: readonly Change[]): void {
  const { world } = server;
  const attempt = (action: () => void): void => server.attempt(player.id, action);
  const revisions: Revision[] = [];
  for (const change of changes) {
    const { key, before, after } = change;
    const entity = world.withKey(key);
    if (after && !before)
      attempt(() => revisions.push({ ...change, after, entity: spawn(world, key, after) }));
    else if (after && entity) revisions.push({ ...change, after, entity });
    else if (entity) world.remove(entity);
  }

  for (const revision of revisions) attempt(() => revise(server, revision));
  world.wiring.build(() => rewire(world, revisions, attempt));
  const refastened = revisions.filter(
    ({ before, after }) => !isSame(before?.fastenings ?? [], after.fastenings),
  );
  for (const { entity } of refastened) setFastenings(world, entity, []);
  for (const { entity, isMoved } of revisions) if (isMoved) anchorAgain(world, entity);
  for (const { entity, after } of refastened)
    attempt(() => setFastenings(world, entity, after.fastenings));
  // As when a world is opened, new chips start last, with all their wires waiting.
  for (const { entity, before, after } of revisions)
    if (!before) attempt(() => start(server, entity, after));
  server.updateAllLinks();
}

function spawn(world: World, id: string, part: Part): Entity {
  const { type, name, pose, frozen, settings, probes, owner, rank, model, viewers } = part;
  const spec = { ...settings, ...pose, id, type, name, frozen };
  return world.spawn(spec, owner, undefined, { rank, model, viewers, probes: [...probes] });
}

function revise(server: Server, revision: Revision): void {
  const { entity, before, after, isMoved } = revision;
  if (!before) return;
  const { world } = server;
  const isRecoded = isRecoding(revision);
  if (isRecoded) server.stopChip(entity);
  if (before.type !== after.type) world.convert(entity, after.type);
  if (!isSame(before.settings, after.settings))
    world.configure(entity, settingsChanged(before.settings, after.settings));
  if (isRecoded) world.rebuild(entity, after.model);
  if (before.name !== after.name) entity.name = after.name;
  if (!isSame(before.probes, after.probes)) entity.probes = [...after.probes];
  if (before.frozen !== after.frozen) world.setFrozen(entity, after.frozen);
  if (isMoved) {
    world.place(entity, after.pose);
    world.setVelocity(entity, ZERO);
    world.physics.setSpin(entity, ZERO);
  }
  world.touch(entity);
  if (isRecoded) start(server, entity, after);
}

function settingsChanged(before: Settings, after: Settings): Settings {
  const names = Object.keys({ ...before, ...after }) as (keyof Settings)[];
  const changed = names.filter((name) => !isSame(before[name], after[name]));
  return Object.fromEntries(changed.map((name) => [name, after[name]]));
}

/** Each wire takes its old place in the order of delivery. */
function rewire(world: World, revisions: Revision[], attempt: (action: () => void) => void): void {
  const missing = revisions.flatMap(({ entity, before, after }) => {
    const old = before?.wires ?? [];
    for (const { input } of old)
      if (!after.wires.some((wire) => wire.input === input)) world.wiring.disconnect(entity, input);
    const isNew = (wire: unknown): boolean => !old.some((other) => isSame(other, wire));
    return after.wires.filter(isNew).map((wire) => ({ ...wire, entity }));
  });
  const canWait = ({ type }: Entity): boolean => isChipKind(type);
  for (const { entity, input, from, output, order } of missing.sort((a, b) => a.order - b.order))
    attempt(() => world.wiring.connect(world.find(from), output, entity, input, canWait, order));
}

/** It is given no screen or HUD of its own: those are parts too. */
function start(server: Server, chip: Entity, { bundle, settings }: Part): void {
  if (!bundle) return;
  launchChip(server, chip, { ...bundle, components: [] });
  // Its file may have been renamed since it was bundled.
  server.world.configure(chip, { main: settings.main });
}
