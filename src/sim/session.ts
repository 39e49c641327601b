import type { RunSettings } from "../chip/host";
import { loadPhysics } from "../world/physics";
import { Client } from "./client";
import type { Command, Frame, LogLine } from "./messages";
import { Server } from "./server";

export interface SessionOptions extends Partial<RunSettings> {
  players?: number;
}

/** The player who gives the commands, and whose frames are returned. */
export const FIRST_PLAYER = 1;

/** Noon on 1 January 2024, in UTC. */
const DEFAULT_START_TIME = 1704110400;

/** A Server and its Clients in one thread. They still share nothing but copied messages. */
export class Session {
  readonly server: Server;
  readonly clients: Client[];

  static async start(options: SessionOptions = {}): Promise<Session> {
    await loadPhysics();
    return new Session(options);
  }

  private constructor(options: SessionOptions) {
    const { players = 1, seed = 0, startTime = DEFAULT_START_TIME, enforceQuota = true } = options;
    const settings = { seed, startTime, enforceQuota };
    const ids = Array.from({ length: players }, (_, index) => FIRST_PLAYER + index);
    this.server = new Server(
      settings,
      ids.map((id) => `Player ${id}`),
    );
    this.clients = ids.map((id) => new Client(settings, id, (command) => this.submit(command, id)));
  }

  submit(command: Command, player = FIRST_PLAYER): void {
    this.server.submit(player, command);
  }

  /** Runs one tick. The frame is the first player's, with the errors of all the others added. */
  step(): Frame {
    const updates = this.server.step();
    const [frame, ...others] = this.clients.flatMap((client) => {
      const update = updates.get(client.playerId);
      return update ? [client.step(structuredClone(update))] : [];
    });
    // Every client usually fails in the same way, and once is enough.
    const errors = new Set(frame.log.map(errorIdentity));
    for (const line of others.flatMap(({ log }) => log)) {
      const identity = errorIdentity(line);
      if (identity !== undefined && !errors.has(identity)) frame.log.push(line);
      errors.add(identity);
    }
    return frame;
  }

  dispose(): void {
    this.server.world.physics.dispose();
  }
}

function errorIdentity(line: LogLine): string | undefined {
  if (line.kind !== "error") return undefined;
  return JSON.stringify([line.origin.realm, line.origin.chip, line.failure]);
}
