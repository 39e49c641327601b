import type { ChipHost } from "./chip-host";
import type { Frame } from "./messages";

/** Moves the net messages and the costs that a host has noted into the frame. */
export function addMeasurements(frame: Frame, { netLog, profiler }: ChipHost): void {
  if (netLog.length > 0) frame.net = (frame.net ?? []).concat(netLog.splice(0));
  if (profiler) frame.costs = (frame.costs ?? []).concat(profiler.take());
}
