// Runs the Server and its Clients off the page's thread.

import { Timeline } from "../../sim/replay/timeline";
import { loadChipFiles } from "../outside/chip-files";
import { Playback } from "./playback";
import { HEARTBEAT_MILLISECONDS, postProgress } from "./post-progress";
import type { Request } from "./protocol";

const now = (): number => performance.now();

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
      postProgress(progress);
      toldAt = now();
    }
    schedule();
  }

  onmessage = ({ data }: MessageEvent<Request>) => {
    playback.take(data);
    schedule();
  };
  // The watchdog starts with this, ahead of a first tick that may never end.
  postProgress({ ...playback.report(), warning });
  schedule();
}

async function start(hasSavedFiles: boolean): Promise<void> {
  const early: Request[] = [];
  // The first message builds the world, and must be there for tick 0.
  const firstMessage = new Promise((resolve) => {
    onmessage = ({ data }: MessageEvent<Request>) => resolve(early.push(data));
  });
  const { savedFiles, warning } = hasSavedFiles ? await loadChipFiles() : {};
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
