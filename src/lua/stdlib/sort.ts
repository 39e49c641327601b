import { enterHostFrame } from "../runtime/calls";
import { runtimeError } from "../runtime/errors";
import { charge, machine } from "../runtime/machine";
import { operators } from "../runtime/operators";
import type { LuaTable } from "../runtime/table";
import { first, isTruthy, type LuaFunction, type LuaValue } from "../runtime/values";

const COMPARISON_COST = 25;

/**
 * Quicksort around the median of three, with LuaJIT's order of comparisons, so that items
 * which compare equal end up where they do in the game.
 */
export function sortList(list: LuaTable, before: LuaFunction | undefined): void {
  const less = (a: LuaValue, b: LuaValue): boolean => {
    charge(COMPARISON_COST);
    return isTruthy(before ? first(before.run(a, b)) : operators.less(a, b));
  };
  const swap = (i: number, j: number): void => {
    const held = list.get(i);
    list.set(i, list.get(j));
    list.set(j, held);
  };
  const invalidOrder = (): unknown => {
    machine.depth--;
    return runtimeError("invalid order function for sorting");
  };

  /** Moves smaller items left of the pivot at `high - 1`, and returns where the pivot lands. */
  const partition = (low: number, high: number): number => {
    const pivot = list.get(high - 1);
    let [left, right] = [low, high - 1];
    for (;;) {
      while (less(list.get(++left), pivot)) if (left >= high) throw invalidOrder();
      while (less(pivot, list.get(--right))) if (right <= low) throw invalidOrder();
      if (right < left) break;
      swap(left, right);
    }
    swap(high - 1, left);
    return left;
  };

  const sortRange = (low: number, high: number): void => {
    while (low < high) {
      if (less(list.get(high), list.get(low))) swap(low, high);
      if (high - low === 1) return;
      const middle = (low + high) >>> 1;
      if (less(list.get(middle), list.get(low))) swap(middle, low);
      else if (less(list.get(high), list.get(middle))) swap(middle, high);
      if (high - low === 2) return;
      swap(middle, high - 1);
      const split = partition(low, high);
      // Recursing into the smaller side bounds the depth.
      if (split - low < high - split) {
        sortRange(low, split - 1);
        low = split + 1;
      } else {
        sortRange(split + 1, high);
        high = split - 1;
      }
    }
  };

  enterHostFrame();
  sortRange(1, list.length);
  machine.depth--;
}
