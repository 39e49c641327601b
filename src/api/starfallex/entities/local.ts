// Entities that exist on one client only, and shared ones that a client's chips have changed.

import type { Host } from "../../../chip/host";
import type { Instance } from "../../../chip/instance";
import { deviceFor, type DeviceType } from "../../../world/devices";
import { createEntity, FIRST_LOCAL_ID, type Entity } from "../../../world/entity";
import { bounded, WORLD_EXTENT, type Pose } from "../../../world/geometry";
import { Hierarchy } from "../../../world/hierarchy";
import { settingsFrom } from "../../../world/layout";
import { perChip } from "../../core/state";

interface Locals {
  listed: Set<Entity>;
  hierarchy: Hierarchy;
  nextId: number;
}

const localsByHost = new WeakMap<Host, Locals>();

function localsOf(host: Host): Locals {
  const locals = localsByHost.get(host) ?? {
    listed: new Set(),
    hierarchy: new Hierarchy(host.entities),
    nextId: FIRST_LOCAL_ID,
  };
  localsByHost.set(host, locals);
  return locals;
}

/** A client's entities are its own copy, which it may add to. */
const ownEntities = (host: Host): Map<number, Entity> => host.entities as Map<number, Entity>;

function discard(host: Host, id: number): void {
  const entity = host.entities.get(id);
  if (!entity) return;
  const { listed, hierarchy } = localsOf(host);
  for (const one of [entity, ...hierarchy.childrenOf(entity)]) hierarchy.attach(one);
  listed.delete(entity);
  ownEntities(host).delete(id);
}

/** The server's, or on a client, the one for the entities that it has made. */
export function hierarchyOf(host: Host): Hierarchy {
  return host.world?.hierarchy ?? localsOf(host).hierarchy;
}

/** Moves an entity on this client. A shared one stays there until the server next moves it. */
export function placeLocal(host: Host, entity: Entity, { pos, ang }: Partial<Pose>): void {
  if (pos) entity.pos = bounded(pos, WORLD_EXTENT);
  if (ang) entity.ang = bounded(ang, 1e6);
  localsOf(host).hierarchy.placed(entity);
  localsOf(host).listed.add(entity);
}

const spawnedBy = perChip((chip) => {
  const ids = new Set<number>();
  chip.cleanups.add(() => ids.forEach((id) => discard(chip.host, id)));
  return ids;
});

/** Makes an entity without physics on this client. It goes when the chip stops. */
export function spawnLocal(chip: Instance, type: DeviceType, pose: Pose, model: string): Entity {
  const locals = localsOf(chip.host);
  const id = locals.nextId++;
  // A spread would give each entity a shape of its own in V8, and double their cost.
  const entity = Object.assign(createEntity(id, `local ${id}`, type, chip.entity.owner, pose), {
    model: model || deviceFor(type).model,
    settings: settingsFrom(type, { model }).data ?? {},
    creator: chip.entity.id,
    createdAt: chip.host.tick,
    frozen: true,
    isGhost: true,
  });
  ownEntities(chip.host).set(id, entity);
  locals.listed.add(entity);
  spawnedBy(chip).add(id);
  return entity;
}

/** Only for what `spawnLocal` made. */
export function removeLocal({ host }: Instance, entity: Entity): void {
  discard(host, entity.id);
  const maker = host.instances.get(entity.creator ?? 0);
  if (maker) spawnedBy(maker).delete(entity.id);
}

/**
 * Call after changing an entity's fields, in either realm, so that the change is shown.
 * Replace a field's value, and never change it in place: a client's copies share them.
 */
export function change({ host }: Instance, entity: Entity): void {
  if (host.world) host.world.touch(entity);
  else localsOf(host).listed.add(entity);
}

/** What a client's chips have made, or have changed for that player alone. */
export function localEntitiesOf(host: Host): Entity[] {
  const { listed } = localsOf(host);
  for (const entity of listed) if (host.entities.get(entity.id) !== entity) listed.delete(entity);
  return [...listed];
}
