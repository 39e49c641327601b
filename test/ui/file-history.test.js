import "fake-indexeddb/auto";
import { readFileSync } from "node:fs";
import fc from "fast-check";
import { clear, get, set } from "idb-keyval";
import { afterEach, beforeEach, expect, test, vi } from "vitest";
import { diffLines, folded } from "../../src/ui/files/history/diff";
import { Keeper } from "../../src/ui/files/history/keeper";
import { MAX_SIZE, withVersions } from "../../src/ui/files/history/versions";
import { Shelf } from "../../src/ui/library/shelf";
import { Signal } from "../../src/ui/signal";
import { Workspace } from "../../src/ui/workspace";

const KEY = "wirefall.history.here";
const SAMPLE = JSON.parse(readFileSync("test/files/samples/history-version-1.json", "utf8"));
const MINUTE = 60_000;

function openPlace(files = { "main.txt": "one" }, place = {}) {
  const app = {
    workspace: new Workspace(),
    aboutToRun: new Signal(),
    placeKey: "",
    library: { place },
  };
  const keeper = new Keeper(app);
  app.placeKey = "here";
  app.workspace.replaceAll(files);
  const kept = async () =>
    (await keeper.store.read()).map(({ path, reason, text }) => `${path} ${reason} ${text}`);
  return { app, workspace: app.workspace, keeper, kept };
}

beforeEach(async () => {
  vi.useFakeTimers({ toFake: ["setTimeout", "clearTimeout"] });
  await clear();
});
afterEach(() => {
  vi.useRealTimers();
  vi.restoreAllMocks();
});

test("versions are kept round typing, at a Run and before a loss, and follow a rename", async () => {
  const { app, workspace, kept } = openPlace();
  for (const text of ["t", "tw", "two"]) workspace.write("main.txt", text);
  vi.runAllTimers();
  workspace.write("main.txt", "three");
  app.aboutToRun.emit();
  workspace.move({ from: "main.txt", to: "a.txt" });
  workspace.rewrite(new Map([["a.txt", "four"]]), "rename");
  workspace.remove("a.txt");
  expect(await kept()).toEqual([
    "a.txt edit one",
    "a.txt pause two",
    "a.txt rename three",
    "a.txt delete four",
  ]);
});

test("each place has its own history, and a reset is part of it", async () => {
  const { app, workspace, kept } = openPlace();
  workspace.write("main.txt", "two");
  app.placeKey = "there";
  workspace.replaceAll({ "main.txt": "other" });
  workspace.replaceAll({ "main.txt": "afresh" });
  expect(await kept()).toEqual(["main.txt reset other"]);
  app.placeKey = "here";
  workspace.replaceAll({ "main.txt": "two" });
  expect(await kept()).toEqual(["main.txt edit one", "main.txt pause two"]);
});

test("the sample opens, a restore can be taken back, and a foreign file comes back foreign", async () => {
  await set(KEY, SAMPLE);
  const { workspace, keeper } = openPlace();
  for (const version of await keeper.store.read()) keeper.restore(version);
  expect(workspace.record).toEqual({
    "main.txt": "print('first')",
    "lib/gone.txt": "return 'theirs'",
  });
  expect([...workspace.foreign]).toEqual(["lib/gone.txt"]);
  keeper.restore((await keeper.store.read()).at(-1));
  expect(workspace.files.get("main.txt")).toBe("one");
});

test("a place that is not saved leaves nothing in storage", async () => {
  const { workspace, kept } = openPlace(undefined, { isUnsaved: true });
  workspace.remove("main.txt");
  expect([await kept(), await get(KEY)]).toEqual([["main.txt delete one"], undefined]);
});

test("a world that takes a new key goes on under it, and its history is erased with it", async () => {
  const { app, workspace, kept } = openPlace();
  app.placeKey = "branch";
  workspace.remove("main.txt");
  expect(await kept()).toEqual(["main.txt delete one"]);
  await new Shelf().erase("branch");
  expect(await kept()).toEqual([]);
});

