import "fake-indexeddb/auto";
import { readFileSync } from "node:fs";
import { createStore, get, set } from "idb-keyval";
import { vi } from "vitest";
import { newId } from "../../src/ui/library/records";
import { Shelf } from "../../src/ui/library/shelf";
import { Worlds } from "../../src/ui/library/worlds";

export const sample = (name) =>
  readFileSync(new URL(`../files/samples/${name}`, import.meta.url), "utf8");

export const worldOf = (code) => ({ files: { "main.txt": code }, entities: [], wires: [] });

export const codeOf = ({ world }) => Object.values(world.files).at(-1);

/** A browser's storage, which can be told to refuse, and the tabs that share it. */
export class Browser {
  /** Any of "readonly", "readwrite" and "local". */
  refused = [];
  local = new Map();
  #store = createStore(newId(), "keyval");

  constructor() {
    const { local } = this;
    vi.stubGlobal("localStorage", {
      get length() {
        return local.size;
      },
      key: (index) => [...local.keys()][index],
      getItem: (key) => local.get(key) ?? null,
      removeItem: (key) => local.delete(key),
      setItem: (key, text) => {
        this.#check("local");
        local.set(key, text);
      },
    });
  }

  get = (key) => get(key, this.#store);
  set = (key, value) => set(key, value, this.#store);

  library() {
    const store = async (mode, use) => {
      this.#check(mode);
      return this.#store(mode, use);
    };
    return new Worlds(new Shelf(store));
  }

  /** `type` and `drift` only make a draft, which `save` stores. */
  async openTab(key, worlds = this.library()) {
    const { outbox } = worlds;
    const { checkout, work, fault } = await worlds.checkOut(key, "Work");
    outbox.settled.listen((draft, stored) => {
      if (stored && checkout.made(draft)) checkout.confirm(stored);
    });
    const draft = (isEdited) => (code) => {
      const made = checkout.update({ world: worldOf(code) }, isEdited);
      if (made) outbox.put(made);
      return tab;
    };
    const save = () => outbox.flush();
    const tab = { worlds, outbox, work, fault, save, type: draft(true), drift: draft(false) };
    return tab;
  }

  /** The code of each world by its name, as a new tab finds it. */
  async contents() {
    const { worlds } = await this.openTab("wirefall.world.none");
    const { entries } = await worlds.list();
    return Object.fromEntries(
      entries.map(({ name, content }) => [name, content.message ?? codeOf(content)]),
    );
  }

  #check(use) {
    if (this.refused.includes(use)) throw new DOMException("", "QuotaExceededError");
  }
}
