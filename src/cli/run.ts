import { botCommandIn } from "../chat/words";
import { terminalsOf } from "../lab/terminals";
import { parseAction } from "../sim/actions";
import type { Command, Frame } from "../sim/messages";
import { Session } from "../sim/session";
import type { Entities } from "../world/entity";
import type { Port } from "../world/ports";
import { Refusal } from "../world/refusal";

import { parseButtonAction } from "./button-action";
import type { ChatOptions } from "./chat";
import { ExitStatus } from "./exit-status";
import { setUp, type SetupOptions } from "./setup";
import { Transcript } from "./transcript";
import { Dump } from "./vcd";
import { commandLineGateway } from "./web";
import { parseWiredDevice } from "./wired-device";

export interface RunOptions extends SetupOptions, ChatOptions {
  ticks: number;
  players: number;
  at?: string[];
  wire?: string[];
  quota: boolean;
  seed: number;
  png?: string;
  vcd?: string;
  json?: boolean;
}

/** `wirefall run`. Throws a Refusal for a bad call. */
export async function run(files: string[], options: RunOptions): Promise<ExitStatus> {
  if (files.length === 0 && !options.at && !options.plugin)
    throw new Refusal("name a chip or a world to run");
  const { commands, world } = setUp(files, options);
  const [build, ...starts] = commands;
  const firstChip = starts.find((command) => command.type === "run")?.key;
  const target = (): string => {
    if (firstChip === undefined)
      throw new Refusal("--at and --wire need a chip, and there is none");
    return firstChip;
  };
  const layout = build.type === "build" ? build.layout : { entities: [], wires: [] };
  const actions = (options.at ?? []).flatMap(
    (text) => parseButtonAction(text, layout, firstChip !== undefined) ?? parseAction(text, target),
  );
  const devices = (options.wire ?? []).flatMap((text) => parseWiredDevice(text, target()));
  const late = options.at?.find((text) => parseInt(text) > options.ticks);
  if (late) console.error(`wirefall: --at "${late}" comes after the last tick; raise --ticks`);
  const dump = options.vcd === undefined ? undefined : new Dump(options.vcd, layout.entities);

  const gateway = commandLineGateway(options.allowHost ?? [], (text) =>
    console.error(`wirefall: ${text}`),
  );

  const session = await Session.start({
    players: options.players,
    seed: options.seed,
    enforceQuota: options.quota,
    realClock: () => performance.now(),
    onFault: process.env.WIREFALL_DEBUG ? (fault) => console.error(fault) : undefined,
  });
  const transcript = new Transcript(options.json ?? false);
  const setup: Command[] = [build, ...devices, ...starts];
  for (const command of setup) session.submit(command);

  const needsChat =
    options.plugin ??
    actions.some(({ command }) => command.type === "say" && botCommandIn(command.text));
  const chat = needsChat
    ? new (await import("./chat")).CommandLineChat(session, transcript, options, files, world)
    : undefined;

  const camera =
    options.png === undefined ? undefined : new (await import("./png")).Camera(options.png);
  let frame: Frame;
  do {
    for (const { tick, command } of actions) {
      if (tick !== session.server.tick) continue;
      if (chat && command.type === "say") chat.type(command.text);
      else session.submit(command);
    }
    if (chat) await chat.runErrands();
    frame = session.step();
    transcript.add(frame.log);
    camera?.follow(frame);
    dump?.follow(frame.tick, session.server.entities);
    // The world waits, so that an answer always comes in the next tick.
    for (const request of frame.requests)
      session.submit(await gateway.answer(request), request.player);
  } while (frame.tick < options.ticks);

  chat?.save();
  transcript.finish(
    finalOutputs(session.server.entities, firstChip),
    frame.sights.pictures.flatMap(({ texts }) => texts),
  );
  dump?.save();
  if (camera && !camera.save(frame, session.server.entities) && !transcript.hasErrors) {
    throw new Refusal("--png needs a screen or a HUD, and there is none. Try --as screen.");
  }
  if (transcript.hasErrors) return ExitStatus.ChipFailed;
  return transcript.hasRefusals ? ExitStatus.BadCall : ExitStatus.Success;
}

/** The first chip's, unless it has removed itself. A world with no chip has its named displays. */
function finalOutputs(entities: Entities, firstChip: string | undefined): Port[] {
  if (firstChip !== undefined)
    return [...entities.values()].find(({ key }) => key === firstChip)?.outputs ?? [];
  return terminalsOf(entities)
    .filter(({ side }) => side === "output")
    .map((terminal) => ({ name: terminal.name, type: terminal.type, value: terminal.read() }));
}
