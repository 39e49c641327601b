import { Constraints } from "./constraints";
import { deviceFor, deviceOf, type DeviceType, type Settings } from "./devices";
import type { Controls } from "./devices/device";
import { nextPose } from "./devices/hologram";
import { createEntity, MAX_PLAYERS, type Entity } from "./entity";
import type { Cells, GateServices } from "./gates/gate";
import { bounded, WORLD_EXTENT, type Pose, type Vec3 } from "./geometry";
import { Hierarchy } from "./hierarchy";
import { settingsFrom, type EntitySpec } from "./layout";
import { Machinery } from "./machinery";
import type { Mount } from "./mechanics";
import { PLAYER_MODEL } from "./models";
import { MAX_SPEED, Physics } from "./physics";
import { restingPose, spawnPoint } from "./placement";
import { portNamed, type Port } from "./ports";
import { Refusal } from "./refusal";
import { packMotions, type Changes } from "./replica";
import type { SoundCue } from "./sounds";
import { PLAYER_MASS, Walker } from "./walker";
import { Wiring } from "./wiring";

/** What the world cannot handle itself, because it concerns Lua. */
export interface WorldListener {
  onSpawn(entity: Entity): void;
  onInput(entity: Entity, input: Port): void;
  /** The entity is still in the world, and leaves when this returns. */
  onRemove(entity: Entity): void;
  onNotice(player: number, text: string): void;
}

/** The server's world. Change entities only through it, so that clients hear of the change. */
export class World {
  readonly entities = new Map<number, Entity>();
  readonly physics = new Physics();
  readonly machinery = new Machinery(this);
  /** What devices have played in this tick. */
  readonly cues: [device: Entity, cue: SoundCue][] = [];
  readonly constraints = new Constraints(this.physics, (entity) => this.touch(entity));
  readonly hierarchy = new Hierarchy(this.entities, (child) => {
    this.moved.add(child);
    this.physics.teleport(child);
  });
  readonly walkers = new Map<Entity, Walker>();
  readonly wiring = new Wiring({
    warn: (player, text) => this.listener.onNotice(player, text),
    touch: (entity) => this.touch(entity),
    notify: (entity, input) => {
      deviceOf(entity)?.onInput?.(this.controlsOf(entity), input.name, input.value);
      this.listener.onInput(entity, input);
    },
  });

  /** The screens and HUDs that show the code of a chip elsewhere. */
  readonly linked = new Set<Entity>();

  /** Each tick ends by taking its changes. */
  tick = 0;

  private readonly byKey = new Map<string, Entity>();
  private readonly changed = new Set<Entity>();
  private readonly moved = new Set<Entity>();
  private removed: number[] = [];
  private nextId = MAX_PLAYERS + 1;
  private readonly controls = new WeakMap<Entity, Controls<Settings>>();
  /** The entities whose devices have a `step`. */
  private readonly stepped = new Set<Entity>();
  private readonly holograms = new Set<Entity>();

  constructor(
    private readonly listener: WorldListener,
    readonly gateServices: (gate: Entity) => GateServices,
  ) {}

  withKey(key: string): Entity | undefined {
    return this.byKey.get(key);
  }

  find(key: string): Entity {
    const entity = this.byKey.get(key);
    if (!entity) throw new Refusal(`There is no entity "${key}".`);
    return entity;
  }

  addPlayer(id: number, name: string): Entity {
    const player = this.register(id, `player:${id}`, "player", id, spawnPoint(id));
    Object.assign(player, { name, model: PLAYER_MODEL, mass: PLAYER_MASS });
    this.walkers.set(player, new Walker(this.physics, player, this.entities));
    return player;
  }

