// How much each player has built, against how much they may.

import type { Bundle } from "../../chip/bundle";
import { codeWeightOf } from "../../sim/edits/weight";
import type { Server } from "../../sim/server";
import type { Entity } from "../../world/entity";
import { isSaved } from "../../world/layout";
import { Refusal } from "../../world/refusal";
import { MAX_BUILT_ENTITIES, type Holdings } from "../limits";
import { limitsOf } from "./actor";

/** An entity, or what one is to be. Without a `type`, it adds to one that is already counted. */
export interface Item {
  type?: Entity["type"];
  bundle?: Bundle;
  wires?: { length: number };
  fastenings?: { length: number };
}

const NOUNS: Record<keyof Holdings, (most: number) => string> = {
  things: (most) => `${most} things besides gates`,
  gates: (most) => `${most} gates`,
  chips: (most) => `${most} chips with code`,
  codeBytes: (most) => `${most / 1024} kB of code in all their chips`,
  wires: (most) => `${most} wires`,
  constraints: (most) => `${most} welds, axes and ropes`,
};

export function itemOf(server: Server, entity: Entity): Item {
  const { type, wires, fastenings } = entity;
  const bundle = entity.chip && server.bundles.get(entity);
  return { type: isSaved(entity) ? type : undefined, bundle, wires, fastenings };
}

function holdingsOf(items: readonly Item[]): Holdings {
  const sum = { things: 0, gates: 0, chips: 0, codeBytes: 0, wires: 0, constraints: 0 };
  for (const { type, bundle, wires, fastenings } of items) {
    if (type) sum[type === "gate" ? "gates" : "things"]++;
    if (bundle) sum.chips++;
    sum.codeBytes += codeWeightOf(bundle);
    sum.wires += wires?.length ?? 0;
    sum.constraints += fastenings?.length ?? 0;
  }
  return sum;
}

/** Refuses only what grows, so that a player who is over a limit can still go on editing. */
export function checkRoomFor(
  server: Server,
  owner: number,
  added: readonly Item[],
  removed: readonly Item[] = [],
): void {
  const [gain, loss] = [holdingsOf(added), holdingsOf(removed)];
  const growing = (Object.keys(NOUNS) as (keyof Holdings)[]).filter(
    (kind) => gain[kind] > loss[kind],
  );
  if (growing.length === 0) return;

  const owned: Item[] = [];
  let built = 0;
  for (const entity of server.entities.values()) {
    if (entity.owner === owner) owned.push(itemOf(server, entity));
    if (isSaved(entity)) built++;
  }
  const held = holdingsOf(owned);
  const most = limitsOf(owner).holdings;
  for (const kind of growing) {
    if (held[kind] + gain[kind] - loss[kind] <= most[kind]) continue;
    throw new Refusal(
      `In a room, a player may have ${NOUNS[kind](most[kind])}. Delete some first.`,
    );
  }
  const growth = gain.things + gain.gates - loss.things - loss.gates;
  if (growth > 0 && built + growth > MAX_BUILT_ENTITIES)
    throw new Refusal(`The room is full: it holds ${MAX_BUILT_ENTITIES} things and gates.`);
}
