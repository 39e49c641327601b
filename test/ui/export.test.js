import fc from "fast-check";
import { strFromU8, strToU8, unzipSync, zipSync } from "fflate";
import { expect, test } from "vitest";
import { exportLibrary } from "../../src/ui/library/export";
import { importLibrary, readExport } from "../../src/ui/library/import";
import { Refusal } from "../../src/world/refusal";
import { Browser, sample, worldOf } from "./tabs";

const SIDE_RECORDS = ["progress", "vectors", "chip-files"];

async function usedBrowser() {
  const browser = new Browser();
  for (const name of SIDE_RECORDS)
    await browser.set(`wirefall.${name}`, JSON.parse(sample(`${name}-version-1.json`)));
  await browser.set("wirefall.work", sample("browser-version-1.json"));
  await browser.set("wirefall.lesson.wires", sample("browser-version-1.json"));
  await browser.set("wirefall.world.clock", sample("browser-version-2.json"));
  return browser;
}

const zipOf = async (browser) => (await exportLibrary(browser.library())).zip;
const importInto = (browser, zip, isOwn = true) =>
  importLibrary(browser.library(), readExport(zip), isOwn);

function sampleZip(changes = {}) {
  const texts = {
    "wirefall-library.json": sample("export-version-1.json"),
    "worlds/Lamp.wirefall": sample("version-1.wirefall"),
    "vectors/Lamp.csv": "A,Q\n",
    "chip-files/best.txt": "12",
    ...changes,
  };
  const present = Object.entries(texts).filter(([, text]) => text !== undefined);
  return zipSync(Object.fromEntries(present.map(([path, text]) => [path, strToU8(text)])));
}

test("an export can be read by a person, and keeps what cannot be opened", async () => {
  const browser = await usedBrowser();
  await browser.set("wirefall.world.bad", "{ cut");
  const files = unzipSync(await zipOf(browser));
  const texts = Object.entries(files).map(([path, bytes]) => [path, strFromU8(bytes)]);
  expect(Object.fromEntries(texts)).toMatchObject({
    "worlds/Clock.wirefall": expect.stringContaining("wirefall-world"),
    "worlds/Clock/clock.txt": "print('tick')",
    "lessons/Wires/b.txt": "print('kept')",
    "vectors/Sandbox.csv": "A,B,Sum\n1,1,1\n",
    "chip-files/scores/best.txt": "grüß",
    "unreadable/wirefall.world.bad.json": "{ cut",
  });
});

test("an empty browser gets everything back in its place, and only once", async () => {
  const [from, to] = [await usedBrowser(), new Browser()];
  const zip = await zipOf(from);
  await importInto(to, zip);
  expect(await importInto(to, zip)).toContain("Imported 0 worlds.");
  expect(await to.contents()).toEqual(await from.contents());
  expect((await to.openTab("wirefall.lesson.wires")).work.openPath).toBe("b.txt");
  for (const name of SIDE_RECORDS)
    expect(await to.get(`wirefall.${name}`)).toEqual(await from.get(`wirefall.${name}`));
});

test("an import goes beside what is there", async () => {
  const [zip, browser] = [await zipOf(await usedBrowser()), new Browser()];
  await (await browser.openTab("wirefall.work")).type("mine").save();
  await browser.set("wirefall.progress", { version: 1, done: { wires: [0] } });
  await browser.set("wirefall.chip-files", {
    version: 1,
    files: [{ path: "scores", time: 1, data: "mine" }],
  });
  await importInto(browser, zip);
  expect(await browser.contents()).toMatchObject({
    Work: "mine",
    "Sandbox (imported)": "print('kept')",
  });
  expect((await browser.get("wirefall.progress")).done.wires).toEqual([0, 1]);
  const { files } = await browser.get("wirefall.chip-files");
  expect(files.map(({ path }) => path)).toEqual(["scores", "scores2", "scores2/best.txt"]);
});

test("someone else's export gives foreign worlds, with their vectors and nothing more", async () => {
  const browser = new Browser();
  await importInto(browser, sampleZip(), false);
  const [{ key, name, foreign, content }] = (await browser.library().list()).entries;
  expect([name, foreign]).toEqual(["Lamp", true]);
  expect(content.world.entities.find(({ main }) => main).foreign).toBe(true);
  expect((await browser.get("wirefall.vectors")).texts).toEqual({ [key]: "A,Q\n" });
  expect(await browser.get("wirefall.chip-files")).toBeUndefined();
});

test.each([
  [{ "wirefall-library.json": undefined }, "not an export"],
  [{ "wirefall-library.json": '{"format":"wirefall-library","version":2}' }, "newer Wirefall"],
  [{ "wirefall-library.json": '{"format":"wirefall-library","version":1}' }, 'damaged at "worlds"'],
  [{ "worlds/Lamp.wirefall": "{" }, "worlds/Lamp.wirefall: line 1"],
  [{ "chip-files/best.txt": undefined }, "chip-files/best.txt is missing"],
])("a faulty export is refused: %j", (changes, reason) => {
  expect(() => readExport(sampleZip(changes))).toThrow(Refusal);
  expect(() => readExport(sampleZip(changes))).toThrow(reason);
});

test("worlds of any name, with files of any path, come back as they were", async () => {
  const piece = fc.constantFrom("a", "A", "/", "\\", "..", ".", " ", ":", "\n", "é", "😀", "con");
  const name = fc.array(fc.oneof(piece, fc.constantFrom(".git", "Thumbs.db", "__MACOSX")));
  const text = name.map((pieces) => pieces.join(""));
  const worlds = fc.array(fc.tuple(text, fc.dictionary(text, fc.string({ unit: "binary" }))));
  const listing = (entries) => entries.map((entry) => [entry.name, entry.world.files]);
  const property = fc.asyncProperty(worlds, async (wanted) => {
    const library = new Browser().library();
    for (const [title, files] of wanted)
      await library.add({ world: { ...worldOf(""), files } }, title);
    const { entries } = await library.list();
    const back = readExport((await exportLibrary(library)).zip).worlds;
    expect(listing(back)).toEqual(
      listing(entries.map((entry) => ({ ...entry, ...entry.content }))),
    );
  });
  await fc.assert(property, { seed: 1, numRuns: 30 });
});