  /** `fields` are set before it gets a body, and before any chip hears of it. */
  spawn(spec: EntitySpec, owner: number, creator?: number, fields?: Partial<Entity>): Entity {
    if (this.byKey.has(spec.id)) throw new Refusal(`There is already an entity "${spec.id}".`);
    const device = deviceFor(spec.type);
    const settings = this.checkedSettings(spec.type, spec);
    const model = settings.model ?? device.model;
    const fallback = restingPose({ type: spec.type, model }, this.nextId - MAX_PLAYERS - 1);
    const pose = { pos: spec.pos ?? fallback.pos, ang: spec.ang ?? fallback.ang };
    const entity = this.register(this.nextId++, spec.id, spec.type, owner, pose);
    Object.assign(entity, {
      name: spec.name ?? "",
      frozen: spec.frozen ?? !device.isLoose,
      model,
      isGhost: device.isGhost,
      creator,
      ...(spec.probes && { probes: spec.probes }),
      ...fields,
    });
    this.physics.add(entity);
    if (device.step) this.stepped.add(entity);
    if (spec.type === "hologram") this.holograms.add(entity);
    this.configure(entity, settings);
    this.listener.onSpawn(entity);
    return entity;
  }

  /** Children that a chip made go with it, and others are let go. */
  remove(entity: Entity): void {
    if (!this.byKey.delete(entity.key)) return;
    this.listener.onRemove(entity);
    deviceOf(entity)?.onRemove?.(this.controlsOf(entity));
    this.entities.delete(entity.id);
    this.wiring.detach(entity);
    this.hierarchy.attach(entity);
    for (const constraint of this.constraints.of(entity)) this.constraints.remove(constraint);
    this.physics.remove(entity);
    this.walkers.get(entity)?.dispose();
    this.walkers.delete(entity);
    this.stepped.delete(entity);
    this.holograms.delete(entity);
    this.linked.delete(entity);
    this.changed.delete(entity);
    this.moved.delete(entity);
    this.removed.push(entity.id);
    const children = this.hierarchy.childrenOf(entity);
    for (const child of children) this.setParent(child);
    for (const child of children) if (child.creator !== undefined) this.remove(child);
  }

  /** Changes some of an entity's settings. */
  configure(entity: Entity, changes: Settings): void {
    if (entity.type === "player") throw new Refusal("A player has no settings.");
    const device = deviceFor(entity.type);
    const settings = this.checkedSettings(entity.type, { ...entity.settings, ...changes });
    entity.settings = settings;
    if (settings.link === undefined) this.linked.delete(entity);
    else this.linked.add(entity);
    if (changes.color) entity.color = [...changes.color, entity.color[3]];
    if (settings.model && settings.model !== entity.model) this.rebuild(entity, settings.model);
    const ports = device.ports?.(settings);
    if (ports) {
      this.wiring.defineInputs(entity, ports.inputs);
      this.wiring.defineOutputs(entity, ports.outputs);
    }
    device.refresh?.(this.controlsOf(entity));
    this.touch(entity);
  }

  /** Turns an entity into another type where it stands. It keeps its ports and wires. */
  convert(entity: Entity, type: DeviceType): void {
    const [x, y] = entity.pos;
    const { model } = deviceFor(type);
    const { pos, ang } = restingPose({ type, model }, 0, entity.ang[1]);
    Object.assign(entity, { type, pos: [x, y, pos[2]], ang, viewers: undefined });
    this.rebuild(entity, model);
    this.configure(entity, {});
  }

  /** With `isHeld`, the entity then stays put until it is placed without. */
  place(entity: Entity, pose: Partial<Pose>, isHeld = false): void {
    if (pose.pos) entity.pos = bounded(pose.pos, WORLD_EXTENT);
    if (pose.ang) entity.ang = bounded(pose.ang, 1e6);
    this.moved.add(entity);
    this.hierarchy.placed(entity);
    if (entity.type === "player") {
      this.walkers.get(entity)?.teleport();
    } else if (isHeld) {
      this.physics.hold(entity);
    } else {
      this.physics.teleport(entity);
      this.physics.release(entity);
    }
  }

