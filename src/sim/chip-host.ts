import { EVENTS, installApi } from "../api";
import type { Bundle, Realm } from "../chip/bundle";
import type { Host, NetMessage, Report, RunSettings } from "../chip/host";
import { Instance } from "../chip/instance";
import { screensOf } from "../world/devices/chips";
import { labelOf, type Entities, type Entity } from "../world/entity";
import type { CpuUse, LogLine, Origin, RunId } from "./messages";

const TICKS_BETWEEN_CPU_REPORTS = 16;

/** What the Server and a Client have in common: each runs one copy of each chip. */
export abstract class ChipHost implements Host {
  abstract readonly realm: Realm;
  abstract readonly entities: Entities;
  abstract readonly playerId: number | undefined;
  tick = 0;
  /** By entity. One that has failed stays, stopped, until the chip is run again. */
  readonly instances = new Map<number, Instance>();
  /** The screens that each instance has been told of. */
  private readonly components = new WeakMap<Instance, number[]>();

  constructor(readonly settings: RunSettings) {}

  abstract sendNet(instance: Instance, message: NetMessage, players?: number[]): void;

  protected abstract log(line: LogLine, player: number): void;

  report({ entity }: Instance, report: Report): void {
    const { realm, playerId: player } = this;
    const origin: Origin = { realm, chip: labelOf(entity), owner: entity.owner, player };
    this.log({ ...report, origin, tick: this.tick }, entity.owner);
  }

  /** The instance, if that start of the chip is still the current one. */
  instanceOf({ entity, run }: RunId): Instance | undefined {
    const instance = this.instances.get(entity);
    return instance?.run === run ? instance : undefined;
  }

  createInstance(entity: Entity, bundle: Bundle, run: number): Instance {
    const instance = new Instance(this, entity, bundle, run);
    installApi(instance);
    this.instances.set(entity.id, instance);
    return instance;
  }

  /** Its hooks, timers and all else go with it. */
  stopInstance(entity: number): void {
    const instance = this.instances.get(entity);
    if (!instance) return;
    this.instances.delete(entity);
    EVENTS.removed.fire(instance);
    instance.isRunning = false;
  }

  eachInstance(visit: (instance: Instance) => void): void {
    for (const instance of [...this.instances.values()]) if (instance.isRunning) visit(instance);
  }

  /** Raises the link hooks for any difference since the last call. */
  updateComponents(instance: Instance): void {
    const { entity } = instance;
    const known = this.components.get(instance) ?? [];
    const linked = screensOf(this.entities, entity).flatMap(({ id }) =>
      id === entity.id ? [] : id,
    );
    this.components.set(instance, linked);
    for (const id of known) if (!linked.includes(id)) EVENTS.componentUnlinked.fire(instance, id);
    for (const id of linked) if (!known.includes(id)) EVENTS.componentLinked.fire(instance, id);
  }

  protected think(): void {
    this.eachInstance((instance) => {
      if (!instance.isDueFrame) return;
      instance.fireTimers();
      EVENTS.tick.fire(instance);
      EVENTS.think.fire(instance);
    });
  }

  /** Moves the CPU averages on, and returns them when a report is due. */
  protected endTick(): CpuUse[] {
    const uses: CpuUse[] = [];
    this.eachInstance(({ entity, quota }) => {
      if (this.tick % TICKS_BETWEEN_CPU_REPORTS === 0) {
        uses.push({
          entity: entity.id,
          realm: this.realm,
          average: quota.average,
          limit: quota.limit,
        });
      }
      quota.endTick();
    });
    return uses;
  }
}
