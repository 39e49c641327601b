import { enterBarrier, resultsOf } from "../runtime/calls";
import { runtimeError } from "../runtime/errors";
import { BARRIER, leaveBarrier, machine, refuel } from "../runtime/machine";
import { less } from "../runtime/operators";
import type { LuaTable } from "../runtime/table";
import { first, isTruthy, type LuaFunction, type LuaValue } from "../runtime/values";

const COMPARISON_COST = 15;

/**
 * Quicksort around the median of three, with LuaJIT's order of comparisons, so that items
 * which compare equal end up where they do in the game.
 */
export function sortList(list: LuaTable, before: LuaFunction | undefined): void {
  enterBarrier();
  try {
    sortRange(list.array, 0, list.length - 1, before);
  } finally {
    list.trim();
  }
  leaveBarrier(machine.depth - 1);
}

function isBefore(a: LuaValue, b: LuaValue, before: LuaFunction | undefined): boolean {
  if ((machine.fuel -= COMPARISON_COST) < 0) refuel();
  if (before === undefined && typeof a === "number" && typeof b === "number") return a < b;
  const outcome = before === undefined ? less(BARRIER, a, b) : before.run(a, b);
  return typeof outcome === "boolean" ? outcome : isTruthy(first(resultsOf(outcome)));
}

function swap(items: LuaValue[], i: number, j: number): void {
  const held = items[i];
  items[i] = items[j];
  items[j] = held;
}

function sortRange(items: LuaValue[], low: number, high: number, before?: LuaFunction): void {
  while (low < high) {
    if (isBefore(items[high], items[low], before)) swap(items, low, high);
    if (high - low === 1) return;
    const middle = (low + high) >>> 1;
    if (isBefore(items[middle], items[low], before)) swap(items, middle, low);
    else if (isBefore(items[high], items[middle], before)) swap(items, middle, high);
    if (high - low === 2) return;
    swap(items, middle, high - 1);
    const split = partition(items, low, high, before);
    // Recursing into the smaller side bounds the depth.
    if (split - low < high - split) {
      sortRange(items, low, split - 1, before);
      low = split + 1;
    } else {
      sortRange(items, split + 1, high, before);
      high = split - 1;
    }
  }
}

/** Moves smaller items left of the pivot at `high - 1`, and returns where the pivot lands. */
function partition(items: LuaValue[], low: number, high: number, before?: LuaFunction): number {
  const pivot = items[high - 1];
  let left = low;
  let right = high - 1;
  for (;;) {
    while (isBefore(items[++left], pivot, before)) if (left >= high) throw invalidOrder();
    while (isBefore(pivot, items[--right], before)) if (right <= low) throw invalidOrder();
    if (right < left) break;
    swap(items, left, right);
  }
  swap(items, high - 1, left);
  return left;
}

function invalidOrder(): unknown {
  machine.depth--;
  return runtimeError("invalid order function for sorting");
}
