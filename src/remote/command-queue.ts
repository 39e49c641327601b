import { MAX_BYTES_PER_SECOND, MAX_MESSAGE_BYTES } from "../room/limits";
import { pack } from "../room/packing";
import type { Command } from "../sim/messages";
import { combined } from "../sim/replay/inbox";

/** The least milliseconds from one message to the next, if it holds a deed, and if not. */
const DEED_GAP = 30;
const GESTURE_GAP = 45;
/** Half of what a room allows, as a network bunches messages up. */
const BYTES_PER_MILLISECOND = MAX_BYTES_PER_SECOND / 2000;
/** So many milliseconds' worth may leave at once. */
const BURST = 2000;
const BATCH_BYTES = MAX_MESSAGE_BYTES / 4;
const BATCH_COMMANDS = 32;

interface Waiting {
  command: Command;
  order: number;
}

export interface Batch {
  commands: Command[];
  /** Every order up to this one is now wholly sent. */
  order: number;
}

/** Commands on their way out. Deeds leave at once, and a pointer's many moves become a few. */
export class CommandQueue {
  private waiting: Waiting[] = [];
  /** The latest of each kind of gesture, since the last deed. */
  private readonly gestures = new Map<string, Waiting>();
  private stride = "";
  private sentAt = -Infinity;
  private restUntil = -Infinity;

  get length(): number {
    return this.waiting.length;
  }

  /** `order` never goes down. */
  add(command: Command, order: number): void {
    const gesture = this.gestureOf(command);
    const earlier = gesture === undefined ? undefined : this.gestures.get(gesture);
    const entry = { command: combined(earlier?.command, command), order };
    if (earlier) this.waiting.splice(this.waiting.lastIndexOf(earlier), 1);
    this.waiting.push(entry);
    if (gesture === undefined) this.gestures.clear();
    else this.gestures.set(gesture, entry);
  }

  keepOnly(isKept: (command: Command) => boolean): void {
    this.waiting = this.waiting.filter(({ command }) => isKept(command));
    this.gestures.clear();
  }

  /** The next message's worth, if one is due. A command that is very large goes alone. */
  take(now: number): Batch | undefined {
    const { waiting } = this;
    const gap = waiting.length > this.gestures.size ? DEED_GAP : GESTURE_GAP;
    if (waiting.length === 0 || now < Math.max(this.sentAt + gap, this.restUntil)) return undefined;
    let [count, bytes] = [0, 0];
    for (const { command } of waiting.slice(0, BATCH_COMMANDS)) {
      const size = pack(command).length;
      if (count > 0 && bytes + size > BATCH_BYTES) break;
      [count, bytes] = [count + 1, bytes + size];
    }
    const taken = waiting.splice(0, count);
    this.gestures.clear();
    this.sentAt = now;
    // What is too large will be refused before it leaves.
    if (bytes <= MAX_MESSAGE_BYTES)
      this.restUntil = Math.max(this.restUntil, now - BURST) + bytes / BYTES_PER_MILLISECOND;
    const { order } = taken[count - 1];
    return {
      commands: taken.map(({ command }) => command),
      order: waiting.at(0)?.order === order ? order - 1 : order,
    };
  }

  /** Names what a later command of the same name makes needless. Deeds have no name. */
  private gestureOf(command: Command): string | undefined {
    switch (command.type) {
      case "point":
      case "mouse":
      case "resize":
        return command.type;
      case "gui":
        return command.event.kind === "move" ? "hover" : undefined;
      case "steer": {
        const before = this.stride;
        this.stride = JSON.stringify(command.stride);
        return this.stride === before ? "look" : undefined;
      }
      case "edit": {
        const held = command.commands.map(
          (part) => part.type === "place" && part.isHeld && part.key,
        );
        return held.every(Boolean) ? `drag ${JSON.stringify(held)}` : undefined;
      }
      default:
        return undefined;
    }
  }
}
