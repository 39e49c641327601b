import {
  call,
  coerceToString,
  FatalError,
  first,
  isTruthy,
  LuaTable,
  utf8Bytes,
  utf8Text,
  where,
  type LuaError,
  type LuaValue,
} from "../../lua";
import type { ChatChannel } from "../../sim/messages";
import { Refusal } from "../../world/refusal";
import { MAX_MESSAGE_LENGTH, PLUGIN_LIMITS } from "../limits";
import type { Outside } from "../outside";
import type { Completions } from "../protocol";
import { ENTRY_FILE, MANIFEST_FILE } from "../script-kind";
import { queryAt, wordsOf } from "../words";
import { channelObject, nameOfChannel } from "./channels";
import { installPluginApi } from "./library";
import { runFile } from "./modules";
import type { PluginPackage } from "./package";
import { Plugin } from "./plugin";

/** The running plugins, and the way that a line takes through their commands. */
export class Plugins {
  /** The commands that are running, outermost first. */
  chain: readonly string[] = [];
  private readonly running = new Map<string, Plugin>();
  private deeds = 0;
  /** Once a turn has run away, this unwinds every plugin that takes part in it. */
  private runaway: { error: FatalError; isReported: boolean } | undefined;

  /** `post` takes a line that is no command. */
  constructor(
    private readonly outside: Outside,
    readonly post: (text: string, channel: ChatChannel) => void,
  ) {}

  /** A turn is all that follows at once from one line, answer or start. */
  inOneTurn(task: () => void): void {
    this.chain = [];
    this.deeds = 0;
    this.runaway = undefined;
    task();
    for (const plugin of this.running.values()) plugin.endTurn();
  }

  load(source: PluginPackage, isDebug: boolean): void {
    const { id } = source;
    this.unload(id);
    let plugin: Plugin;
    try {
      plugin = new Plugin(this.outside, this, source);
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      const { message } = error;
      const failure = { file: `${id}/${MANIFEST_FILE}`, line: 1, message, traceback: [] };
      this.outside.send({ type: "failure", plugin: id, failure });
      return this.outside.send({ type: "status", plugin: id, isRunning: false, commands: [] });
    }
    this.running.set(id, plugin);
    const start = (): boolean => {
      installPluginApi(plugin, isDebug);
      runFile(plugin, ENTRY_FILE);
      return true;
    };
    if (plugin.guard(start)) plugin.announce();
    else this.unload(id);
  }

  unload(id: string): void {
    const plugin = this.running.get(id);
    if (!plugin) return;
    this.running.delete(id);
    plugin.isRunning = false;
    plugin.endTurn();
    plugin.announce();
  }

  closeWorld(): void {
    for (const { channels } of this.running.values()) channels.delete("world");
  }

  hasCommand(name: string): boolean {
    return [...this.running.values()].some(({ commands }) => commands.has(name));
  }

  /** Runs the command that `text` starts with, or else posts it. */
  submit(text: string, channel: ChatChannel): void {
    const words = wordsOf(text);
    const found = this.commandIn(words);
    if (!found) return this.post(text, channel);
    const [plugin, name] = found;
    const { chain } = this;
    if (chain.length >= PLUGIN_LIMITS.nestedCommands)
      return this.runAway(`The command ${name} keeps triggering itself, ${chain.length} deep.`);

    const context = (): LuaTable =>
      LuaTable.record({
        words: LuaTable.list(words.map(utf8Bytes)),
        channel: channelObject(plugin, channel),
        channel_name: nameOfChannel(channel),
      });
    this.chain = [...chain, name];
    plugin.guard(
      () => call(plugin.commands.get(name), context()),
      ({ message }) => {
        const text = `${name} failed in the plugin ${plugin.manifest.name}: ${message}`;
        this.outside.send({ type: "system", channel, text });
      },
    );
    this.chain = chain;
  }

  /** Sends a message or runs a command for the Lua that is running. */
  perform(deed: () => void): void {
    const { deeds } = PLUGIN_LIMITS;
    if (++this.deeds > deeds) this.runAway(`Plugins may send ${deeds} messages at once.`);
    if (!this.runaway) deed();
    if (this.runaway) throw this.runaway.error;
  }

  /** Whether `error` has yet to be reported. */
  isNews(error: LuaError): boolean {
    if (error !== this.runaway?.error) return true;
    const { isReported } = this.runaway;
    this.runaway.isReported = true;
    return !isReported;
  }

  complete(text: string, cursor: number): Completions {
    const { query, isFirstWord } = queryAt(text, cursor);
    const event = (): LuaTable =>
      LuaTable.record({
        query: utf8Bytes(query),
        full_text_content: utf8Bytes(text),
        cursor_position: cursor,
        is_first_word: isFirstWord,
      });
    const values = new Set<string>();
    for (const plugin of [...this.running.values()]) {
      const { completer } = plugin;
      const own = completer && plugin.guard(() => completionsIn(first(call(completer, event()))));
      if (own?.hidesOthers) return own;
      for (const value of own?.values ?? []) values.add(value);
    }
    return { values: [...values], hidesOthers: false };
  }

  /** A name may have spaces, and the longest that fits wins. */
  private commandIn(words: string[]): [Plugin, string] | undefined {
    const line = `${words.join(" ")} `;
    return [...this.running.values()]
      .flatMap((plugin) =>
        [...plugin.commands.keys()].map((name): [Plugin, string] => [plugin, name]),
      )
      .filter(([, name]) => line.startsWith(`${name} `))
      .sort(([, a], [, b]) => b.length - a.length)
      .at(0);
  }

  private runAway(message: string): void {
    this.runaway ??= { error: new FatalError(where(1) + utf8Bytes(message)), isReported: false };
  }
}

function completionsIn(list: LuaValue): Completions | undefined {
  if (!(list instanceof LuaTable)) return undefined;
  const values = list.get("values");
  const texts = (values instanceof LuaTable ? values.array : [])
    .slice(0, PLUGIN_LIMITS.completions)
    .flatMap((value) => coerceToString(value)?.slice(0, MAX_MESSAGE_LENGTH) ?? []);
  return { values: texts.map(utf8Text), hidesOthers: isTruthy(list.get("hide_others")) };
}
