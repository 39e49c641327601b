import { announceUse, EVENTS, inputEvent, type GuiEvent } from "../api";
import { failureEvent, failureSeenBy, type ChipFailure } from "../api/starfallex/outside/lifecycle";
import { bundleForClient, type Bundle } from "../chip/bundle";
import type { NetMessage, Report, RunSettings } from "../chip/host";
import type { Instance } from "../chip/instance";
import type { WebAnswer } from "../chip/web";
import { chipBehind, displaysOf } from "../world/devices/chips";
import { MAX_PLAYERS, type Entity } from "../world/entity";
import { Refusal } from "../world/refusal";
import { World } from "../world/world";
import { ChipHost } from "./chip-host";
import { execute } from "./commands";
import { gateServices } from "./gate-services";
import type { History } from "./edits/history";
import { addComponent, launchChip } from "./launch";
import type { Command, LogLine, RunId, Update } from "./messages";
import { emptyOutbox, type Outbox } from "./outbox";
import { reachFor } from "./player-commands";
import type { Rules } from "./rules";
import { stepStatuses } from "./status";
import { Throttle } from "./throttle";

type Start = Update["starts"][number];

const MAX_MISSED_ERRORS = 20;

/** The one true world, and each chip's server copy. `loadPhysics` must have finished. */
export class Server extends ChipHost {
  readonly realm = "server";
  readonly playerId = undefined;
  readonly server = this;
  readonly world: World = new World(
    {
      onSpawn: ({ id }) => this.eachInstance((instance) => EVENTS.entityCreated.fire(instance, id)),
      onInput: (entity, port) => {
        const instance = this.instances.get(entity.id);
        if (instance) inputEvent.fire(instance, port);
      },
      onNotice: (player, text) => this.tell(player, "notice", text),
      onRemove: (entity) => {
        this.stopInstance(entity.id);
        this.clientStarts.delete(entity.id);
        for (const display of this.world.linked) {
          if (display.settings.link === entity.key)
            this.world.configure(display, { link: undefined });
        }
        if (entity.type === "screen" || entity.type === "hud") this.updateAllLinks();
        this.eachInstance((instance) => EVENTS.entityRemoved.fire(instance, entity.id));
      },
    },
    gateServices(this),
  );
  readonly entities = this.world.entities;

  /** What each chip was last started with. */
  readonly bundles = new WeakMap<Entity, Bundle>();
  /** By player. */
  readonly histories = new WeakMap<Entity, History>();

  /** Submitted commands pass through them. */
  rules: Rules | undefined;

  private readonly throttle = this.room && new Throttle(this.entities);
  private readonly failures: ChipFailure[] = [];
  private readonly queue: (() => void)[] = [];
  private readonly outboxes = new Map<number, Outbox>();
  private readonly newcomers = new Set<number>();
  /** By player: the latest errors of their chips while they got no updates. */
  private readonly missedErrors = new Map<number, LogLine[]>();
  /** What each chip's clients run, kept for players who join later. */
  private readonly clientStarts = new Map<number, Start>();
  private runCount = 0;

  constructor(settings: RunSettings, players: number) {
    super(settings);
    for (let count = 0; count < players; count++) this.join();
  }

  /** Adds a simulated player, with the lowest free id. */
  join(): void {
    let id = 1;
    while (this.entities.has(id)) id++;
    if (id > MAX_PLAYERS) throw new Refusal(`A world holds ${MAX_PLAYERS} players.`);
    this.world.addPlayer(id, `Player ${id}`);
    this.startUpdates(id);
  }

  /** The player's next update holds the whole world, and starts their own copy of each chip. */
  startUpdates(player: number): void {
    const starts = [...this.clientStarts.values()].map((start) => this.startFor(player, start));
    const log = this.missedErrors.get(player) ?? [];
    this.missedErrors.delete(player);
    this.outboxes.set(player, { ...emptyOutbox(), starts, log });
    this.newcomers.add(player);
  }

