import type GUI from "lil-gui";
import { labelOf, type Entity } from "../../world/entity";
import { fasteningsOf } from "../../world/fastenings";
import type { App } from "../app";
import { action } from "./fields";

/** The inspector's list of an entity's welds, axes and ropes, each a button that removes it. */
export function addConstraints({ simulation }: App, entity: Entity, gui: GUI): void {
  const constraints = fasteningsOf(simulation.entities, entity);
  if (constraints.length === 0) return;
  const folder = gui.addFolder("Constraints");
  for (const constraint of constraints) {
    const other = simulation.find(constraint.between.find((key) => key !== entity.key));
    action(folder, `Remove ${constraint.type} to ${other ? labelOf(other) : "the ground"}`, () =>
      simulation.send({ type: "unconstrain", constraint }),
    );
  }
}
