import { FileStore, type StoredFile } from "../chip/file-store";
import type { RunSettings } from "../chip/host";
import type { TargetUpdate } from "../draw/list";
import type { Entity } from "../world/entity";
import { loadPhysics } from "../world/physics";
import { Client } from "./client";
import { addMeasurements } from "./measurements";
import type { Command, Frame, LogLine } from "./messages";
import { Server } from "./server";

export interface SessionOptions extends Partial<RunSettings> {
  players?: number;
  /** What the first player's chips have saved before. Given these, frames report changes to them. */
  savedFiles?: readonly StoredFile[];
}

/** The player who owns the world. */
export const FIRST_PLAYER = 1;

/** Noon on 1 January 2024, in UTC. */
const DEFAULT_START_TIME = 1704110400;

/** A Server and its Clients in one thread. They still share nothing but copied messages. */
export class Session {
  readonly server: Server;
  /** Whose sights and sounds the frames carry. */
  viewer = FIRST_PLAYER;
  private readonly clients = new Map<number, Client>();
  private readonly savedFiles: readonly StoredFile[] | undefined;

  static async start(options: SessionOptions = {}): Promise<Session> {
    await loadPhysics();
    return new Session(options);
  }

  /** `loadPhysics` must have finished. */
  constructor({ savedFiles, ...options }: SessionOptions) {
    this.savedFiles = savedFiles;
    const { players = 1, seed = 0, startTime = DEFAULT_START_TIME, enforceQuota = true } = options;
    this.server = new Server({ ...options, seed, startTime, enforceQuota }, players);
  }

  submit(command: Command, player = FIRST_PLAYER): void {
    this.server.submit(player, command);
  }

  /**
   * Runs one tick. The frame is the viewer's, with every player's console lines, requests and
   * render targets, so that the viewer can change at any time.
   * An interlude carries out the commands without letting time pass. It must follow a tick.
   */
  step(isInterlude = false): Frame {
    const updates = this.server.step(isInterlude);
    const departed = [...this.clients.keys()].filter((id) => updates.get(id)?.isFirst ?? true);
    const freed = departed.flatMap((id) => this.dismiss(id));
    const frames = new Map<number, Frame>();
    for (const [id, update] of updates)
      frames.set(id, this.clientOf(id).step(copyOf(update), isInterlude));
    const all = [...frames.values()];
    const frame = all.length > 1 ? merged(all, frames.get(this.viewer)) : all[0];
    frame.targets = freed.concat(frame.targets);
    for (const host of [this.server, ...this.clients.values()]) addMeasurements(frame, host);
    return frame;
  }

  /** The whole world, as the frames so far have told it. Copy it before the next step. */
  get entities(): Entity[] {
    const copies = this.clients.get(FIRST_PLAYER)?.entities;
    return [...this.server.entities.values()].map((entity) =>
      entity.chip ? { ...entity, chip: copies?.get(entity.id)?.chip } : entity,
    );
  }

  dispose(): void {
    this.server.world.physics.dispose();
  }

  private clientOf(id: number): Client {
    const client =
      this.clients.get(id) ??
      new Client(
        this.server.settings,
        id,
        (command) => this.submit(command, id),
        new FileStore(id === FIRST_PLAYER ? this.savedFiles : undefined),
      );
    this.clients.set(id, client);
    client.setProfiling(this.server.profiler !== undefined);
    return client;
  }

  private dismiss(id: number): TargetUpdate[] {
    const freed = this.clientOf(id).close();
    this.clients.delete(id);
    return freed;
  }
}

function merged(frames: Frame[], viewers = frames[0]): Frame {
  const [first, ...others] = frames;
  // Every client usually fails in the same way, and once is enough.
  const seen = new Set(first.log.map(identityOf));
  const log = [...first.log];
  for (const line of others.flatMap((frame) => frame.log)) {
    if (line.kind === "print" || ("origin" in line && !seen.has(identityOf(line)))) log.push(line);
    seen.add(identityOf(line));
  }
  const targets = frames.flatMap((frame) => frame.targets);
  const requests = frames.flatMap((frame) => frame.requests);
  return { ...viewers, changes: first.changes, files: first.files, log, requests, targets };
}

/** The same for a line that several clients have each given. */
function identityOf(line: LogLine): string {
  if (line.kind === "print" || !("origin" in line)) return "";
  return JSON.stringify({ ...line, origin: line.origin.chip });
}

/** Most of an update's lists are empty or hold numbers, and a call of `structuredClone` is slow. */
function copyOf<Value>(value: Value): Value {
  if (typeof value !== "object" || value === null) return value;
  if (value instanceof Int32Array) return value.slice() as Value;
  if (Array.isArray(value))
    return value.some((item) => typeof item === "object")
      ? structuredClone(value)
      : (value.slice() as Value);
  const copy = {} as Value;
  for (const key in value) copy[key] = copyOf(value[key]);
  return copy;
}
