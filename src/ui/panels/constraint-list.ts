import type GUI from "lil-gui";
import { labelOf, type Entity } from "../../world/entity";
import { fasteningsOf } from "../../world/fastenings";
import type { App } from "../app";
import { action } from "./fields";
import { findThing } from "./thing-finder";

const VERBS = [
  ["weld", "Weld"],
  ["axis", "Hinge"],
  ["rope", "Rope"],
] as const;

/** The inspector's buttons that remove an entity's welds, axes and ropes, or add one at its centre. */
export function addConstraints({ simulation }: App, entity: Entity, gui: GUI): void {
  const constraints = fasteningsOf(simulation.entities, entity);
  if (entity.type === "player") return;
  const folder = gui.addFolder("Constraints");
  if (constraints.length === 0) folder.close();
  for (const constraint of constraints) {
    const other = simulation.find(constraint.between.find((key) => key !== entity.key));
    action(folder, `Remove ${constraint.type} to ${other ? labelOf(other) : "the ground"}`, () =>
      simulation.send({ type: "unconstrain", constraint }),
    );
  }
  for (const [type, verb] of VERBS) {
    action(folder, `${verb} to…`, () => {
      const others = [...simulation.entities.values()].filter(
        (other) => other !== entity && other.type !== "player",
      );
      findThing(`${verb} ${labelOf(entity)} to`, others, ({ key }) =>
        simulation.send({ type: "constrain", constraint: { type, between: [entity.key, key] } }),
      );
    });
  }
}
