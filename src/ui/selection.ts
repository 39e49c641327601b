import type { Entity } from "../world/entity";
import type { Simulation } from "./simulation/simulation";

/** The selected things, by key. One that leaves the world is deselected. */
export class Selection {
  private keys: string[] = [];
  /** Those of them that were in the world when it last changed. */
  private seenKeys = new Set<string>();

  constructor(private readonly simulation: Simulation) {
    simulation.changed.listen(() => this.dropDeparted());
  }

  /** The one that the inspector shows. */
  get last(): Entity | undefined {
    return this.simulation.find(this.keys.at(-1));
  }

  get entities(): Entity[] {
    return this.keys.flatMap((key) => this.simulation.find(key) ?? []);
  }

  /** Players apart. It includes what the worker has yet to report. */
  get builtKeys(): string[] {
    return this.keys.filter((key) => this.simulation.find(key)?.type !== "player");
  }

  set(keys: readonly string[]): void {
    this.keys = [...keys];
  }

  /** The first, unless the inspector shows one of them already. */
  setToOneOf(entities: Entity[]): void {
    if (entities.length > 0 && !entities.some(({ key }) => key === this.keys.at(-1)))
      this.set([entities[0].key]);
  }

  toggle(key: string): void {
    const others = this.keys.filter((other) => other !== key);
    this.set(this.keys.includes(key) ? others : [...others, key]);
  }

  private dropDeparted(): void {
    const present = new Set(this.entities.map(({ key }) => key));
    this.set(this.keys.filter((key) => present.has(key) || !this.seenKeys.has(key)));
    this.seenKeys = present;
  }
}
