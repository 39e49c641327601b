import { Burst } from "../../chip/burst";
import { libraryError, type Failure } from "../../chip/failure";
import { FileStore } from "../../chip/file-store";
import { FatalError, LuaTable, type LuaFunction } from "../../lua";
import type { ChatChannel } from "../../sim/messages";
import { apiFor } from "../declare";
import { MAX_LOG_LENGTH, PLUGIN_LIMITS } from "../limits";
import { shortened, type Outside } from "../outside";
import type { LogLevel } from "../protocol";
import { Script } from "../script";
import { ENTRY_FILE } from "../script-kind";
import type { Manifest, PluginPermission } from "./manifest";
import { manifestOf, type PluginPackage } from "./package";
import type { Plugins } from "./plugins";

/** One running plugin: its Lua state, and what it has registered. */
export class Plugin extends Script {
  readonly id: string;
  readonly manifest: Manifest;
  readonly data: FileStore;
  readonly commands = new Map<string, LuaFunction>();
  completer: LuaFunction | undefined;
  /** Each channel has one object for as long as it is open. */
  readonly channels = new Map<ChatChannel, LuaTable>();
  readonly modules = {
    loaded: new LuaTable(),
    preload: new LuaTable(),
    loading: new Set<string>(),
  };
  readonly defaultFiles: { input?: LuaTable; output?: LuaTable } = {};
  /** The requests that await an answer. */
  readonly requests = new Set<object>();
  readonly requestAllowance: Burst;
  isRunning = true;
  private loggedInTurn = 0;

  constructor(
    outside: Outside,
    readonly host: Plugins,
    readonly source: PluginPackage,
  ) {
    super(outside, PLUGIN_LIMITS, `${source.id}/${ENTRY_FILE}`);
    const { atOnce, perSecond } = PLUGIN_LIMITS.requests;
    this.id = source.id;
    this.manifest = manifestOf(source);
    this.data = new FileStore(source.data, PLUGIN_LIMITS.dataBytes);
    this.requestAllowance = new Burst("HTTP request", atOnce, perSecond, outside.settings.now);
    this.lua.memory.outsiders = () => [this];
  }

  /** Runs `body` in the Lua state. An error is reported, and gives nothing. */
  guard<Result>(body: () => Result, onFailure?: (failure: Failure) => void): Result | undefined {
    if (!this.isRunning) return undefined;
    const outcome = this.attempt(body);
    if ("result" in outcome) return outcome.result;
    const { failure, error } = outcome;
    if (this.host.isNews(error)) {
      this.outside.send({ type: "failure", plugin: this.id, failure });
      onFailure?.(failure);
    }
    // It may still hold all that it allocated.
    if (error instanceof FatalError && this.lua.memory.held > this.lua.memory.limit)
      this.host.unload(this.id);
    return undefined;
  }

  demand(permission: PluginPermission, deed: string): void {
    if (this.manifest.permissions.includes(permission)) return;
    throw libraryError(
      `This plugin lacks the ${permission} permission to ${deed}. Add { "type": "${permission}" } to "permissions" in its info.json.`,
    );
  }

  log(level: LogLevel, whole: string): void {
    const excess = ++this.loggedInTurn - PLUGIN_LIMITS.logLines;
    if (excess > 1) return;
    const text = excess > 0 ? "(More lines are left out.)" : shortened(whole, MAX_LOG_LENGTH);
    this.outside.send({ type: "log", plugin: this.id, level, text });
  }

  /** Hands over what it has written. */
  endTurn(): void {
    this.loggedInTurn = 0;
    const changes = this.data.takeChanges(Infinity);
    if (changes) this.outside.send({ type: "saved", plugin: this.id, changes });
  }

  announce(): void {
    const { id: plugin, isRunning } = this;
    const commands = isRunning ? [...this.commands.keys()] : [];
    this.outside.send({ type: "status", plugin, isRunning, commands });
  }

  protected held(): unknown[] {
    const { commands, completer, channels, modules, defaultFiles, requests } = this;
    return [commands, completer, channels, modules, defaultFiles, requests];
  }
}

export const api = apiFor<Plugin>();
