import type { ChatChannel } from "../sim/messages";
import { Bot } from "./bot/bot";
import { Outside, type ChatSettings } from "./outside";
import { Plugins } from "./plugins/plugins";
import type { FromChat, Place, ToChat } from "./protocol";
import { botCommandIn } from "./words";

const WHISPER = /^\s*\/w\s/;
const HOW_TO_WHISPER = "To whisper, write /w NAME TEXT.";
const READ_ONLY = "Mentions only collects messages. Answer in the world's chat.";

/**
 * One user's bot and plugins. They stand between the chat box and the world, and are no part of the
 * simulation: all that they do to it is to say things.
 */
export class Chat {
  private readonly outside: Outside;
  private readonly bot: Bot;
  private readonly plugins: Plugins;
  private readonly tasks: (() => void)[] = [];
  private isBusy = false;

  constructor(settings: ChatSettings, place: Place, send: (message: FromChat) => void) {
    this.outside = new Outside(settings, place, send);
    this.bot = new Bot(this.outside);
    this.plugins = new Plugins(this.outside, (text, channel) => this.post(text, channel));
  }

  /** `send` may answer at once: a message waits until the one before it is dealt with. */
  receive(message: ToChat): void {
    this.tasks.push(() => this.obey(message));
    if (this.isBusy) return;
    this.isBusy = true;
    try {
      for (let task; (task = this.tasks.shift());) this.plugins.inOneTurn(task);
    } finally {
      this.isBusy = false;
    }
  }

  private obey(message: ToChat): void {
    const { outside, plugins } = this;
    switch (message.type) {
      case "enter":
        if (message.place.key !== outside.place.key) plugins.closeWorld();
        outside.place = message.place;
        return;
      case "line":
        return plugins.submit(message.text, message.channel);
      case "load":
        return plugins.load(message.plugin, message.isDebug);
      case "unload":
        return plugins.unload(message.plugin);
      case "complete": {
        const { id, text, cursor } = message;
        return outside.send({ type: "completions", id, ...plugins.complete(text, cursor) });
      }
      case "answer":
        return outside.receive(message.id, message.answer);
    }
  }

  /** Sends a line that is no plugin's command. */
  private post(text: string, channel: ChatChannel): void {
    const { outside } = this;
    if (channel !== "world" && !WHISPER.test(text)) {
      const advice = channel === "whispers" ? HOW_TO_WHISPER : READ_ONLY;
      return outside.send({ type: "system", channel, text: advice });
    }
    outside.say(text, false);
    const command = botCommandIn(text);
    if (command) this.tasks.push(() => this.bot.obey(command));
  }
}
