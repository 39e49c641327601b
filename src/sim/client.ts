import {
  announceChat,
  announceNet,
  announceUse,
  desktopOf,
  EVENTS,
  localEntitiesOf,
  startChip,
  type GuiEvent,
} from "../api";
import { failureEvent } from "../api/starfallex/outside/lifecycle";
import { promptOnUse } from "../api/starfallex/outside/permissions";
import { FileStore } from "../chip/file-store";
import type { Labels, NetMessage, RunId, RunSettings } from "../chip/host";
import type { Instance } from "../chip/instance";
import type { TargetUpdate } from "../draw/list";

import type { Entity } from "../world/entity";
import { applyChanges, type Changes } from "../world/replica";
import { ChipHost } from "./chip-host";
import { drawSights } from "./draw-sights";
import type { Command, Frame, LogLine, Update } from "./messages";
import { emptySights } from "./sights";

type Start = Update["starts"][number];

/** One player's copy of the world, and of each chip. It knows the Server only by its updates. */
export class Client extends ChipHost {
  readonly realm = "client";
  readonly entities = new Map<number, Entity>();
  readonly arrivals: number[] = [];
  private lines: LogLine[] = [];
  /** What each chip was last started with, and what it has since called itself here. */
  private readonly starts = new Map<number, Start & { labels?: Labels }>();
  private readonly relabelled = new Set<Entity>();
  private targets: TargetUpdate[] = [];

  constructor(
    settings: RunSettings,
    readonly playerId: number,
    private readonly send: (command: Command) => void,
    readonly files = new FileStore(),
  ) {
    super(settings);
  }

  /** Runs one frame, but in an interlude neither thinks nor draws. The update becomes its own. */
  step(update: Update, isInterlude = false, mayDraw = true): Frame {
    this.tick = update.tick;
    this.lines = [...update.log];
    this.targets = [];
    this.follow(update.changes);
    this.restartChips();

    // Before chips start, as a message that arrives ahead of its chip is lost.
    for (const { message, ...id } of update.net) {
      const instance = this.instanceOf(id);
      if (instance) announceNet(instance, message);
    }
    for (const start of update.starts) this.start(start);
    for (const { chip, player, used } of update.uses) {
      const instance = this.instances.get(chip);
      if (!instance) continue;
      promptOnUse(instance, player);
      announceUse(instance, player, used);
    }
    for (const line of update.log) {
      if (line.kind !== "chat") continue;
      this.eachInstance((instance) => announceChat(instance, line.speaker, line.text));
    }
    for (const event of update.gui) this.routeGui(event);
    for (const answer of update.answers) this.web.receive(answer);
    for (const failure of update.failures)
      this.eachInstance((instance) => failureEvent.fire(instance, failure));
    if (!isInterlude) this.think();

    const isUndrawn = isInterlude || !mayDraw;
    const sights = isUndrawn
      ? { ...emptySights(), locals: localEntitiesOf(this) }
      : drawSights(this);
    const reports = isInterlude ? undefined : this.endTick()?.concat(update.reports ?? []);
    const { tick, lines: log, targets } = this;
    const sounds = [...update.sounds, ...this.takeCues()];
    const files = this.files.takeChanges(tick);
    for (const entity of this.relabelled)
      if (this.entities.get(entity.id) === entity)
        update.changes.changed.push(structuredClone(entity));
    this.relabelled.clear();
    const requests = [...update.requests, ...this.web.takeRequests()];
    return {
      tick,
      isInterlude,
      isUndrawn,
      changes: update.changes,
      log,
      reports,
      sounds,
      requests,
      files,
      targets,
      sights,
      hops: update.hops,
    };
  }

  /** Stops every chip, and returns the render targets that this frees. */
  close(): TargetUpdate[] {
    this.targets = [];
    for (const instance of this.instances.values()) instance.stop();
    return this.targets;
  }

  relabel({ entity }: Instance, labels: Labels): void {
    const start = this.starts.get(entity.id);
    if (!start || !entity.chip) return;
    start.labels = { ...start.labels, ...labels };
    entity.chip = { ...entity.chip, ...labels };
    this.relabelled.add(entity);
  }

  updateTarget(update: TargetUpdate): void {
    this.targets.push(update);
  }

  showHud(chip: RunId, _player: number, isShown: boolean): void {
    this.send({ type: "showHud", ...chip, isShown });
  }

  sendNet({ entity, run }: Instance, message: NetMessage): void {
    this.send({ type: "net", entity: entity.id, run, message });
  }

  protected log(line: LogLine): void {
    this.lines.push(line);
  }

  protected restart({ id }: Entity): void {
    const start = this.starts.get(id);
    if (!start) return;
    this.stopInstance(id);
    this.start(start);
  }

  protected announceFailure({ entity, run }: Instance, message: string): void {
    this.send({ type: "failed", entity: entity.id, run, message });
  }

  private follow(changes: Changes): void {
    for (const id of changes.removed) {
      this.stopInstance(id);
      this.starts.delete(id);
      if (this.entities.has(id))
        this.eachInstance((instance) => EVENTS.entityRemoved.fire(instance, id));
    }
    const created = changes.changed.filter(({ id }) => !this.entities.has(id));
    const mayRelink =
      changes.removed.length > 0 ||
      changes.changed.some(
        ({ id, type, settings }) =>
          type === "hud" || settings.link !== this.entities.get(id)?.settings.link,
      );
    for (const { id, chip } of changes.changed) {
      const start = this.starts.get(id);
      if (chip && start?.run === chip.run) Object.assign(chip, start.labels);
    }
    applyChanges(this.entities, changes);

    for (const { id, chip } of changes.changed) {
      if (this.instances.get(id)?.run !== chip?.run) this.stopInstance(id);
    }
    for (const { id } of created) {
      this.arrivals.push(id);
      this.eachInstance((instance) => EVENTS.entityCreated.fire(instance, id));
    }
    if (mayRelink) this.updateAllLinks();
  }

  private start({ entity: id, run, bundle }: Start): void {
    const entity = this.entities.get(id);
    if (entity?.chip?.run !== run) return;
    this.starts.set(id, { entity: id, run, bundle });
    const instance = this.createInstance(entity, bundle, run);
    if (instance.compile()) startChip(instance);
    if (!instance.isRunning) return;
    this.send({ type: "started", entity: id, run });
    this.updateLinks(instance);
  }

  /** The chip drawn last is in front, and so has the first say. */
  private routeGui(event: GuiEvent): void {
    for (const instance of [...this.instances.values()].reverse()) {
      if (instance.isRunning && desktopOf(instance).handle(event)) return;
    }
  }
}
