import { scriptKindOf } from "../chat/script-kind";
import type { Bundle } from "../chip/bundle";
import { bundleChip } from "../chip/bundler";
import { locate, memorySource } from "../chip/file-source";
import { commandsToOpen } from "../files/open-world";
import { Originals } from "../files/originals";
import type { WorldDocument } from "../files/world-file";
import type { Command } from "../sim/messages";
import type { WorldView } from "../view/world-view";
import type { DeviceType, Settings } from "../world/devices";
import { chipBehind, type ChipKind } from "../world/devices/chips";
import { playersIn, type Entity } from "../world/entity";
import { toWorld, ZERO, type Pose, type Vec3 } from "../world/geometry";
import { layoutOf, namer, stemOf } from "../world/layout";
import { Talk } from "./chat/talk";
import { ChipRunner } from "./chip-runner";
import { Debugging } from "./debugger/debugging";
import { Hops } from "./hops/hops";
import { Hosts } from "./outside/hosts";
import { Library } from "./library/library";
import type { Work } from "./library/records";
import { Presentation } from "./presentation";
import { Restarter } from "./simulation/restarter";
import { Visit } from "./room/visit";
import { Selection } from "./selection";
import { Signal } from "./signal";
import { Simulation } from "./simulation/simulation";
import { Recording } from "./timing/recording";
import { Workspace } from "./workspace";

/** From the spawn point, for something that would fill the view. */
const FAR_BACK = [-520, -220, 0] as const;

/** What the panels share, and the actions that more than one of them offers. */
export class App {
  readonly simulation = new Simulation();
  readonly workspace = new Workspace();
  readonly hosts = new Hosts();
  readonly hops = new Hops(this.simulation);
  readonly presentation = new Presentation();
  readonly worldOpened = new Signal();
  readonly recording = new Recording(this.simulation, this.worldOpened);
  readonly aboutToRun = new Signal();
  readonly selectionMade = new Signal();
  readonly library = new Library(this);
  readonly room = new Visit(this);
  readonly lineRequested = new Signal<[file: string, line: number]>();
  readonly eyesRequested = new Signal();
  /** The camera should go to this pose, or should go and look at this place. */
  readonly viewRequested = new Signal<[view: Pose]>();
  readonly visitRequested = new Signal<[place: Vec3]>();
  readonly panelRequested = new Signal<[title: string, leastHeight?: number]>();
  readonly debugging = new Debugging(this);
  readonly talk = new Talk(this);
  /** A ready world's test vectors, as CSV. Set it beside `openWorld`; the Marking panel takes it. */
  vectors: string | undefined;
  /** The storage key of the open world, lesson or ready world. */
  placeKey = "";
  /** What Reset goes back to. */
  fresh: { name: string; world: WorldDocument } = {
    name: "",
    world: { files: {}, entities: [], wires: [] },
  };
  originals = new Originals();
  /** Absent without WebGL. */
  view: WorldView | undefined;
  /** What the Screen panel shows. */
  preview: { screen: Entity; canvas: HTMLCanvasElement } | undefined;
  /** Where new things go, and which way they face. The world panel keeps it in view. */
  spawnPoint: Pose = { pos: [0, 0, 0], ang: [0, 0, 0] };
  /** The key of a chip that the camera should go to, once it runs. */
  toVisit: string | undefined;
  private readonly picked = new Selection(this.simulation);
  private readonly runner = new ChipRunner(this, this.picked);
  private opened = this.fresh.world;
  /** Keys handed out, which the worker may not have reported back yet. */
  private readonly issuedKeys = new Set<string>();

  constructor() {
    this.worldOpened.listen(() => this.hops.turn(false));
    const restarter = new Restarter(this);
    this.simulation.died.listen((reason, unobeyed) => restarter.restart(reason, unobeyed));
  }

  get selected(): Entity | undefined {
    return this.picked.last;
  }

  get selection(): Entity[] {
    return this.picked.entities;
  }

  /** In a room, it holds only the user's own things. */
  get work(): Work {
    const { simulation, workspace } = this;
    const latest = simulation.own;
    const { entities, wires, constraints, players } = simulation.isReady
      ? { ...layoutOf(latest), players: playersIn(latest).length }
      : this.opened;
    const files = workspace.record;
    const hasFile = (main = ""): boolean =>
      locate(memorySource(files), main, "", "file") !== undefined;
    // A chip whose file has been deleted comes back empty.
    const world = {
      files,
      foreign: [...workspace.foreign],
      originals: this.originals.recordFor(files),
      players,
      entities: entities.map((spec) => (hasFile(spec.main) ? spec : { ...spec, main: undefined })),
      wires,
      constraints,
    };
    return { world, openPath: workspace.openPath };
  }

  /** Builds a world in a new worker, or shows the open room's. The editor's files are left alone. */
  startWorld(world: WorldDocument, runsChips = true): void {
    this.opened = world;
    const { worker } = this.library.place ?? {};
    if (!worker)
      this.simulation.start(
        commandsToOpen(world).filter(({ type }) => runsChips || type !== "run"),
      );
    else if (!this.simulation.attend(worker)) return;
    this.worldOpened.emit();
  }

