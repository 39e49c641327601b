import type { Instance } from "./instance";
import { ROOM_LIMITS } from "./room-limits";

/** Guests may allocate this much between two audits. */
const BYTES_BETWEEN_AUDITS = 2 ** 22;
/** Garbage is looked for once it takes a group this far past its limit. */
const SLACK = 1.25;

const sumOf = (chips: Instance[], figure: "used" | "held"): number =>
  chips.reduce((sum, { lua }) => sum + lua.memory[figure], 0);

export function highest<Item>(items: Iterable<Item>, scoreOf: (item: Item) => number): Item {
  return [...items].reduce((best, item) => (scoreOf(item) > scoreOf(best) ? item : best));
}

export function byOwner(chips: Instance[]): Instance[][] {
  const groups = new Map<number, Instance[]>();
  for (const chip of chips) {
    const { owner } = chip.entity;
    groups.set(owner, [...(groups.get(owner) ?? []), chip]);
  }
  return [...groups.values()];
}

/** Holds each player's guests, and all guests, to their limits of memory. */
export class RoomMemory {
  private unaudited = 0;

  constructor(private readonly guests: () => Instance[]) {}

  /** Call after each callback: many chips could fill the heap before the tick ends. */
  noteAllocated(bytes: number): void {
    if ((this.unaudited += bytes) < BYTES_BETWEEN_AUDITS) return;
    this.unaudited = 0;
    const { owner, all } = ROOM_LIMITS.memory;
    for (const chips of byOwner(this.guests())) audit(chips, owner, "one player's chips");
    audit(this.guests(), all, "all chips");
  }
}

/** While the chips hold too much, stops the largest chip of the owner who holds most. */
function audit(group: Instance[], limit: number, whose: string): void {
  const uncounted = new Set(group.filter(({ isIdle }) => isIdle));
  for (let chips = group; ; chips = chips.filter(({ isRunning }) => isRunning)) {
    const isSwollen = sumOf(chips, "used") > SLACK * limit;
    if (isSwollen && uncounted.size > 0) {
      const suspect = highest(uncounted, ({ lua }) => lua.memory.used - lua.memory.held);
      uncounted.delete(suspect);
      suspect.countMemory();
      continue;
    }
    // A chip that waits for another cannot be counted, so its garbage is held against it.
    const figure = isSwollen ? "used" : "held";
    if (sumOf(chips, figure) <= limit) return;
    const heaviest = highest(byOwner(chips), (own) => sumOf(own, figure));
    highest(heaviest, ({ lua }) => lua.memory[figure]).abort(
      `RAM usage exceeded! In a room, ${whose} share ${limit / 2 ** 20} MB, and this one held most.`,
    );
  }
}