  /** The player stays in the world. */
  stopUpdates(player: number): void {
    this.newcomers.delete(player);
    this.outboxes.delete(player);
  }

  leave(player: Entity): void {
    for (const hud of this.entities.values())
      if (hud.viewers?.includes(player.id)) this.link(player, hud, false);
    this.world.remove(player);
    this.stopUpdates(player.id);
    this.missedErrors.delete(player.id);
  }

  /** The command takes effect at the start of the next tick. */
  submit(player: number, command: Command): void {
    this.schedule(() => this.obey(player, command));
  }

  /** The task runs at the start of the next tick, in its turn among the commands. */
  schedule(task: () => void): void {
    this.queue.push(task);
  }

  /**
   * Runs one tick, and returns an update for each player. Tick 0 only sets the world up.
   * The updates refer to live entities: copy them before the next step.
   * An interlude only carries out the commands, as an afterthought to the last tick.
   */
  step(isInterlude = false): Map<number, Update> {
    if (isInterlude) this.world.tick = --this.tick;
    this.world.wiring.startTick();
    this.restartChips();
    this.spreadFailures();
    for (const task of this.queue.splice(0)) task();
    if (isInterlude) {
      this.world.hierarchy.follow();
    } else {
      this.think();
      if (this.tick > 0) this.world.step();
    }
    stepStatuses(this, this.newcomers);
    for (const request of this.web.takeRequests())
      this.outboxes.get(request.player)?.requests.push(request);

    const { tick } = this;
    const reports = isInterlude ? undefined : this.endTick();
    const played = this.world.cues.splice(0);
    const sounds = this.takeCues().concat(
      this.throttle?.passCues(played) ?? played.map(([, cue]) => cue),
    );
    const fresh = this.world.takeChanges();
    const news = this.throttle?.pass(fresh) ?? fresh;
    const hops = this.world.wiring.takeHops();
    const updates = new Map<number, Update>();
    for (const [playerId, outbox] of this.outboxes) {
      const isFirst = this.newcomers.delete(playerId);
      const changes = isFirst
        ? { changed: [...this.entities.values()], moved: [], removed: [] }
        : news;
      // Spreading objects here would take a third of an idle tick.
      const rest = { tick, reports, sounds, hops, isFirst, changes };
      updates.set(playerId, Object.assign(outbox, rest));
      this.outboxes.set(playerId, emptyOutbox());
    }
    this.tick++;
    return updates;
  }

  /** Stops the entity's code in every realm, and returns the number for its next run. */
  stopChip(entity: Entity): number {
    this.stopInstance(entity.id);
    this.clientStarts.delete(entity.id);
    this.world.touch(Object.assign(entity, { chip: undefined }));
    return ++this.runCount;
  }

  startOnClients(entity: Entity, run: number, bundle: Bundle): void {
    const start = { entity: entity.id, run, bundle };
    this.clientStarts.set(entity.id, start);
    for (const [playerId, { starts }] of this.outboxes) starts.push(this.startFor(playerId, start));
  }

  /** Chips in every realm hear of it at the start of the next tick. */
  noteFailure(failure: ChipFailure): void {
    this.failures.push(failure);
  }

  /** Panels live on the player's client. Their input passes through here to be in one stream. */
  forwardGui(player: Entity, event: GuiEvent): void {
    this.outboxes.get(player.id)?.gui.push(event);
  }

  answer(player: Entity, answer: WebAnswer): void {
    if (answer.realm === "server") this.web.receive(answer);
    else this.outboxes.get(player.id)?.answers.push(answer);
  }

  link(player: Entity, hud: Entity, isLinked: boolean): void {
    const others = (hud.viewers ?? []).filter((id) => id !== player.id);
    this.world.touch(Object.assign(hud, { viewers: isLinked ? [...others, player.id] : others }));
    this.updateAllLinks();
  }

