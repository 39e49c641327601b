import { announceChat, announceUse, EVENTS, inputEvent } from "../api";
import { bundleForClient, type Bundle } from "../chip/bundle";
import type { NetMessage, Report, RunSettings } from "../chip/host";
import type { Instance } from "../chip/instance";
import { utf8Text } from "../lua";
import { chipBehind } from "../world/devices/chips";
import type { Entity } from "../world/entity";
import { Refusal } from "../world/refusal";
import { World } from "../world/world";
import { ChipHost } from "./chip-host";
import { execute } from "./commands";
import type { Command, LogLine, RunId, Update } from "./messages";

type Outbox = Pick<Update, "starts" | "net" | "uses" | "log">;

const emptyOutbox = (): Outbox => ({ starts: [], net: [], uses: [], log: [] });

/** The one true world, and each chip's server copy. `loadPhysics` must have finished. */
export class Server extends ChipHost {
  readonly realm = "server";
  readonly playerId = undefined;
  readonly world = new World({
    onInput: (entity, port) => {
      const instance = this.instances.get(entity.id);
      if (instance) inputEvent.fire(instance, port);
    },
    onRemove: (entity) => {
      this.stopInstance(entity.id);
      this.eachInstance((instance) => EVENTS.entityRemoved.fire(instance, entity.id));
    },
  });
  readonly entities = this.world.entities;

  private queue: [player: number, command: Command][] = [];
  private readonly outboxes = new Map<number, Outbox>();
  private runCount = 0;

  /** Players are numbered from 1, in the order of `playerNames`. */
  constructor(settings: RunSettings, playerNames: readonly string[]) {
    super(settings);
    playerNames.forEach((name, index) => {
      this.world.addPlayer(index + 1, name);
      this.outboxes.set(index + 1, emptyOutbox());
    });
  }

  /** The command takes effect at the start of the next tick. */
  submit(player: number, command: Command): void {
    this.queue.push([player, command]);
  }

  /**
   * Runs one tick, and returns an update for each player. Tick 0 only sets the world up.
   * The updates refer to live entities: copy them before the next step.
   */
  step(): Map<number, Update> {
    this.world.wiring.startTick();
    for (const [playerId, command] of this.queue.splice(0)) this.obey(playerId, command);
    this.think();
    if (this.tick > 0) this.world.step();

    const shared = { tick: this.tick, cpu: this.endTick(), changes: this.world.takeChanges() };
    const updates = new Map<number, Update>();
    for (const [playerId, outbox] of this.outboxes) {
      updates.set(playerId, { ...shared, ...outbox });
      this.outboxes.set(playerId, emptyOutbox());
    }
    this.tick++;
    return updates;
  }

  nextRun(): number {
    return ++this.runCount;
  }

  startOnClients(entity: Entity, run: number, bundle: Bundle): void {
    for (const [playerId, { starts }] of this.outboxes) {
      starts.push({
        entity: entity.id,
        run,
        bundle: bundleForClient(bundle, playerId === entity.owner),
      });
    }
  }

  sendNet(
    { entity, run }: Instance,
    message: NetMessage,
    players = [...this.outboxes.keys()],
  ): void {
    const id: RunId = { entity: entity.id, run };
    for (const player of new Set(players)) this.outboxes.get(player)?.net.push({ ...id, message });
  }

  override report(instance: Instance, report: Report): void {
    const { entity } = instance;
    if (report.kind === "error" && entity.chip) {
      entity.chip = { ...entity.chip, failed: true };
      this.world.touch(entity);
    }
    super.report(instance, report);
  }

  use(player: Entity, used: Entity, isPressed: boolean): void {
    this.world.use(used, isPressed);
    const chip = isPressed ? chipBehind(this.entities, used) : undefined;
    if (!chip) return;
    const instance = this.instances.get(chip.id);
    if (instance) announceUse(instance, player.id, used.id);
    for (const { uses } of this.outboxes.values())
      uses.push({ chip: chip.id, player: player.id, used: used.id });
  }

  /** The speaker's own chips may rewrite the message, or hide it with an empty string. */
  say(speaker: Entity, typed: string): void {
    let text = typed;
    this.eachInstance((instance) => {
      const [answer] = EVENTS.playerSay.ask(instance, speaker.id, typed);
      if (typeof answer === "string" && instance.entity.owner === speaker.id)
        text = utf8Text(answer);
    });
    if (text === "") return;
    for (const { log } of this.outboxes.values()) {
      log.push({ kind: "chat", tick: this.tick, speaker: speaker.id, from: speaker.name, text });
    }
    this.eachInstance((instance) => announceChat(instance, speaker.id, text));
  }

  tell(player: number, kind: "notice" | "refusal", text: string): void {
    this.log({ kind, tick: this.tick, text }, player);
  }

  /** Runs `action`, and tells the player if it is refused. */
  attempt(player: number, action: () => void): void {
    try {
      action();
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      this.tell(player, "refusal", error.message);
    }
  }

  protected log(line: LogLine, player: number): void {
    this.outboxes.get(player)?.log.push(line);
  }

  private obey(playerId: number, command: Command): void {
    const player = this.entities.get(playerId);
    if (player) this.attempt(playerId, () => execute(this, player, command));
  }
}
