import { botCommandIn } from "../chat/words";
import { parseAction, splitAction } from "../sim/actions";
import type { Frame } from "../sim/messages";
import { Refusal } from "../world/refusal";

import { buttonActions } from "./button-action";
import type { ChatOptions } from "./chat";
import { ExitStatus } from "./exit-status";
import { Playthrough, type PlaythroughOptions } from "./playthrough";
import { Transcript } from "./transcript";
import { Dump } from "./vcd";

export interface RunOptions extends PlaythroughOptions, ChatOptions {
  ticks: number;
  at?: string[];
  png?: string;
  vcd?: string;
  json?: boolean;
}

/** `wirefall run`. Throws a Refusal for a bad call. */
export async function run(files: string[], options: RunOptions): Promise<ExitStatus> {
  if (files.length === 0 && !options.at && !options.plugin)
    throw new Refusal("name a chip or a world to run");
  const warn = (text: string): void => console.error(`wirefall: ${text}`);
  const playthrough = await Playthrough.start(files, options, warn);
  const { session, layout, world } = playthrough;
  const actions = (options.at ?? []).flatMap(
    (text) =>
      buttonActions(splitAction(text), playthrough) ??
      parseAction(text, () => playthrough.target()),
  );
  playthrough.schedule(actions);
  const late = options.at?.find((text) => parseInt(text) > options.ticks);
  if (late) warn(`--at "${late}" comes after the last tick; raise --ticks`);
  const dump = options.vcd === undefined ? undefined : new Dump(options.vcd, layout.entities);
  const transcript = new Transcript(options.json ?? false);

  const needsChat =
    options.plugin ??
    actions.some(({ command }) => command.type === "say" && botCommandIn(command.text));
  if (needsChat) {
    const { CommandLineChat } = await import("./chat");
    playthrough.chat = new CommandLineChat(session, transcript, options, files, world);
  }

  const camera =
    options.png === undefined ? undefined : new (await import("./png")).Camera(options.png);
  const follow = (frame: Frame): void => {
    transcript.add(frame.log);
    camera?.follow(frame);
    dump?.follow(frame.tick, session.server.entities);
  };
  let frame: Frame;
  do frame = await playthrough.step(follow);
  while (frame.tick < options.ticks);

  playthrough.chat?.save();
  transcript.finish(
    playthrough.outputs,
    frame.sights.pictures.flatMap(({ texts }) => texts),
  );
  dump?.save();
  if (camera && !camera.save(frame, session.server.entities) && !transcript.hasErrors) {
    throw new Refusal("--png needs a screen or a HUD, and there is none. Try --as screen.");
  }
  if (transcript.hasErrors) return ExitStatus.ChipFailed;
  return transcript.hasRefusals ? ExitStatus.BadCall : ExitStatus.Success;
}
