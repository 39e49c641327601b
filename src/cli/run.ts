import { parseAction } from "../sim/actions";
import type { Command, Frame } from "../sim/messages";
import { Session } from "../sim/session";
import { Refusal } from "../world/refusal";

import { ExitStatus } from "./exit-status";
import { setupCommands, type SetupOptions } from "./setup";
import { Transcript } from "./transcript";
import { commandLineGateway } from "./web";
import { parseWiredDevice } from "./wired-device";

export interface RunOptions extends SetupOptions {
  ticks: number;
  players: number;
  at?: string[];
  wire?: string[];
  allowHost?: string[];
  quota: boolean;
  seed: number;
  png?: string;
  json?: boolean;
}

/** `wirefall run`. Throws a Refusal for a bad call. */
export async function run(files: string[], options: RunOptions): Promise<ExitStatus> {
  if (files.length === 0 && !options.at) throw new Refusal("name a chip or a world to run");
  const [build, ...starts] = setupCommands(files, options);
  const firstChip = starts.find((command) => command.type === "run")?.key;
  const target = (): string => {
    if (firstChip === undefined)
      throw new Refusal("--at and --wire need a chip, and there is none");
    return firstChip;
  };
  const actions = (options.at ?? []).flatMap((text) => parseAction(text, target));
  const devices = (options.wire ?? []).map((text) => parseWiredDevice(text, target()));
  const late = options.at?.find((text) => parseInt(text) > options.ticks);
  if (late) console.error(`wirefall: --at "${late}" comes after the last tick; raise --ticks`);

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

  const camera =
    options.png === undefined ? undefined : new (await import("./png")).Camera(options.png);
  let frame: Frame;
  do {
    for (const { tick, command } of actions)
      if (tick === session.server.tick) session.submit(command);
    frame = session.step();
    transcript.add(frame.log);
    camera?.follow(frame);
    // The world waits, so that an answer always comes in the next tick.
    for (const request of frame.requests)
      session.submit(await gateway.answer(request), request.player);
  } while (frame.tick < options.ticks);

  // A chip may have removed itself.
  const chip = [...session.server.entities.values()].find(({ key }) => key === firstChip);
  transcript.finish(
    chip?.outputs ?? [],
    frame.sights.pictures.flatMap(({ texts }) => texts),
  );
  if (camera && !camera.save(frame, session.server.entities) && !transcript.hasErrors) {
    throw new Refusal("--png needs a screen or a HUD, and there is none. Try --as screen.");
  }
  if (transcript.hasErrors) return ExitStatus.ChipFailed;
  return transcript.hasRefusals ? ExitStatus.BadCall : ExitStatus.Success;
}