  openWorld(world: WorldDocument, openPath?: string, runsChips = true): void {
    if (world.foreign?.length || world.entities.some(({ foreign }) => foreign))
      this.hosts.forgetConsent();
    this.startWorld(world, runsChips);
    this.originals = new Originals(world.originals);
    this.workspace.replaceAll(world.files, openPath ?? firstFileOf(world), world.foreign);
    const chip = world.entities.find(({ main }) => main && main === this.workspace.openPath);
    this.selectKeys(chip ? [chip.id] : []);
  }

  /** Selecting a chip of one's own, or its screen, opens its code. */
  select(entity: Entity | undefined): void {
    this.selectKeys(entity ? [entity.key] : []);
    const chip = entity && chipBehind(this.simulation.entities, entity);
    const main = this.simulation.ownChips.find((own) => own === chip)?.settings.main;
    if (main !== undefined && this.workspace.files.has(main)) this.workspace.open(main);
  }

  /** The entities need not have been built yet. */
  selectKeys(keys: readonly string[]): void {
    this.picked.set(keys);
    this.selectionMade.emit();
  }

  /** Adds it to the selection, or takes it out. */
  toggleSelected({ key }: Entity): void {
    this.picked.toggle(key);
    this.selectionMade.emit();
  }

  openFile(path: string): void {
    this.workspace.open(path);
    this.picked.setToOneOf(this.chipsStartingAt(path));
  }

  /** Returns the new entity's key, and selects it. */
  spawn(type: DeviceType, settings: Settings = {}, stem: string = type): string {
    const command = this.commandToSpawn(type, settings, stem);
    this.simulation.send(command);
    return command.spec.id;
  }

  /** Spawns a chip that runs a file, and returns its key. */
  spawnChip(main: string, kind?: ChipKind): string {
    return this.runner.spawn(main, kind);
  }

  removeSelection(): void {
    const keys = this.picked.builtKeys;
    this.selectKeys([]);
    this.simulation.send(...keys.map((key) => ({ type: "remove", key }) as const));
  }

  /** The copies are then selected. */
  duplicateSelection(): void {
    const originals = this.picked.builtKeys.filter((key) => !this.simulation.find(key)?.creator);
    if (originals.length === 0) return;
    const copies = this.issueKeys(originals.map(stemOf));
    const keys = originals.map((key, index): [string, string] => [key, copies[index]]);
    this.simulation.send({ type: "duplicate", keys, yaw: this.spawnPoint.ang[1] });
    this.selectKeys(copies);
  }

  chipsStartingAt(path: string | undefined): Entity[] {
    return this.simulation.ownChips.filter(({ settings }) => path && settings.main === path);
  }

  /** This bundles every chip, so it is not for each frame. */
  chipsIncluding(path: string): Entity[] {
    return this.simulation.ownChips.filter(
      ({ settings: { main = "" } }) =>
        this.workspace.files.has(main) &&
        this.bundle(main).files.some((file) => file.path === path),
    );
  }

  runOpenFile(): void {
    this.runner.runOpenFile();
  }

  run(chip: Entity, main?: string, kind?: ChipKind): void {
    this.runner.run(chip, main, kind);
  }

  /** A whole press: down, and then up a moment later. */
  use({ key }: Entity): void {
    this.simulation.act({ type: "use", key, isPressed: true });
    setTimeout(
      () =>
        this.simulation.find(key) && this.simulation.act({ type: "use", key, isPressed: false }),
      150,
    );
  }

  lookThrough(player: number): void {
    this.simulation.viewAs(player);
    this.eyesRequested.emit();
  }

  bundle(main: string): Bundle {
    return bundleChip(memorySource(this.workspace.record), main);
  }

  /** The worker finds the spot, as only it knows what has just been spawned. */
  commandToSpawn(
    type: DeviceType,
    settings: Settings,
    stem: string = type,
  ): Extract<Command, { type: "spawn" }> {
    const [id] = this.issueKeys([stem]);
    const pos = toWorld(type === "stargate" ? FAR_BACK : ZERO, this.spawnPoint);
    this.selectKeys([id]);
    return { type: "spawn", spec: { ...settings, id, type }, near: { ...this.spawnPoint, pos } };
  }

  /** Keys that nothing has, and that an undo cannot bring back. In a room, such as "lamp7_2" for player 7. */
  issueKeys(stems: string[]): string[] {
    const { isShared, me } = this.simulation;
    const ownStems = isShared ? stems.map((stem) => `${stem.replace(/\d*_?$/, "")}${me}_`) : stems;
    const present = [...this.simulation.entities.values()].map(({ key }) => key);
    const opened = this.opened.entities.map(({ id }) => id);
    const keys = ownStems.map(namer([...present, ...opened, ...this.issuedKeys]));
    for (const key of keys) this.issuedKeys.add(key);
    return keys;
  }
}

/** A script for the chat, or else the first chip's code. */
function firstFileOf({ files, entities }: WorldDocument): string | undefined {
  const paths = new Set(Object.keys(files));
  const script = [...paths].find((path) => path.endsWith(".lua") && scriptKindOf(path, paths));
  return script ?? entities.find(({ main }) => main)?.main;
}
