import { expect, test } from "vitest";
import { listNames } from "../../src/api/names";
import { starfallex } from "../../src/api/starfallex";
import { absentNames } from "../../src/api/starfallex/absent";
import { runChip } from "../sandbox";

const unsupportedIn = (world) => world.lines("unsupported").map(({ name }) => name);

test("a name that is not simulated throws, and is reported once", async () => {
  const world = await runChip("--@client\npcall(socket.tcp) print('on') socket.tcp()");
  expect(world.printed).toEqual(["on"]);
  expect(world.errors).toEqual(["main.txt:2: socket.tcp is not simulated"]);
  expect(unsupportedIn(world)).toEqual(["socket.tcp"]);
});

test("a hook that nothing raises is accepted, and reported if the game has it", async () => {
  const world = await runChip(`--@client
    hook.add("vrstart", "", print) hook.add("MyOwnEvent", "", print) hook.run("myownevent", "heard")`);
  expect([world.printed, world.errors]).toEqual([["heard"], []]);
  expect(unsupportedIn(world)).toEqual(["hook VRStart"]);
});

test("no name is both absent and declared", () => {
  const keyOf = ({ kind, name }) => `${kind} ${name}`;
  const declared = new Set(starfallex.filter((one) => !absentNames.includes(one)).map(keyOf));
  expect(absentNames.map(keyOf).filter((key) => declared.has(key))).toEqual([]);
});

test.each([
  ["_G", "print", "function", "full"],
  ["_G", "KEY", "enum", "full"],
  ["timer", "simple", "function", "full"],
  ["Vector", "dot", "method", "full"],
  ["hook", "Think", "hook", "full"],
  ["_G", "cpuUsed", "function", "approximate"],
  ["vr", "getEyePos", "function", "none"],
])("the list of names has %s %s", (owner, name, kind, support) => {
  const dialects = ["tutorial", "starfallex"];
  expect(listNames()).toContainEqual({ owner, name, kind, dialects, support });
});
