import type { Completions, FromChat, Person, Place, ToChat } from "../../chat/protocol";
import { TEACHER } from "../../room/protocol";
import type { App } from "../app";
import { startWorker } from "../start-worker";
import { Errands } from "./errands";
import { PluginShelf } from "./plugin-shelf";

const NO_COMPLETIONS: Completions = { values: [], hidesOthers: false };

/** The page's side of the worker that runs the bot and plugins. */
export class ChatHosts {
  readonly shelf: PluginShelf;
  private readonly errands: Errands;
  private worker: Worker | undefined;
  /** The place that the worker was last told of, as JSON. */
  private entered = "";
  private completion = { id: 0, resolve: (_found: Completions): void => {} };

  static async start(app: App): Promise<ChatHosts> {
    const hosts = new ChatHosts(app);
    await hosts.shelf.open();
    return hosts;
  }

  private constructor(private readonly app: App) {
    this.errands = new Errands(app);
    this.shelf = new PluginShelf(app, (message) => this.send(message));
    app.worldOpened.listen(() => this.enter());
    app.library.changed.listen(() => this.enter());
  }

  send(message: ToChat): void {
    this.worker ??= this.startWorker();
    this.enter();
    this.worker.postMessage(message);
  }

  /** Only the latest question is answered in full. */
  complete(text: string, cursor: number): Promise<Completions> {
    this.completion.resolve(NO_COMPLETIONS);
    return new Promise((resolve) => {
      this.completion = { id: this.completion.id + 1, resolve };
      this.send({ type: "complete", id: this.completion.id, text, cursor });
    });
  }

  private get place(): Place {
    const { simulation, library, placeKey: key, talk, room } = this.app;
    const person = (id: number): Person => ({
      id,
      name: simulation.entities.get(id)?.name ?? `Player ${id}`,
    });
    const name = room.state?.name ?? library.place?.name ?? "World";
    return {
      key,
      name,
      user: person(simulation.viewer),
      owner: person(TEACHER),
      maxLength: talk.maxLength,
    };
  }

  private enter(): void {
    const { place, worker } = this;
    if (!worker || JSON.stringify(place) === this.entered) return;
    this.entered = JSON.stringify(place);
    worker.postMessage({ type: "enter", place } satisfies ToChat);
  }

  private startWorker(): Worker {
    const worker = startWorker("chat");
    worker.onmessage = ({ data }: MessageEvent<FromChat>) => this.obey(data, worker);
    worker.onerror = () => {
      worker.terminate();
      [this.worker, this.entered] = [undefined, ""];
      this.completion.resolve(NO_COMPLETIONS);
      this.shelf.noteAllStopped();
      this.app.simulation.tell(
        "refusal",
        "The bot and plugins have stopped, on a fault in Wirefall. Reload them under View, Plugins.",
      );
    };
    return worker;
  }

  private obey(message: FromChat, worker: Worker): void {
    const { simulation } = this.app;
    switch (message.type) {
      case "say": {
        const { player, text, isBot } = message;
        return simulation.sendAs(simulation.isShared ? simulation.me : player, {
          type: "say",
          text,
          isBot,
        });
      }
      case "system":
        return simulation.logInTurn({
          kind: "system",
          tick: 0,
          channel: message.channel,
          text: message.text,
        });
      case "completions":
        if (message.id === this.completion.id) this.completion.resolve(message);
        return;
      case "need":
        return void this.errands.run(message.need).then((answer) => {
          if (worker === this.worker) this.send({ type: "answer", id: message.id, answer });
        });
      default:
        return this.shelf.hear(message);
    }
  }
}
