import type { Frame } from "../../sim/messages";
import type { Entity } from "../../world/entity";
import { portNamed, type Datum, type Port } from "../../world/ports";
import { MAX_HOPS, type Hop } from "../../world/waves";
import { Signal } from "../signal";
import type { Simulation } from "../simulation/simulation";
import { entitiesAtHop, outputValuesOf, withoutRestless, type FollowedHop } from "./wave";

/**
 * Follows a change along the wires. While it is on, the next new value to travel pauses the world.
 * Its hops are kept, with those of whatever else is done in that pause, until the world plays on.
 */
export class Hops {
  /** It has been turned on or off, or the list or the current hop is another. */
  readonly changed = new Signal();
  isOn = false;
  /** It is replaced, never changed. */
  list: readonly FollowedHop[] = [];
  index = 0;
  /** By id, the entities that the change touches, as they were at the current hop. */
  shown: ReadonlyMap<number, Entity> = new Map();
  /** What sent values in the last tick. Until that is known, a running world is only watched. */
  private restless: Set<number> | undefined;
  private outputValues = new Map<number, Datum[]>();

  constructor(private readonly simulation: Simulation) {
    simulation.ticked.listen((frame) => this.isOn && this.record(frame));
    simulation.pace.changed.listen(() => simulation.pace.isPaused || this.forget());
    simulation.rewound.listen(() => this.forget());
  }

  get current(): FollowedHop | undefined {
    return this.list.at(this.index);
  }

  /** Whether there may have been more hops than the list holds. */
  get isFull(): boolean {
    return this.list.length === MAX_HOPS;
  }

  /** The value of one of the entity's ports at the current hop, or else now. */
  shownValue(entity: Entity, port: Port): Datum {
    const side = entity.inputs.includes(port) ? "inputs" : "outputs";
    return (portNamed(this.shown.get(entity.id)?.[side] ?? [], port.name) ?? port).value;
  }

  /** Turning it off while a change is being followed lets the world play on. */
  turn(isOn: boolean): void {
    if (isOn === this.isOn) return;
    this.isOn = isOn;
    this.restless = undefined;
    this.simulation.send({ type: "followHops", isOn });
    if (this.current) this.simulation.pace.play();
    this.forget();
  }

  goTo(index: number): void {
    this.index = Math.max(Math.min(index, this.list.length - 1), 0);
    this.shown = entitiesAtHop(this.simulation.entities, this.list, this.index);
    this.changed.emit();
  }

  private record({ tick, hops, changes, isInterlude }: Frame): void {
    if (!hops) return;
    const news = this.newsAmong(hops, isInterlude);
    if (!isInterlude) this.restless = new Set(hops.map(({ from }) => from));
    const added = news
      .slice(0, MAX_HOPS - this.list.length)
      .map((hop) => ({ ...hop, tick, outputsBefore: this.outputValues.get(hop.to) ?? [] }));
    if (changes.ports || changes.changed.length > 0)
      this.outputValues = outputValuesOf(this.simulation.entities);
    if (added.length > 0) {
      this.list = [...this.list, ...added];
      this.simulation.pace.pause();
    }
    if (this.current) this.goTo(this.index);
  }

  private newsAmong(hops: Hop[], isInterlude = false): Hop[] {
    const { restless, simulation } = this;
    if (isInterlude)
      return withoutRestless(hops, (id) => !!simulation.entities.get(id)?.isOscillating);
    const isStepped = simulation.pace.isPaused && !this.current;
    return isStepped ? hops : withoutRestless(hops, (id) => restless?.has(id) ?? true);
  }

  private forget(): void {
    this.list = [];
    this.outputValues = outputValuesOf(this.isOn ? this.simulation.entities : new Map());
    this.goTo(0);
  }
}
