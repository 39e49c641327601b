import type { DrawList } from "../draw/list";
import type { Command, CpuUse, Frame, LogLine } from "../sim/messages";
import type { Entity } from "../world/entity";
import { Refusal } from "../world/refusal";
import { applyChanges } from "../world/replica";
import { Signal } from "./signal";

export const LOCAL_PLAYER = 1;

/** The page's side of the world that runs in the worker: a copy to read, and commands to send. */
export class Simulation {
  readonly entities = new Map<number, Entity>();
  /** The latest picture of each screen, and the text in it. */
  readonly pictures = new Map<number, DrawList>();
  readonly texts = new Map<number, string[]>();
  cpu: CpuUse[] = [];
  /** False until the first tick of the current world has arrived. */
  isReady = false;
  readonly changed = new Signal();
  readonly logged = new Signal<[lines: LogLine[]]>();
  private worker: Worker | undefined;

  /** Throws the running world away and starts another. */
  start(commands: Command[]): void {
    this.worker?.terminate();
    this.isReady = false;
    this.entities.clear();
    this.worker = new Worker(new URL("./worker.ts", import.meta.url), { type: "module" });
    this.worker.onmessage = ({ data }: MessageEvent<Frame[]>) => this.receive(data);
    this.worker.onerror = ({ message = "its script did not load" }) =>
      this.tell(
        "refusal",
        `The simulation has stopped: ${message}. Your work is saved; reload to go on.`,
      );
    this.send(...commands);
  }

  send(...commands: Command[]): void {
    this.worker?.postMessage(commands);
  }

  find(key: string | undefined): Entity | undefined {
    for (const entity of this.entities.values()) if (entity.key === key) return entity;
    return undefined;
  }

  /** Adds a line of the page's own to the console. */
  tell(kind: "notice" | "refusal", text: string): void {
    this.logged.emit([{ kind, text, tick: 0 }]);
  }

  /** Runs `action`, and shows its Refusal in the console. */
  attempt(action: () => void): void {
    try {
      action();
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      this.tell("refusal", error.message);
    }
  }

  private receive(frames: Frame[]): void {
    for (const { changes, cpu } of frames) {
      applyChanges(this.entities, changes);
      if (cpu.length > 0) this.cpu = cpu;
    }
    this.pictures.clear();
    this.texts.clear();
    for (const { screen, list, texts } of frames.at(-1)?.screens ?? []) {
      this.pictures.set(screen, list);
      this.texts.set(screen, texts);
    }
    this.isReady = true;
    const lines = frames.flatMap(({ log }) => log);
    if (lines.length > 0) this.logged.emit(lines);
    const hasChanges = ({ changes: { changed, moved, removed } }: Frame): boolean =>
      changed.length + moved.length + removed.length > 0;
    if (frames.some(hasChanges)) this.changed.emit();
  }
}
