import { announceHudLink, EVENTS, installApi, tickLibraries, withHint } from "../api";
import type { Bundle, Realm } from "../chip/bundle";
import type { Host, NetMessage, Report, RunSettings } from "../chip/host";
import { Instance } from "../chip/instance";
import { appendNet, MAX_NET_RECORDS, type NetRecord, type NetSummary } from "../chip/net-log";
import { RoomCpu } from "../chip/room-cpu";
import { RoomMemory } from "../chip/room-memory";
import { WebDesk } from "../chip/web";
import { displaysOf } from "../world/devices/chips";
import { labelOf, playersIn, type Entities, type Entity } from "../world/entity";
import { laterCue, type SoundCue } from "../world/sounds";
import type { ChipReport, LogLine, Origin, RunId } from "./messages";
import { Profiler } from "./profiler";

const TICKS_BETWEEN_REPORTS = 16;
const MAX_ANNOUNCED_LENGTH = 1000;

/** What the Server and a Client have in common: each runs one copy of each chip. */
export abstract class ChipHost implements Host {
  abstract readonly realm: Realm;
  abstract readonly entities: Entities;
  abstract readonly playerId: number | undefined;
  tick = 0;
  /** By entity. One that has failed stays, stopped, until the chip is run again. */
  readonly instances = new Map<number, Instance>();
  readonly web: WebDesk = new WebDesk(this);
  readonly room: Host["room"];
  /** Present while chips are being profiled. */
  profiler: Profiler | undefined;
  /** The net messages sent from here, until the Session takes them. A room's server keeps none. */
  readonly netLog: NetRecord[] = [];
  /** The components that each instance has been told of, and who is linked to its HUDs. */
  private readonly told = new WeakMap<Instance, { components: number[]; viewings: string[] }>();

  private readonly cues = new Map<string, SoundCue>();
  private readonly restarts: RunId[] = [];

  constructor(readonly settings: RunSettings) {
    const guests = (): Instance[] =>
      [...this.instances.values()].filter(({ isGuest, isRunning }) => isGuest && isRunning);
    if (settings.isShared)
      this.room = { cpu: new RoomCpu(guests, this), memory: new RoomMemory(guests) };
  }

  abstract sendNet(instance: Instance, message: NetMessage, players?: number[]): void;

  /** Starts one of the chips in `restartSoon` again. */
  protected abstract restart(entity: Entity): void;

  /** Has every chip told, on a later tick, that this instance has failed. */
  protected abstract announceFailure(instance: Instance, message: string): void;

  abstract showHud(chip: RunId, player: number, isShown: boolean): void;

  protected abstract log(line: LogLine, player: number): void;

  report(instance: Instance, plain: Report, player = instance.entity.owner): void {
    const report =
      plain.kind === "error" ? { ...plain, failure: withHint(instance, plain.failure) } : plain;
    this.log({ ...report, origin: originOf(instance), tick: this.tick }, player);
    if (report.kind === "print") this.settings.onPrint?.(instance, report.spans);
    if (report.kind !== "error") return;
    const { file, line, message } = report.failure;
    this.announceFailure(
      instance,
      `SF:${file}:${line}: ${message.slice(0, MAX_ANNOUNCED_LENGTH).split("\n")[0]}`,
    );
  }

  logNet({ entity }: Instance, summary: NetSummary, targets?: number[]): void {
    const { tick, realm: from, playerId } = this;
    if (this.room && from === "server") return;
    const players = playersIn(this.entities)
      .map(({ id }) => id)
      .filter((id) => (from === "client" ? id === playerId : (targets?.includes(id) ?? true)));
    const { owner } = entity;
    this.netLog.push({ ...summary, tick, chip: labelOf(entity), owner, from, players });
    if (this.netLog.length > 2 * MAX_NET_RECORDS) appendNet(this.netLog);
  }

  setProfiling(isOn: boolean): void {
    if (isOn === (this.profiler !== undefined)) return;
    this.profiler?.stop();
    this.profiler = isOn ? new Profiler() : undefined;
    this.eachInstance((instance) => this.profiler?.follow(instance));
  }

  /** Of one tick's cues for a sound, the last is enough. */
  playSound(cue: SoundCue): void {
    this.cues.set(cue.id, laterCue(this.cues.get(cue.id), cue));
  }

