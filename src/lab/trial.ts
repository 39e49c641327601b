import type { Picture } from "../api";
import type { LocalChat } from "../chat/local-chat";
import { chunkNameOf, type Failure } from "../chip/failure";
import type { CanvasPainter } from "../draw/canvas-painter";
import { EMPTY_LIST } from "../draw/list";
import { call, compile, createClosure, utf8Bytes } from "../lua";
import { reachesOwner, type Frame } from "../sim/messages";
import type { Session } from "../sim/session";
import { displaysOf } from "../world/devices/chips";
import type { Entity } from "../world/entity";

/** A hidden run of a learner's code, and what has been seen of it so far. */
export class Trial {
  /** The owner's console, since it was last looked at. */
  readonly printed: string[] = [];
  /** What the bot and plugins have shown the owner in chat, since it was last looked at. */
  readonly answers: string[] = [];
  /** Present if the learner has a script for the bot, or a plugin. */
  chat: LocalChat | undefined;
  failure: Failure | undefined;
  refusal: string | undefined;
  hint: string | undefined;
  frame!: Frame;

  constructor(
    readonly session: Session,
    readonly painter: CanvasPainter,
  ) {}

  advance(ticks: number): void {
    for (let tick = 0; tick < ticks && !this.failure; tick++) {
      for (const { answer } of this.chat?.takeErrands() ?? [])
        answer({ error: "a check has no network" });
      this.frame = this.session.step();
      for (const update of this.frame.targets) this.painter.update(update);
      for (const line of this.frame.log.filter(reachesOwner)) {
        if (line.kind === "print") this.printed.push(line.spans.map(({ text }) => text).join(""));
        if (line.kind === "system" || (line.kind === "chat" && line.isBot))
          this.answers.push(line.text);
        if (line.kind === "error") this.failure ??= line.failure;
        if (line.kind === "refusal") this.refusal ??= line.text;
        if (line.kind === "hint") this.hint ??= line.text;
      }
    }
  }

  /** Runs Lua among a chip's globals on the server. Only what it prints is then left to look at. */
  evaluate({ id }: Entity, code: string): void {
    const instance = this.session.server.instances.get(id);
    this.printed.length = 0;
    instance?.guard("", () =>
      call(createClosure(compile(utf8Bytes(code), chunkNameOf("the check")), instance.lua.globals)),
    );
  }

  entity(key: string): Entity {
    return this.session.server.world.find(key);
  }

  /** What the viewer sees of a chip now. */
  pictureOf(chip: Entity): Picture {
    const displays = displaysOf(this.session.server.entities, chip).map(({ id }) => id);
    return (
      this.frame.sights.pictures.find(({ display }) => displays.includes(display)) ?? {
        list: EMPTY_LIST,
        texts: [],
      }
    );
  }
}
