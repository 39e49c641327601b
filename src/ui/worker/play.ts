// Runs the Server and its Clients off the page's thread.

import { Timeline } from "../../sim/replay/timeline";
import { loadChipFiles } from "../chip-files";
import { Playback } from "./playback";
import type { Progress, Request } from "./protocol";

/** A worker with nothing to tell still tells that, for the watchdog. */
const HEARTBEAT_MILLISECONDS = 1000;

const now = (): number => performance.now();

function post(progress: Progress): void {
  const { frames, targets } = progress;
  const transfer = frames
    .flatMap((frame) => [...frame.sights.pictures, ...frame.targets])
    .concat(targets)
    .flatMap(({ list }) => list?.commands.buffer ?? []);
  postMessage(progress, { transfer });
}

function run(playback: Playback, warning: string | undefined): void {
  let toldAt = now();
  let alarm: { timer: ReturnType<typeof setTimeout>; at: number } | undefined;

  /** Requests only ever bring the next turn forward, so that a stream of them cannot put it off. */
  function schedule(): void {
    const at = Math.min(now() + playback.rest, toldAt + HEARTBEAT_MILLISECONDS);
    if (alarm && alarm.at <= at) return;
    clearTimeout(alarm?.timer);
    alarm = { timer: setTimeout(turn, Math.max(0, Math.ceil(at - now()))), at };
  }

  function turn(): void {
    alarm = undefined;
    const progress =
      playback.turn() ?? (now() >= toldAt + HEARTBEAT_MILLISECONDS && playback.report());
    if (progress) {
      post(progress);
      toldAt = now();
    }
    schedule();
  }

  onmessage = ({ data }: MessageEvent<Request>) => {
    playback.take(data);
    schedule();
  };
  // The watchdog starts with this, ahead of a first tick that may never end.
  post({ ...playback.report(), warning });
  schedule();
}

async function start(hasSavedFiles: boolean): Promise<void> {
  const early: Request[] = [];
  // The first message builds the world, and must be there for tick 0.
  const firstMessage = new Promise((resolve) => {
    onmessage = ({ data }: MessageEvent<Request>) => resolve(early.push(data));
  });
  let warning: string | undefined;
  const savedFiles = await (hasSavedFiles ? loadChipFiles() : undefined)?.catch((error: Error) => {
    warning = `The files that chips saved cannot be opened: ${error.message}.`;
    return undefined;
  });
  const timeline = await Timeline.start({
    savedFiles,
    startTime: Math.floor(Date.now() / 1000),
    seed: Date.now() % 2 ** 31,
    realClock: now,
    onFault: (fault) => console.error(fault),
  });
  await firstMessage;
  const playback = new Playback(timeline, now);
  for (const request of early) playback.take(request);
  run(playback, warning);
}

export function play({ hasSavedFiles }: { hasSavedFiles: boolean }): void {
  start(hasSavedFiles).catch(reportError);
}
