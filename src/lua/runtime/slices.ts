// Fuel runs out once in each stretch of a state's work, at a place that looks random. A profiler
// that samples there keeps step with no loop, and yet the places are the same with it and without.

/** Small, so that the optimiser has seen each site run out of fuel before it compiles. */
export const WORK_PER_SLICE = 1024;

function endOfSlice(index: number): number {
  const mixed = Math.imul(index ^ (index >>> 15), 0x85ebca6b);
  const offset = Math.imul(mixed ^ (mixed >>> 13), 0xc2b2ae35) >>> 22;
  return index * WORK_PER_SLICE + offset;
}

/** How many slices end before this much work is done. */
export function slicesBefore(work: number): number {
  const index = Math.floor(work / WORK_PER_SLICE);
  return endOfSlice(index) < work ? index + 1 : index;
}

/** The fuel that lasts from `work` to the next end of a slice. It is at least 1. */
export function sliceAfter(work: number): number {
  return (endOfSlice(slicesBefore(work + 1)) - work) | 0;
}
