import {
  announceChat,
  announceNet,
  announceUse,
  desktopOf,
  EVENTS,
  startChip,
  type GuiEvent,
} from "../api";
import type { NetMessage, RunSettings } from "../chip/host";
import type { Instance } from "../chip/instance";
import type { TargetUpdate } from "../draw/list";

import type { Entity } from "../world/entity";
import { applyChanges, type Changes } from "../world/replica";
import type { SoundCue } from "../world/sounds";
import { ChipHost } from "./chip-host";
import { drawSights } from "./draw-sights";
import type { Command, Frame, LogLine, Update } from "./messages";

/** One player's copy of the world, and of each chip. It knows the Server only by its updates. */
export class Client extends ChipHost {
  readonly realm = "client";
  readonly entities = new Map<number, Entity>();
  private lines: LogLine[] = [];
  private sounds: SoundCue[] = [];
  private targets: TargetUpdate[] = [];

  constructor(
    settings: RunSettings,
    readonly playerId: number,
    private readonly send: (command: Command) => void,
  ) {
    super(settings);
  }

  /** Runs one frame. The update becomes the Client's own. */
  step(update: Update): Frame {
    this.tick = update.tick;
    this.lines = [...update.log];
    this.sounds = update.sounds;
    this.targets = [];
    this.follow(update.changes);

    // Before chips start, as a message that arrives ahead of its chip is lost.
    for (const { message, ...id } of update.net) {
      const instance = this.instanceOf(id);
      if (instance) announceNet(instance, message);
    }
    for (const start of update.starts) this.start(start);
    for (const { chip, player, used } of update.uses) {
      const instance = this.instances.get(chip);
      if (instance) announceUse(instance, player, used);
    }
    for (const line of update.log) {
      if (line.kind !== "chat") continue;
      this.eachInstance((instance) => announceChat(instance, line.speaker, line.text));
    }
    for (const event of update.gui) this.routeGui(event);
    for (const answer of update.answers) this.web.receive(answer);
    this.think();

    const sights = drawSights(this);
    const reports = this.endTick()?.concat(update.reports ?? []);
    const { tick, lines: log, sounds, targets } = this;
    const requests = [...update.requests, ...this.web.takeRequests()];
    return { tick, changes: update.changes, log, reports, sounds, requests, targets, sights };
  }

  /** Stops every chip, and returns the render targets that this frees. */
  close(): TargetUpdate[] {
    this.targets = [];
    for (const instance of this.instances.values()) instance.stop();
    return this.targets;
  }

  playSound(cue: SoundCue): void {
    this.sounds.push(cue);
  }

  updateTarget(update: TargetUpdate): void {
    this.targets.push(update);
  }

  sendNet({ entity, run }: Instance, message: NetMessage): void {
    this.send({ type: "net", entity: entity.id, run, message });
  }

  protected log(line: LogLine): void {
    this.lines.push(line);
  }

  private follow(changes: Changes): void {
    for (const id of changes.removed) {
      this.stopInstance(id);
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
    applyChanges(this.entities, changes);

    for (const { id, chip } of changes.changed) {
      if (this.instances.get(id)?.run !== chip?.run) this.stopInstance(id);
    }
    for (const { id } of created)
      this.eachInstance((instance) => EVENTS.entityCreated.fire(instance, id));
    if (mayRelink) this.updateAllLinks();
  }

  private start({ entity: id, run, bundle }: Update["starts"][number]): void {
    const entity = this.entities.get(id);
    if (entity?.chip?.run !== run) return;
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
