import { expect, test } from "vitest";
import { distrusted } from "../../src/files/foreign";
import { commandsToOpen } from "../../src/files/open-world";
import { sandbox } from "../sandbox";

const READER = `--@client\n--@includedir lib\nprint((pcall(file.read, "a.txt")))`;
const granted = { 1: ["file.read"] };

async function mayRead(chip, change = (world) => world) {
  const world = {
    files: { "main.txt": READER, "lib/a.txt": "" },
    entities: [{ id: "chip", type: "processor", main: "main.txt", ...chip }],
    wires: [],
  };
  return (await sandbox()).send(...commandsToOpen(change(world))).ticks(2).printed;
}

test("a world from outside cannot vouch for itself", async () => {
  const claim = { foreign: false, granted };
  expect(await mayRead(claim)).toEqual(["true"]);
  expect(await mayRead(claim, distrusted)).toEqual(["false"]);
});

test("one foreign include makes a chip foreign, until the user grants it something", async () => {
  const mark = (world) => ({ ...world, foreign: ["lib/a.txt"] });
  expect(await mayRead({ granted }, mark)).toEqual(["false"]);
  expect(await mayRead({ foreign: true, granted }, mark)).toEqual(["true"]);
});

test("foreign code cannot read or overwrite the temporary files of the user's chips", async () => {
  const world = (await sandbox()).build([{ id: "theirs", type: "processor", foreign: true }]);
  const swap = (text) =>
    `--@client\nprint(file.readTemp("a.txt")) file.writeTemp("a.txt", "${text}")`;
  world.run(swap("mine")).run(swap("theirs"), { key: "theirs" }).run(swap(""));
  expect(world.printed).toEqual(["nil", "nil", "mine"]);
});
