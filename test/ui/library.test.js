import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { worldText } from "../../src/files/world-file";
import { copyFile, findFiles } from "../../src/ui/library/search";
import { Workspace } from "../../src/ui/workspace";
import { Browser, codeOf, sample, worldOf } from "./tabs";

const KEY = "wirefall.work";
const SECOND = "Work (second version)";
const versionOne = (code) => JSON.stringify({ version: 1, world: worldText(worldOf(code)) });

async function twoTabs() {
  const browser = new Browser();
  await (await browser.openTab(KEY)).type("start").save();
  return [browser, await browser.openTab(KEY), await browser.openTab(KEY)];
}

describe("stored records", () => {
  test.each([KEY, "wirefall.lesson.wires", "wirefall.circuit.counter"])(
    "%s opens from version 1, and takes edits",
    async (key) => {
      const browser = new Browser();
      await browser.set(key, sample("browser-version-1.json"));
      const tab = await browser.openTab(key);
      expect([codeOf(tab.work), tab.work.openPath]).toEqual(["print('kept')", "b.txt"]);
      await tab.type("new").save();
      expect(await browser.contents()).toEqual({ Work: "new" });
    },
  );

  test("version 2 opens, with its rescue copy", async () => {
    const browser = new Browser();
    await browser.set("wirefall.world.clock", sample("browser-version-2.json"));
    expect((await browser.library().list()).entries).toMatchObject([
      { name: "Clock", changed: 1704110400000, foreign: true },
    ]);
    browser.local.set("wirefall.rescue.3f9a0c41d2e7", sample("rescue-version-2.json"));
    expect(await browser.contents()).toEqual({ Clock: "print('tock')" });
    expect(browser.local.size).toBe(0);
  });

  test("a rescue copy of version 1 is newer than its record", async () => {
    const browser = new Browser();
    await browser.set(KEY, versionOne("older"));
    browser.local.set(KEY, versionOne("newer"));
    expect(await browser.contents()).toEqual({ Sandbox: "newer" });
  });

  test.each([
    ['{ "version": 99, "world": "precious" }', "newer Wirefall"],
    [versionOne("cut").slice(0, -9), "cut short"],
    ['{ "version": 2, "world": 7 }', 'damaged at "world"'],
    ['{ "version": 1, "world": "{}" }', "not a Wirefall world"],
    [{ odd: true }, "no version"],
  ])("%j is explained, and left untouched", async (stored, reason) => {
    const browser = new Browser();
    await browser.set(KEY, stored);
    browser.local.set("wirefall.rescue.x", "{");
    const tab = await browser.openTab(KEY);
    expect(tab.fault.message).toContain(reason);
    await tab.drift("demo").save();
    await tab.type("mine").save();
    expect(await browser.get(KEY)).toEqual(stored);
    expect((await browser.contents())[SECOND]).toBe("mine");
    expect(tab.worlds.strays.map(({ text }) => text)).toEqual(["{"]);
  });

  test("a name that is taken gets a number", async () => {
    const browser = new Browser();
    for (const name of ["Car", " car\n"]) await browser.library().add({ world: worldOf("") }, name);
    expect(Object.keys(await browser.contents()).sort()).toEqual(["Car", "car 2"]);
  });
});

describe("two tabs", () => {
  test("an idle tab does not undo the other's edit, though its world moves", async () => {
    const [browser, a, b] = await twoTabs();
    await a.type("edited").save();
    await b.drift("rolled").save();
    expect(await browser.contents()).toEqual({ Work: "edited" });
  });

  test("a world that moves by itself is no obstacle to an edit", async () => {
    const [browser, a, b] = await twoTabs();
    await b.drift("rolled").save();
    await a.type("edited").save();
    expect(await browser.contents()).toEqual({ Work: "edited" });
  });

  test("when both have edited, each goes on in a world of its own", async () => {
    const [browser, a, b] = await twoTabs();
    await Promise.all([a.type("a1").save(), b.type("b1").save()]);
    await Promise.all([b.type("b2").save(), a.type("a2").save()]);
    expect(await browser.contents()).toEqual({ Work: "a2", [SECOND]: "b2" });
  });

  test("a closed tab's rescue copy does not replace what was saved since", async () => {
    const [browser, a, b] = await twoTabs();
    a.type("closed").outbox.rescue();
    await b.type("later").save();
    expect(await browser.contents()).toEqual({ Work: "later", [SECOND]: "closed" });
  });

  test("a tab goes on after another has stored its rescue copy", async () => {
    const [browser, a] = await twoTabs();
    a.type("hidden").outbox.rescue();
    expect(await browser.contents()).toEqual({ Work: "hidden" });
    await a.type("back").save();
    expect(await browser.contents()).toEqual({ Work: "back" });
  });

  test("an edit keeps another tab's new name, and brings back a world that it deleted", async () => {
    const [, a, b] = await twoTabs();
    await a.worlds.shelf.amend(KEY, { name: "Renamed", deleted: 5 });
    await b.drift("rolled").save();
    expect((await a.worlds.list()).entries).toMatchObject([{ name: "Renamed", deleted: 5 }]);
    await b.type("edited").save();
    expect((await a.worlds.list()).entries).toMatchObject([
      { name: "Renamed", deleted: undefined },
    ]);
  });

  test("whatever the order of events, each tab's last edit is kept", async () => {
    const deed = fc.constantFrom("type", "type", "save", "rescue", "visit", "refuse", "allow");
    const events = fc.array(fc.tuple(fc.nat(1), deed), { minLength: 8, maxLength: 30 });
    const property = fc.asyncProperty(events, async (list) => {
      const [browser, ...tabs] = await twoTabs();
      const last = new Map();
      for (const [step, [index, what]] of list.entries()) {
        const tab = tabs[index];
        if (what === "type") last.set(tab.type(`edit ${step}`), `edit ${step}`);
        if (what === "save") await tab.save();
        if (what === "rescue") tab.outbox.rescue();
        if (what === "visit") await browser.openTab(KEY);
        if (what === "refuse") browser.refused = ["readwrite"];
        if (what === "allow") browser.refused = [];
      }
      for (const tab of tabs) tab.outbox.rescue();
      browser.refused = [];
      const { entries } = await (await browser.openTab(KEY)).worlds.list();
      const kept = entries.map(({ content }) => codeOf(content));
      expect(kept).toEqual(expect.arrayContaining([...last.values()]));
      expect(browser.local.size).toBe(0);
    });
    await fc.assert(property, { seed: 1, numRuns: 60 });
  });
});

