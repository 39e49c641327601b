import type { Command } from "../messages";
import { FIRST_PLAYER } from "../session";
import type { Act } from "./journal";

const MODIFIER_KEY = /^(Shift|Control|Alt|Meta|Tab|Escape)/;

/** What comes many times a second. It is tidied so that the journal can compress it. */
const FREQUENT = new Set<Command["type"]>(["point", "mouse", "steer", "place", "gui"]);

/** Commands that wait for a tick. A pointer that moves twice between two deeds moves once. */
export class Inbox {
  /** Whether it holds an edit or an input. All else can wait for as long as time stands still. */
  hasDeed = false;
  private acts: Act[] = [];
  /** The latest of each kind of gesture, since the last deed. */
  private readonly gestures = new Map<string, Act>();

  /** Without `areKeysHeard`, a key is taken to be meant for the page. */
  add(player: number, given: Command, areKeysHeard: () => boolean): void {
    const command = isFrequent(given) ? tidied(given) : given;
    const gesture = gestureOf(player, command, areKeysHeard);
    if (gesture === undefined) {
      this.hasDeed = true;
      this.gestures.clear();
      return void this.acts.push([player, command]);
    }
    const kind = `${player} ${gesture}`;
    const earlier = this.gestures.get(kind);
    const act: Act = [player, combined(earlier?.[1], command)];
    if (earlier) this.acts.splice(this.acts.lastIndexOf(earlier), 1);
    this.gestures.set(kind, act);
    this.acts.push(act);
  }

  take(): Act[] {
    const { acts } = this;
    if (acts.length === 0) return [];
    this.acts = [];
    this.hasDeed = false;
    this.gestures.clear();
    return acts;
  }
}

function isFrequent(command: Command): boolean {
  return command.type === "edit" ? command.commands.every(isFrequent) : FREQUENT.has(command.type);
}

/** Names what merely comes of looking at the world, or of waiting. Deeds have no name. */
function gestureOf(
  player: number,
  command: Command,
  areKeysHeard: () => boolean,
): string | undefined {
  switch (command.type) {
    case "point":
    case "mouse":
    case "resize":
    case "typing":
      return command.type;
    case "status":
      // The page reports its own player's. A simulated player's is set on purpose.
      return player === FIRST_PLAYER ? command.type : undefined;
    case "answer":
      return `answer ${command.id}`;
    case "gui":
      return command.event.kind === "move" ? "hover" : undefined;
    case "press":
      if (!MODIFIER_KEY.test(command.code) && areKeysHeard()) return undefined;
      return `${command.code} ${command.isDown}`;
    case "steer": {
      const { forward, left, jump } = command.stride;
      return forward || left || jump ? undefined : "look";
    }
    default:
      return undefined;
  }
}

/** What two gestures of one kind come to: the later, but that a mouse's moves add up. */
export function combined(earlier: Command | undefined, later: Command): Command {
  if (earlier?.type !== "mouse" || later.type !== "mouse") return later;
  const [[x, y], [moreX, moreY]] = [earlier.by ?? [0, 0], later.by ?? [0, 0]];
  return { ...earlier, ...later, by: [x + moreX, y + moreY] };
}

/** Without absent fields and negative zeros. One with NaN or an infinity is left alone. */
function tidied(command: Command): Command {
  const text = JSON.stringify(command);
  return text.includes("null") ? command : (JSON.parse(text) as Command);
}
