// Undo, redo and duplication apply a record of how things were. Keys, owners and grants may all have
// moved on since it was made.

import type { Bundle } from "../../chip/bundle";
import { isRecoding, type Change, type Part } from "../../sim/edits/parts";
import { codeWeightOf, weightOf } from "../../sim/edits/weight";
import { isChipKind } from "../../world/devices/chips";
import { isSaved } from "../../world/layout";
import { mayChange, type Actor } from "./actor";
import { givesControl } from "./building";
import { checkRoomFor, itemOf, type Item } from "./holdings";
import { honestGrants } from "./trust";

export function admitChanges(actor: Actor, wanted: readonly Change[]): Change[] {
  const { world } = actor.server;
  const applicable = wanted.filter((change) => isApplicable(actor, change));
  const made = new Set(applicable.filter(({ before }) => !before).map(({ key }) => key));
  const isWithinReach = (key: string): boolean =>
    world.withKey(key) ? !actor.isOffLimits(key) : made.has(key);
  const changes = applicable.map((change) => {
    const { before, after } = change;
    const confined = {
      ...change,
      before: before && confine(before, isWithinReach),
      after: after && confine(after, isWithinReach),
    };
    return withHonestTrust(actor, confined);
  });
  checkRoom(actor, changes);

  const results = changes.flatMap(({ after }) => after ?? []);
  const started = changes.filter(isRecoding).flatMap(({ after }) => after?.bundle ?? []);
  actor.allowances.spend({
    changes: changes.length,
    runs: started.length,
    bytes:
      weightOf(results.map(({ name, settings }) => [name, settings])) +
      started.reduce((sum, bundle) => sum + codeWeightOf(bundle), 0),
  });
  return changes;
}

/** Making something under a key that is taken is let through, for the world to refuse in words. */
function isApplicable({ id, server }: Actor, { key, before, after }: Change): boolean {
  if (!before) return after !== undefined && mayChange(id, after);
  const entity = server.world.withKey(key);
  return isSaved(entity) && entity.owner === before.owner && mayChange(id, entity);
}

/** Leaves out whatever would take hold of something that is not within reach. */
function confine(part: Part, isWithinReach: (key: string) => boolean): Part {
  const { settings, wires, fastenings, viewers, owner } = part;
  const isLinkStray = settings.link !== undefined && !isWithinReach(settings.link);
  return {
    ...part,
    settings: isLinkStray ? { ...settings, link: undefined } : settings,
    wires: wires.filter(({ from, output }) => !givesControl(output) || isWithinReach(from)),
    fastenings: fastenings.filter(({ between }) => between.every(isWithinReach)),
    viewers: viewers?.filter((viewer) => viewer === owner),
  };
}

/** An entity keeps the code that it now has, unless the change itself is one of code. */
function bundleAfter({ server }: Actor, change: Change): Bundle | undefined {
  return isRecoding(change)
    ? change.after?.bundle
    : itemOf(server, server.world.find(change.key)).bundle;
}

/**
 * Trust comes back only with the code that had it, and others' grants never do. Only what differs
 * from `before` is applied, so that is given the entity's present trust.
 */
function withHonestTrust(actor: Actor, change: Change): Change {
  const { key, before, after } = change;
  if (!after || !isChipKind(after.type)) return change;
  const { foreign, granted } = before ? actor.server.world.find(key).settings : after.settings;
  const bundle = bundleAfter(actor, change);
  const isRestored =
    isRecoding(change) ||
    (bundle === after.bundle && before?.settings.foreign !== after.settings.foreign);
  const trust = isRestored
    ? {
        foreign: bundle?.isSealed ?? after.settings.foreign,
        granted: honestGrants(actor.id, after.settings.granted),
      }
    : { foreign, granted };
  return {
    ...change,
    before: before && { ...before, settings: { ...before.settings, foreign, granted } },
    after: { ...after, settings: { ...after.settings, ...trust } },
  };
}

function checkRoom(actor: Actor, changes: readonly Change[]): void {
  const { server } = actor;
  const ledgers = new Map<number, { added: Item[]; removed: Item[] }>();
  for (const change of changes) {
    const { key, before, after } = change;
    const { owner } = (before ?? after) as Part;
    const ledger = ledgers.get(owner) ?? { added: [], removed: [] };
    ledgers.set(owner, ledger);
    if (after) ledger.added.push({ ...after, bundle: bundleAfter(actor, change) });
    if (before) ledger.removed.push(itemOf(server, server.world.find(key)));
  }
  for (const [owner, { added, removed }] of ledgers) checkRoomFor(server, owner, added, removed);
}
