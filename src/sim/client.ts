import { announceChat, announceNet, announceUse, EVENTS, renderScreen } from "../api";
import type { NetMessage, RunSettings } from "../chip/host";
import type { Instance } from "../chip/instance";
import { chipBehind } from "../world/devices/chips";
import type { Entity } from "../world/entity";
import { applyChanges, type Changes } from "../world/replica";
import { ChipHost } from "./chip-host";
import { errorPicture } from "./error-picture";
import type { Command, Frame, LogLine, Update } from "./messages";

/** One player's copy of the world, and of each chip. It knows the Server only by its updates. */
export class Client extends ChipHost {
  readonly realm = "client";
  readonly entities = new Map<number, Entity>();
  private lines: LogLine[] = [];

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
    this.think();

    const screens = this.drawScreens();
    const cpu = [...update.cpu, ...this.endTick()];
    return { tick: this.tick, changes: update.changes, log: this.lines, cpu, screens };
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
        ({ id, settings }) => settings.link !== this.entities.get(id)?.settings.link,
      );
    applyChanges(this.entities, changes);

    for (const { id, chip } of changes.changed) {
      if (this.instances.get(id)?.run !== chip?.run) this.stopInstance(id);
    }
    for (const { id } of created)
      this.eachInstance((instance) => EVENTS.entityCreated.fire(instance, id));
    if (mayRelink) this.eachInstance((instance) => this.updateComponents(instance));
  }

  private start({ entity: id, run, bundle }: Update["starts"][number]): void {
    const entity = this.entities.get(id);
    if (entity?.chip?.run !== run) return;
    const instance = this.createInstance(entity, bundle, run);
    if (instance.compile()) instance.runMain();
    if (!instance.isRunning) return;
    this.send({ type: "started", entity: id, run });
    this.updateComponents(instance);
  }

  private drawScreens(): Frame["screens"] {
    const screens: Frame["screens"] = [];
    for (const screen of this.entities.values()) {
      const chip = screen.type === "screen" ? chipBehind(this.entities, screen) : undefined;
      const instance = chip && this.instances.get(chip.id);
      const drawn = instance?.isDueFrame ? renderScreen(instance, screen) : undefined;
      const picture = instance?.failure ? errorPicture(instance.failure) : drawn;
      if (picture) screens.push({ ...picture, screen: screen.id });
    }
    return screens;
  }
}