  restartSoon(chip: RunId): void {
    this.restarts.push(chip);
  }

  /** The instance, if that start of the chip is still the current one. */
  instanceOf({ entity, run }: RunId): Instance | undefined {
    const instance = this.instances.get(entity);
    return instance?.run === run ? instance : undefined;
  }

  createInstance(entity: Entity, bundle: Bundle, run: number): Instance {
    const instance = new Instance(this, entity, bundle, run);
    this.profiler?.follow(instance);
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
    instance.stop();
  }

  eachInstance(visit: (instance: Instance) => void): void {
    for (const instance of [...this.instances.values()]) if (instance.isRunning) visit(instance);
  }

  /** Raises the hooks for any link, of a component or a player, made or cut since the last call. */
  updateLinks(instance: Instance): void {
    const displays = displaysOf(this.entities, instance.entity);
    const components = displays.flatMap(({ id }) => (id === instance.entity.id ? [] : id));
    const viewings = displays.flatMap(({ id, viewers = [] }) =>
      viewers
        .filter((player) => player === (this.playerId ?? player))
        .map((player) => `${id} ${player}`),
    );
    const before = this.told.get(instance) ?? { components: [], viewings: [] };
    this.told.set(instance, { components, viewings });

    for (const [id, isLinked] of differences(before.components, components)) {
      (isLinked ? EVENTS.componentLinked : EVENTS.componentUnlinked).fire(instance, id);
    }
    for (const [viewing, isLinked] of differences(before.viewings, viewings)) {
      const [hud, player] = viewing.split(" ").map(Number);
      announceHudLink(instance, hud, player, isLinked);
    }
  }

  updateAllLinks(): void {
    this.eachInstance((instance) => this.updateLinks(instance));
  }

  protected takeCues(): SoundCue[] {
    const cues = [...this.cues.values()];
    this.cues.clear();
    return cues;
  }

  protected restartChips(): void {
    for (const { entity: id, run } of this.restarts.splice(0)) {
      const entity = this.entities.get(id);
      if (entity?.chip?.run === run) this.restart(entity);
    }
  }

  protected think(): void {
    tickLibraries(this);
    this.eachInstance((instance) => {
      if (!instance.isDueFrame) return;
      instance.fireTimers();
      EVENTS.tick.fire(instance);
      EVENTS.think.fire(instance);
    });
  }

  /** Moves the CPU averages on, and returns reports when they are due. */
  protected endTick(): ChipReport[] | undefined {
    const isDue = this.tick % TICKS_BETWEEN_REPORTS === 0;
    const reports = [...(isDue ? this.instances.values() : [])].map(
      ({ entity, quota, permissions, permissionRequest, isRunning }) => ({
        entity: entity.id,
        realm: this.realm,
        average: isRunning ? quota.average : 0,
        limit: quota.limit,
        permissions: [...permissions],
        request: permissionRequest && { ...permissionRequest },
      }),
    );
    this.enforceOwnersQuotas();
    this.eachInstance(({ quota }) => quota.endTick());
    this.room?.cpu.endTick();
    return isDue ? reports : undefined;
  }

  /** One player's chips share a quota. While they pass it together, the heaviest is stopped. */
  private enforceOwnersQuotas(): void {
    const totals = new Map<number, number>();
    this.eachInstance(({ entity: { owner }, quota }) =>
      totals.set(owner, (totals.get(owner) ?? 0) + quota.share),
    );
    for (const [owner, total] of totals) {
      if (total <= 1) continue;
      const [heaviest] = [...this.instances.values()]
        .filter(({ entity, isRunning }) => isRunning && entity.owner === owner)
        .sort((a, b) => b.quota.share - a.quota.share);
      heaviest.abort("Player cpu time limit reached! One player's chips share the CPU quota.");
      return this.enforceOwnersQuotas();
    }
  }
}

export function originOf({ realm, entity, host }: Instance): Origin {
  return { realm, chip: labelOf(entity), owner: entity.owner, player: host.playerId };
}

/** What has gone, with false, and then what is new, with true. */
function differences<Item>(before: Item[], after: Item[]): [Item, boolean][] {
  const only = (these: Item[], others: Item[], isNew: boolean): [Item, boolean][] =>
    these.filter((item) => !others.includes(item)).map((item) => [item, isNew]);
  return [...only(before, after, false), ...only(after, before, true)];
}
