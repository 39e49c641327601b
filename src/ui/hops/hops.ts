import type { Entity } from "../../world/entity";
import type { Datum, Port } from "../../world/ports";
import { Signal } from "../signal";
import type { Simulation } from "../simulation";
import { entitiesAtHop, type Hop, type OutputValues } from "./wave";

/** One change on its way along the wires, and how far the user has followed it. */
export class Hops {
  /** Another hop has become the current one, or there is no longer any. */
  readonly changed = new Signal();
  list: readonly Hop[] = [];
  index = 0;
  /** By id, the entities that the change touches, as they were at the current hop. */
  shown: ReadonlyMap<number, Entity> = new Map();
  private atStart: OutputValues = new Map();

  constructor(private readonly simulation: Simulation) {}

  get current(): Hop | undefined {
    return this.list.at(this.index);
  }

  /** The value of one of the entity's ports at the current hop, or else now. */
  shownValue(entity: Entity, port: Port): Datum {
    const side = entity.inputs.includes(port) ? "inputs" : "outputs";
    const ports = this.shown.get(entity.id)?.[side];
    return (ports?.find(({ name }) => name === port.name) ?? port).value;
  }

  goTo(index: number): void {
    this.index = Math.max(Math.min(index, this.list.length - 1), 0);
    this.shown = entitiesAtHop(this.simulation.entities, this.list, this.index, this.atStart);
    this.changed.emit();
  }
}
