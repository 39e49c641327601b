import type { Completions } from "../../chat/protocol";
import type { ScriptKind } from "../../chat/script-kind";
import { botCommandIn } from "../../chat/words";
import { MAX_MESSAGE_LENGTH } from "../../chat/limits";
import { MAX_CHAT_LENGTH } from "../../room/limits";
import type { ChatChannel } from "../../sim/messages";
import type { App } from "../app";
import { PLUGINS } from "../library/side-records";
import type { ChatHosts } from "./chat-hosts";

/** Where the chat box sends its lines. The bot and plugins are fetched when they are first needed. */
export class Talk {
  private loading: Promise<ChatHosts> | undefined;

  constructor(private readonly app: App) {}

  get hosts(): Promise<ChatHosts> {
    return (this.loading ??= import("./chat-hosts").then(({ ChatHosts }) =>
      ChatHosts.start(this.app),
    ));
  }

  get maxLength(): number {
    return this.app.simulation.isShared ? MAX_CHAT_LENGTH : MAX_MESSAGE_LENGTH;
  }

  startPlugins(): void {
    const start = (): void => this.withHosts(() => {});
    PLUGINS.read().then(
      ({ plugins }) => plugins.some(({ isEnabled }) => isEnabled) && start(),
      () => {},
    );
  }

  say(text: string, channel: ChatChannel = "world"): void {
    if (this.loading || channel !== "world" || botCommandIn(text))
      this.withHosts((hosts) => hosts.send({ type: "line", text, channel }));
    else this.app.simulation.act({ type: "say", text });
  }

  /** Runs one of the user's files in the host that it is for. */
  run(path: string, kind: ScriptKind): void {
    if (kind === "bot") this.say(`!luaimport ${path}`);
    else this.withHosts(({ shelf }) => shelf.runDraft(path));
  }

  /** What plugins offer. Their commands are among the `commands`. */
  async complete(text: string, cursor: number): Promise<Completions & { commands: string[] }> {
    const hosts = await this.loading;
    if (!hosts) return { values: [], hidesOthers: false, commands: [] };
    return { ...(await hosts.complete(text, cursor)), commands: hosts.shelf.commands };
  }

  private withHosts(action: (hosts: ChatHosts) => unknown): void {
    this.hosts.then(action, ({ message }: Error) => {
      this.loading = undefined;
      this.app.simulation.tell("refusal", `The bot and plugins did not load: ${message}`);
    });
  }
}
