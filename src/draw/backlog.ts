import type { TargetUpdate } from "./list";

const MAX_UPDATES = 128;
const MAX_NUMBERS = 2 ** 21;

/** Changes to textures that nobody has needed to see yet. Those that nobody can see are dropped. */
export class Backlog {
  private readonly waiting: TargetUpdate[] = [];
  private numbers = 0;

  /** Whether it holds so much that it should be painted now. */
  get isFull(): boolean {
    return this.waiting.length > MAX_UPDATES || this.numbers > MAX_NUMBERS;
  }

  get next(): TargetUpdate | undefined {
    return this.waiting[0];
  }

  add(update: TargetUpdate): void {
    const { waiting } = this;
    const { id, list, covers } = update;
    const hidesEarlier = !list || (covers && !list.textures.includes(id));
    for (let at = waiting.length - 1; hidesEarlier && at >= 0; at--) {
      if (waiting[at].id === id) this.numbers -= sizeOf(waiting.splice(at, 1)[0]);
      else if (waiting[at].list?.textures.includes(id)) break;
    }
    waiting.push(update);
    this.numbers += sizeOf(update);
  }

  take(): TargetUpdate | undefined {
    const update = this.waiting.shift();
    if (update) this.numbers -= sizeOf(update);
    return update;
  }
}

function sizeOf({ list, pixels }: TargetUpdate): number {
  return (list?.commands.length ?? 0) + (pixels?.length ?? 0) / 4;
}
