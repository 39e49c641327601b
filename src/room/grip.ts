import type { Command } from "../sim/messages";
import { STANDING } from "../world/walker";

/** More than any hands can hold. */
const MAX_HELD = 256;

/** What a player is holding down, so that it can be let go when their connection drops. */
export class Grip {
  private readonly releases = new Map<string, Command>();

  note(command: Command): void {
    switch (command.type) {
      case "edit":
        return command.commands.forEach((part) => this.note(part));
      case "steer":
        return this.set("stride", true, { ...command, stride: STANDING });
      case "press":
        return this.set(`key ${command.code}`, command.isDown, { ...command, isDown: false });
      case "use":
        return this.set(`use ${command.key}`, command.isPressed, { ...command, isPressed: false });
      case "grab":
        return this.set(`grab ${command.key}`, command.isHeld, { ...command, isHeld: false });
      case "place": {
        const { type, key, isHeld = false } = command;
        return this.set(`place ${key}`, isHeld, { type, key, pose: {} });
      }
      case "point":
        return this.set("pointer", command.at !== undefined, { type: "point" });
      case "typing":
        return this.set("typing", command.isTyping, { type: "typing", isTyping: false });
    }
  }

  /** The commands that let everything go. */
  release(): Command[] {
    const commands = [...this.releases.values()];
    this.releases.clear();
    return commands;
  }

  private set(name: string, isHeld: boolean, release: Command): void {
    this.releases.delete(name);
    if (isHeld && this.releases.size < MAX_HELD) this.releases.set(name, release);
  }
}