  /** The child stays where it is, and from then on follows. Without a mount, it is let go. */
  setParent(child: Entity, mount?: Mount): void {
    this.hierarchy.attach(child, mount);
    this.tune(child, {});
  }

  /** Changes fields that the entity's body depends on. */
  tune(entity: Entity, fields: Partial<Entity>): void {
    this.physics.refresh(Object.assign(entity, fields));
    this.touch(entity);
  }

  setFrozen(entity: Entity, frozen: boolean): void {
    entity.frozen = frozen;
    this.physics.release(entity);
    this.touch(entity);
  }

  setVelocity(entity: Entity, velocity: Vec3): void {
    this.physics.setVelocity(entity, velocity);
    if (entity.type === "player") this.walkers.get(entity)?.launch();
    if (entity.type === "player" || entity.type === "hologram")
      entity.vel = bounded(velocity, MAX_SPEED);
    this.moved.add(entity);
  }

  use(entity: Entity, isPressed: boolean): void {
    deviceOf(entity)?.onUse?.(this.controlsOf(entity), isPressed);
  }

  cellsOf(entity: Entity): Cells | undefined {
    return deviceOf(entity)?.cells?.(this.controlsOf(entity));
  }

  /** Reports a direct change to one of the entity's fields. */
  touch(entity: Entity): void {
    if (this.entities.has(entity.id)) this.changed.add(entity);
  }

  step(): void {
    this.wiring.step();
    for (const entity of this.stepped) deviceOf(entity)?.step?.(this.controlsOf(entity), this.tick);
    for (const [player, walker] of this.walkers) if (walker.step()) this.moved.add(player);
    this.constraints.step();
    this.physics.step((entity) => this.moved.add(entity));
    for (const entity of this.holograms) {
      const pose = nextPose(entity);
      if (pose && entity.parent) this.hierarchy.placeOnParent(entity, pose);
      else if (pose) this.place(entity, pose);
    }
    this.hierarchy.follow();
  }

  /** Everything since the last call. It refers to live entities: copy it before the next tick. */
  takeChanges(): Changes {
    // First, as the end of the tick may touch entities.
    const ports = this.wiring.endTick();
    const onlyMoved = [...this.moved].filter((entity) => !this.changed.has(entity));
    const changes: Changes = {
      changed: [...this.changed],
      moved: packMotions(onlyMoved),
      ports,
      removed: this.removed,
    };
    this.changed.clear();
    this.moved.clear();
    this.removed = [];
    this.tick++;
    return changes;
  }

  private register(
    id: number,
    key: string,
    type: Entity["type"],
    owner: number,
    pose: Pose,
  ): Entity {
    // A spread would give each entity a hidden class of its own, and slow every loop over them.
    const entity = createEntity(id, key, type, owner, pose);
    entity.createdAt = this.tick;
    this.entities.set(id, entity);
    this.byKey.set(key, entity);
    this.touch(entity);
    return entity;
  }

  /** Gives the entity another model, and the body that goes with it. */
  rebuild(entity: Entity, model: string): void {
    entity.model = model;
    this.physics.reshape(entity);
    this.physics.teleport(entity);
    this.touch(entity);
  }

  private checkedSettings(type: DeviceType, fields: Settings): Settings {
    const { data, error } = settingsFrom(type, fields);
    if (data) return data;
    const [{ path, message }] = error.issues;
    throw new Refusal(`Bad setting "${path.join(".")}" for a ${type}: ${message}`);
  }

  private controlsOf(entity: Entity): Controls<Settings> {
    const controls = this.controls.get(entity) ?? {
      entity,
      world: this,
      state: deviceOf(entity)?.createState?.(),
      get settings() {
        return entity.settings;
      },
      configure: (settings) => this.configure(entity, settings),
      output: (name, value) => {
        const port = portNamed(entity.outputs, name);
        if (port) this.wiring.setOutput(entity, port, value);
      },
    };
    this.controls.set(entity, controls);
    return controls;
  }
}
