import type { WorldDocument } from "../files/world-file";
import { terminalsOf } from "../lab/terminals";
import type { Scheduled } from "../sim/actions";
import type { Gateway } from "../sim/gateway";
import type { Command, Frame } from "../sim/messages";
import { Session } from "../sim/session";
import type { Layout } from "../world/layout";
import { toJson } from "../world/port-text";
import type { Port } from "../world/ports";
import { Refusal } from "../world/refusal";
import type { CommandLineChat } from "./chat";
import { setUp, type SetupOptions } from "./setup";
import { commandLineGateway } from "./web";
import { parseWiredDevice } from "./wired-device";

export interface PlaythroughOptions extends SetupOptions {
  players?: number;
  seed?: number;
  quota?: boolean;
  wire?: string[];
  allowHost?: string[];
}

/** Files, run with no window while Player 1 acts: what `wirefall run` and the package's API share. */
export class Playthrough {
  /** Absent for chips. */
  readonly world: WorldDocument | undefined;
  readonly layout: Layout;
  /** The key of the chip that actions are done to. */
  readonly firstChip: string | undefined;
  /** If there is one, what is said goes through it. */
  chat: CommandLineChat | undefined;
  private agenda: Scheduled[] = [];
  private readonly gateway: Gateway;

  /** No tick has run yet. Throws a Refusal for bad files. `tell` hears why a request failed. */
  static async start(
    files: string[],
    options: PlaythroughOptions,
    tell: (text: string) => void,
  ): Promise<Playthrough> {
    const session = await Session.start({
      players: options.players,
      seed: options.seed,
      enforceQuota: options.quota,
      realClock: () => performance.now(),
      onFault: process.env.WIREFALL_DEBUG ? (fault) => console.error(fault) : undefined,
    });
    try {
      return new Playthrough(session, files, options, tell);
    } catch (error) {
      session.dispose();
      throw error;
    }
  }

  private constructor(
    readonly session: Session,
    files: string[],
    options: PlaythroughOptions,
    tell: (text: string) => void,
  ) {
    const { commands, world } = setUp(files, options);
    const [build, ...starts] = commands;
    this.world = world;
    this.layout = build.type === "build" ? build.layout : { entities: [], wires: [] };
    this.firstChip = starts.find((command) => command.type === "run")?.key;
    this.gateway = commandLineGateway(options.allowHost ?? [], tell);
    const devices = (options.wire ?? []).flatMap((text) => parseWiredDevice(text, this.target()));
    const setup: Command[] = [build, ...devices, ...starts];
    for (const command of setup) session.submit(command);
  }

  /** The first chip's, unless it has removed itself. A world with no chip has its named displays. */
  get outputs(): Record<string, unknown> {
    const { entities } = this.session.server;
    const ports: Pick<Port, "name" | "value">[] =
      this.firstChip === undefined
        ? terminalsOf(entities)
            .filter(({ side }) => side === "output")
            .map((terminal) => ({ name: terminal.name, value: terminal.read() }))
        : ([...entities.values()].find(({ key }) => key === this.firstChip)?.outputs ?? []);
    return Object.fromEntries(ports.map(({ name, value }) => [name, toJson(value)]));
  }

  /** `firstChip`, or else a Refusal with `complaint`. */
  target(complaint = "--at and --wire need a chip, and there is none"): string {
    if (this.firstChip === undefined) throw new Refusal(complaint);
    return this.firstChip;
  }

  schedule(actions: Scheduled[]): void {
    this.agenda.push(...actions);
  }

  /** `follow` sees the tick first. The world then waits for the web, so answers come in the next. */
  async step(follow: (frame: Frame) => void): Promise<Frame> {
    const { session, chat } = this;
    const { tick } = session.server;
    const due = this.agenda.filter((action) => action.tick === tick);
    if (due.length > 0) this.agenda = this.agenda.filter((action) => action.tick > tick);
    for (const { command } of due) {
      if (chat && command.type === "say") chat.type(command.text);
      else session.submit(command);
    }
    if (chat) await chat.runErrands();
    const frame = session.step();
    follow(frame);
    for (const request of frame.requests)
      session.submit(await this.gateway.answer(request), request.player);
    return frame;
  }
}
