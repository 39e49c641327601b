import { deviceOf } from "../../world/devices";
import { labelOf, type Entity } from "../../world/entity";
import { gateOf } from "../../world/gates";
import type { App } from "../app";
import { showFinder } from "../finder";

export function kindOf(entity: Entity): string {
  const gate = gateOf(entity);
  return gate ? `${gate.label} gate` : (deviceOf(entity)?.label ?? "Player");
}

/** Selects a thing by its name or kind, which needs neither a pointer nor the 3D view. */
export function showThingFinder(app: App): void {
  const things = [...app.simulation.entities.values()]
    .map((entity) => ({ label: labelOf(entity), detail: kindOf(entity), value: entity }))
    .sort((a, b) => a.label.localeCompare(b.label, "en", { numeric: true }));
  showFinder({
    title: "Select a thing",
    noun: "thing",
    find(typed) {
      const wanted = typed.trim().toLowerCase();
      const byName = things.filter(({ label }) => label.toLowerCase().startsWith(wanted));
      const others = things.filter(({ label, detail }) =>
        `${label} ${detail}`.toLowerCase().includes(wanted),
      );
      return [...new Set([...byName, ...others])];
    },
    take: (entity) => app.select(entity),
  });
}
