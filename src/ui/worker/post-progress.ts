import type { Progress } from "./protocol";

/** A worker with nothing to tell still tells that, for the watchdog. */
export const HEARTBEAT_MILLISECONDS = 1000;
/** How many messages the page may have left to read: a second's worth, at normal speed. */
export const MAX_UNREAD = 64;

/** Its draw lists are handed over, not copied. */
export function postProgress(progress: Progress): void {
  const { frames, targets } = progress;
  const transfer = frames
    .flatMap((frame) => [...frame.sights.pictures, ...frame.targets])
    .concat(targets)
    .flatMap(({ list }) => list?.commands.buffer ?? []);
  postMessage(progress, { transfer });
}
