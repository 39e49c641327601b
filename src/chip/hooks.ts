import { reserveString, type LuaFunction } from "../lua";
import { libraryError } from "./failure";

const MAX_HANDLERS_PER_EVENT = 128;
const MAX_EVENTS = 4096;
const NO_HANDLERS: readonly LuaFunction[] = [];

/** One instance's event handlers. Event names ignore letter case; ids do not. */
export class Hooks {
  private readonly byId = new Map<string, Map<string, LuaFunction>>();
  private readonly lists = new Map<string, readonly LuaFunction[]>();

  /** Replaces the handler with this id, or with no `handler`, removes it. */
  set(event: string, id: string, handler: LuaFunction | undefined): void {
    reserveString(event.length + id.length);
    const name = event.toLowerCase();
    const handlers = this.byId.get(name) ?? new Map<string, LuaFunction>();
    if (handler === undefined) {
      handlers.delete(id);
    } else if (handlers.has(id) || handlers.size < MAX_HANDLERS_PER_EVENT) {
      handlers.set(id, handler);
    } else {
      throw libraryError(`Too many hooks: one event holds ${MAX_HANDLERS_PER_EVENT}`);
    }
    if (handlers.size === 0) {
      this.byId.delete(name);
      this.lists.delete(name);
      return;
    }
    if (!this.byId.has(name) && this.byId.size >= MAX_EVENTS) {
      throw libraryError(`Too many hooks: a chip may handle ${MAX_EVENTS} different events`);
    }
    this.byId.set(name, handlers);
    this.lists.set(name, [...handlers.values()]);
  }

  clear(): void {
    this.byId.clear();
    this.lists.clear();
  }

  events(): string[] {
    return [...this.lists.keys()];
  }

  /** The id under which `handler` was added. `event` is in lower case. */
  idOf(event: string, handler: LuaFunction): string | undefined {
    for (const [id, other] of this.byId.get(event) ?? []) if (other === handler) return id;
    return undefined;
  }

  /** In the order added. Later changes leave the returned list alone. `event` is in lower case. */
  handlersOf(event: string): readonly LuaFunction[] {
    return this.lists.get(event) ?? NO_HANDLERS;
  }
}