  showHud(id: RunId, playerId: number, isShown: boolean): void {
    const [chip, player] = [this.entities.get(id.entity), this.entities.get(playerId)];
    if (!player || chip?.chip?.run !== id.run) return;
    const hud = displaysOf(this.entities, chip, "hud").at(0) ?? addComponent(this, chip, "hud");
    this.link(player, hud, isShown);
  }

  sendNet(
    { entity, run }: Instance,
    message: NetMessage,
    players = [...this.outboxes.keys()],
  ): void {
    const id: RunId = { entity: entity.id, run };
    for (const player of new Set(players)) this.outboxes.get(player)?.net.push({ ...id, message });
  }

  override report(instance: Instance, report: Report, player?: number): void {
    const { entity } = instance;
    if (report.kind === "error" && entity.chip) {
      entity.chip = { ...entity.chip, failed: true };
      this.world.touch(entity);
    }
    super.report(instance, report, player);
  }

  use(player: Entity, used: Entity, isPressed: boolean): void {
    reachFor(this, player, used, isPressed);
    this.world.use(used, isPressed);
    if (isPressed && used.type === "hud")
      this.link(player, used, !used.viewers?.includes(player.id));
    const chip = isPressed ? chipBehind(this.entities, used) : undefined;
    if (!chip) return;
    const instance = this.instances.get(chip.id);
    if (instance) announceUse(instance, player.id, used.id);
    for (const { uses } of this.outboxes.values())
      uses.push({ chip: chip.id, player: player.id, used: used.id });
  }

  /** Adds a line to the console of each of `players`. */
  post(line: LogLine, players = [...this.outboxes.keys()]): void {
    for (const player of new Set(players)) this.log(line, player);
  }

  tell(player: number, kind: "notice" | "refusal", text: string): void {
    this.log({ kind, tick: this.tick, text }, player);
  }

  /** Runs `action`, and tells the player if it is refused. */
  attempt(player: number, action: () => void): void {
    try {
      action();
    } catch (error) {
      this.tell(player, "refusal", this.explain(error));
    }
  }

  /** What to tell the player whose request threw `error`. A shared world outlives its own faults. */
  explain(error: unknown): string {
    if (error instanceof Refusal) return error.message;
    if (!this.settings.isShared) throw error;
    this.settings.onFault?.(error);
    return "That failed on a fault in Wirefall itself. The room goes on.";
  }

  protected log(line: LogLine, player: number): void {
    const outbox = this.outboxes.get(player);
    if (outbox) return void outbox.log.push(line);
    if (line.kind !== "error" || !this.entities.has(player)) return;
    const missed = [...(this.missedErrors.get(player) ?? []), line];
    this.missedErrors.set(player, missed.slice(-MAX_MISSED_ERRORS));
  }

  protected restart(entity: Entity): void {
    const bundle = this.bundles.get(entity);
    if (bundle) this.attempt(entity.owner, () => launchChip(this, entity, bundle));
  }

  protected announceFailure({ entity }: Instance, message: string): void {
    this.noteFailure({ entity: entity.id, message });
  }

  private spreadFailures(): void {
    for (const failure of this.failures.splice(0)) {
      const seenBy = (player: number): ChipFailure => failureSeenBy(this, player, failure);
      for (const [player, { failures }] of this.outboxes) failures.push(seenBy(player));
      this.eachInstance((instance) => failureEvent.fire(instance, seenBy(instance.entity.owner)));
    }
  }

  private startFor(playerId: number, start: Start): Start {
    const isOwner = playerId === this.entities.get(start.entity)?.owner;
    return { ...start, bundle: bundleForClient(start.bundle, isOwner) };
  }

  obey(playerId: number, command: Command): void {
    const player = this.entities.get(playerId);
    if (player) this.attempt(playerId, () => execute(this, player, command, this.rules));
  }
}
