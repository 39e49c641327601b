// What people have built, taken out of a Server and put into one.

import type { Bundle } from "../chip/bundle";
import { connect } from "../sim/commands";
import { launchChip } from "../sim/launch";
import type { Server } from "../sim/server";
import type { Entity } from "../world/entity";
import { fasten, type Fastening } from "../world/fastenings";
import { isSaved, layoutOf, type EntitySpec, type WireSpec } from "../world/layout";
import { TEACHER } from "./protocol";

interface Thing {
  spec: EntitySpec;
  owner: number;
  /** The code that it runs. */
  bundle?: Bundle;
  /** The players who are linked to a HUD. */
  viewers?: number[];
}

/** A layout with owners and code. */
export interface Construction {
  things: Thing[];
  wires: WireSpec[];
  constraints: Fastening[];
}

/** What `entity` is running, or was until it failed. */
export const codeOf = (server: Server, entity: Entity): Bundle | undefined =>
  entity.chip && server.bundles.get(entity);

/** Everyone's things, or one owner's, oldest first. What chips have made is left out. */
export function constructionOf(server: Server, onlyOwner?: number): Construction {
  const chosen = [...server.entities].filter(
    ([, entity]) => isSaved(entity) && entity.owner === (onlyOwner ?? entity.owner),
  );
  const { entities, wires, constraints = [] } = layoutOf(new Map(chosen));
  const things = entities.map((spec) => {
    const entity = server.world.find(spec.id);
    const code = codeOf(server, entity);
    // It is to be given no new screen or HUD, as those that it has are things too.
    const bundle = code && { ...code, components: [] };
    return { spec, owner: entity.owner, bundle, viewers: entity.viewers };
  });
  return { things, wires, constraints };
}

/** As when a world is opened, one bad part is refused alone, and chips start last. */
export function construct(server: Server, { things, wires, constraints }: Construction): void {
  const { world } = server;
  for (const { spec, owner, viewers } of things)
    server.attempt(owner, () => world.spawn(spec, owner, undefined, viewers && { viewers }));
  world.wiring.build(() => {
    for (const wire of wires) server.attempt(TEACHER, () => connect(server, wire, true));
  });
  for (const constraint of constraints)
    server.attempt(TEACHER, () =>
      fasten(world, constraint, world.find(constraint.between[0]).owner),
    );
  for (const { spec, owner, bundle } of things) {
    if (!bundle) continue;
    server.attempt(owner, () => {
      const chip = world.find(spec.id);
      launchChip(server, chip, bundle);
      // Its file may have been renamed since it was bundled.
      world.configure(chip, { main: spec.main });
    });
  }
  server.updateAllLinks();
}
