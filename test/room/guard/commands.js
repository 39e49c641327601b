// Short ways to write commands, and to see what they did.

import { asStep } from "../../../src/sim/edits/step-names";
import { layoutOf } from "../../../src/world/layout";
import { bundleOf, classroom } from "../harness";

export const HERE = { pos: [0, 0, 0], ang: [0, 0, 0] };

export const spawn = (id, type, settings) => ({
  type: "spawn",
  spec: { ...settings, id, type },
  near: HERE,
});
export const build = (entities, wires = [], constraints = []) => ({
  type: "build",
  layout: { entities, wires, constraints },
});
export const run = (key, code) => ({ type: "run", key, bundle: bundleOf(code) });
export const remove = (key) => ({ type: "remove", key });
export const configure = (key, settings) => ({ type: "configure", key, settings });
export const wire = (from, to) => ({ type: "wire", wire: { from, to } });
export const weld = (...between) => ({ type: "constrain", constraint: { type: "weld", between } });
export const grant = (key, permission) => ({ type: "grant", key, permission, isGranted: true });
export const copy = (...keys) => ({ type: "duplicate", keys, yaw: 0 });
export const step = (...commands) => asStep(commands)[0];
export const UNDO = { type: "undo" };
export const REDO = { type: "redo" };

export const many = (count, make) => Array.from({ length: count }, (_, index) => make(index));

/** A teacher, and two students: the owner of most things in these tests, and another. */
export async function smallClass() {
  const room = await classroom();
  const [teacher, owner, other] = room.gather(2);
  const find = (key) => room.server.world.withKey(key);
  return { room, teacher, owner, other, find };
}

/** What the visitor is refused while the commands are carried out. */
export function refusalsOf(visitor, ...commands) {
  const earlier = visitor.refusals.length;
  return visitor.send(...commands).refusals.slice(earlier);
}

/** All that a player has built, with each chip's run and each input's value. */
export function workOf({ server }, player) {
  const own = new Map([...server.entities].filter(([, { owner }]) => owner === player));
  const states = [...own.values()].map(({ name, chip, inputs, quotaFactor, joinedTo }) => ({
    name,
    run: chip?.run,
    inputs,
    quotaFactor,
    joinedTo,
  }));
  return structuredClone({ layout: layoutOf(own), states });
}