describe("refused storage", () => {
  test("saving resumes when it can, for worlds that were left meanwhile too", async () => {
    const [browser, tab] = await twoTabs();
    browser.refused = ["readonly", "readwrite", "local"];
    await tab.type("waiting").save();
    const { key } = await tab.worlds.add({ world: worldOf("added") }, "New");
    expect([tab.outbox.failure.name, tab.outbox.rescue()]).toEqual(["QuotaExceededError", false]);
    expect(codeOf((await tab.worlds.checkOut(key, "")).work)).toBe("added");

    browser.refused = [];
    await tab.save();
    expect(tab.outbox.failure).toBeUndefined();
    expect(await browser.contents()).toEqual({ Work: "waiting", New: "added" });
  });

  test("work lasts through reloads in localStorage alone, in one copy", async () => {
    const [browser] = await twoTabs();
    browser.refused = ["readwrite"];
    for (const [before, after] of [
      ["start", "one"],
      ["one", "two"],
      ["two", "three"],
    ]) {
      const tab = await browser.openTab(KEY);
      expect(codeOf(tab.work)).toBe(before);
      await tab.type(after).save();
    }
    expect(browser.local.size).toBe(1);
    browser.refused = [];
    expect(await browser.contents()).toEqual({ Work: "three" });
  });

  test("a failed read does not lead to the stored work being replaced", async () => {
    const [browser] = await twoTabs();
    browser.refused = ["readonly"];
    const tab = await browser.openTab(KEY);
    expect(tab.work).toBeUndefined();
    browser.refused = [];
    await tab.drift("demo").save();
    await tab.type("edited demo").save();
    expect(await browser.contents()).toEqual({ Work: "start", [SECOND]: "edited demo" });
  });
});

describe("files of other worlds", () => {
  const files = { "car.txt": "--@include lib/pid.txt\nsteer()", "lib/pid.txt": "", "b.txt": "" };
  const from = { files, foreign: ["lib/pid.txt"] };
  const workspaceOf = (own) => {
    const workspace = new Workspace();
    workspace.replaceAll(own);
    return workspace;
  };

  test("they are found by path and by text", () => {
    expect(findFiles(from, "STEER")).toEqual([{ path: "car.txt", line: 2, excerpt: "steer()" }]);
    expect(findFiles(from, "pid").map(({ path }) => path)).toEqual(["car.txt", "lib/pid.txt"]);
  });

  test("a copy brings its includes, which stay foreign", () => {
    const workspace = workspaceOf({});
    expect(copyFile(from, "car.txt", workspace, "old")).toBe("car.txt");
    expect([...workspace.files.keys()]).toEqual(["lib/pid.txt", "car.txt"]);
    expect([...workspace.foreign]).toEqual(["lib/pid.txt"]);
  });

  test("it goes in a folder if a path is taken, or is refused if that would break it", () => {
    const workspace = workspaceOf({ "LIB/pid.txt": "mine" });
    const rooted = { files: { ...files, "car.txt": "--@include /lib/pid.txt" } };
    expect(() => copyFile(rooted, "car.txt", workspace, "old")).toThrow("another lib/pid.txt");
    expect(copyFile(from, "car.txt", workspace, "old")).toBe("old/car.txt");
    expect(workspace.record).toEqual({
      "LIB/pid.txt": "mine",
      "old/car.txt": files["car.txt"],
      "old/lib/pid.txt": "",
    });
  });
});