test("two tabs keep each other's versions", async () => {
  const tabs = [openPlace({ "a.txt": "1" }), openPlace({ "b.txt": "2" })];
  for (const { app } of tabs) app.aboutToRun.emit();
  await tabs[1].kept();
  expect(await tabs[0].kept()).toEqual(["a.txt run 1", "b.txt run 2"]);
});

test.each([{ version: 2, versions: [] }, "damaged"])(
  "the record %j is left as it is",
  async (record) => {
    await set(KEY, record);
    const { workspace, keeper, kept } = openPlace();
    workspace.remove("main.txt");
    expect(await kept()).toEqual(["main.txt delete one"]);
    expect(keeper.store.problem).toBeInstanceOf(Error);
    expect(await get(KEY)).toEqual(record);
  },
);

test("when storage is full, the history goes on in memory", async () => {
  await set(KEY, SAMPLE);
  vi.spyOn(globalThis.IDBObjectStore.prototype, "put").mockImplementation(() => {
    throw new DOMException("full", "QuotaExceededError");
  });
  const { workspace, keeper, kept } = openPlace();
  workspace.write("main.txt", "two");
  workspace.remove("main.txt");
  expect((await kept()).slice(1)).toEqual([
    "lib/gone.txt delete return 'theirs'",
    "main.txt edit one",
    "main.txt delete two",
  ]);
  expect(keeper.store.problem.name).toBe("QuotaExceededError");
});

test("two days of steady work are thinned, the older the more", () => {
  const end = 48 * 60;
  let versions = [];
  for (let minute = 0; minute <= end; minute += 2) {
    const time = minute * MINUTE;
    versions = withVersions(
      versions,
      [{ path: "a", time, reason: "run", text: `${minute}` }],
      time,
    );
  }
  const ages = versions.map(({ time }) => end - time / MINUTE);
  const between = (least, most) => ages.filter((age) => age >= least && age < most).length;
  expect([between(0, 20), between(20, 60), between(60, 1440), between(1440, end)]).toEqual([
    10, 8, 23, 1,
  ]);
  expect(ages[0]).toBe(end);
});

test("a full history gives up old versions before any file's latest", () => {
  const version = (path, letter, share = 0.3) => ({
    path,
    time: 0,
    reason: "run",
    text: letter.repeat(MAX_SIZE * share),
  });
  const added = [
    version("gone", "a"),
    version("x", "b"),
    version("x", "c"),
    version("x", "d"),
    version("huge", "e", 1),
  ];
  const versions = added.reduce((kept, next) => withVersions(kept, [next], 0), []);
  expect(versions.map(({ text }) => text[0])).toEqual(["a", "c", "d"]);
});

test("a diff holds both texts, and keeps as many lines as can be kept", () => {
  const longestCommon = (a, b) =>
    a.reduce(
      (above, line) =>
        b.reduce(
          (row, other, at) => [
            ...row,
            line === other ? above[at] + 1 : Math.max(row[at], above[at + 1]),
          ],
          [0],
        ),
      Array(b.length + 1).fill(0),
    )[b.length];
  const texts = fc.array(fc.constantFrom("a", "b", "c"), { maxLength: 12 });
  const property = fc.property(texts, texts, (a, b) => {
    const lines = diffLines(a.join("\r\n"), b.join("\n"));
    const without = (left) => lines.filter(({ kind }) => kind !== left).map(({ text }) => text);
    expect([without("added"), without("removed")]).toEqual([a, b]);
    expect(lines.filter(({ kind }) => kind === "same")).toHaveLength(longestCommon(a, b));
  });
  fc.assert(property, { seed: 1, numRuns: 300 });
});

test("a diff folds what is far from a change", () => {
  const lines = Array.from({ length: 20 }, (_, index) => `${index + 1}`);
  const shown = folded(diffLines(lines.join("\n"), lines.with(9, "new").join("\n")));
  expect(shown.map((line) => line.text ?? line)).toEqual([
    6,
    "7",
    "8",
    "9",
    "10",
    "new",
    "11",
    "12",
    "13",
    7,
  ]);
});
