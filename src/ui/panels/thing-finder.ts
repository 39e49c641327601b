import { deviceOf } from "../../world/devices";
import { labelOf, type Entity } from "../../world/entity";
import { gateOf } from "../../world/gates";
import type { App } from "../app";
import { showFinder } from "../finder";

export function kindOf(entity: Entity): string {
  const gate = gateOf(entity);
  return gate ? `${gate.label} gate` : (deviceOf(entity)?.label ?? "Player");
}

/** Finds a thing by its name or kind, which needs neither a pointer nor the 3D view. */
export function findThing(title: string, among: Entity[], take: (entity: Entity) => void): void {
  const things = among
    .map((entity) => ({ label: labelOf(entity), detail: kindOf(entity), value: entity }))
    .sort((a, b) => a.label.localeCompare(b.label, "en", { numeric: true }));
  showFinder({
    title,
    noun: "thing",
    find(typed) {
      const wanted = typed.trim().toLowerCase();
      const byName = things.filter(({ label }) => label.toLowerCase().startsWith(wanted));
      const others = things.filter(({ label, detail }) =>
        `${label} ${detail}`.toLowerCase().includes(wanted),
      );
      return [...new Set([...byName, ...others])];
    },
    take,
  });
}

export function showThingFinder(app: App): void {
  findThing("Select a thing", [...app.simulation.entities.values()], (entity) =>
    app.select(entity),
  );
}
