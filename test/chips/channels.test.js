import { expect, test } from "vitest";
import { bundleChip } from "../../src/chip/bundler";
import { memorySource } from "../../src/chip/file-source";
import { sandbox } from "../sandbox";

const between = async (listener, sender) =>
  (await sandbox()).run(listener, { key: "listener" }).run(sender, { key: "sender" });
const failedChips = (world) =>
  ["listener", "sender"].filter((key) => world.entity(key).chip.failed);

test("a listener gets the sender and the values, until it is removed", async () => {
  const world = await between(
    `channels.listen("a", "id", function(from, who, list)
      print(from, who == ents.owner(), list[1] == ents.owner(), list[2] * 2)
      channels.listen("a", "id")
    end)`,
    `for _, name in ipairs({ "b", "a", "a" }) do channels.send(name, ents.owner(), { ents.owner(), Vector(1) }) end`,
  );
  expect(world.printed).toEqual(["Entity [66][starfall_processor]\ttrue\ttrue\t2 2 2"]);
});

test("a private message does not reach another player's chip", async () => {
  const world = await sandbox({ players: 2 });
  const code = `channels.listenPrivate("", function(_, text) print(text) end) channels.listen("c", "", function(_, text) print(text) end)`;
  world.session.submit(
    { type: "build", layout: { entities: [{ id: "theirs", type: "processor" }], wires: [] } },
    2,
  );
  world.session.submit(
    { type: "run", key: "theirs", bundle: bundleChip(memorySource({ "a.txt": code }), "a.txt") },
    2,
  );
  world.run(`channels.sendPrivate("secret") channels.send("c", "public")`);
  expect(world.printed).toEqual(["public"]);
});

test.each([
  ["itself", "f", "sent"],
  ["inside a table", "{ inner = { f } }", "sent.inner[1]"],
  ["from another sent function", "function() return f end", "sent()"],
])("a function sent %s runs as its sender, on its quota", async (_, sent, found) => {
  const world = await between(
    `channels.listen("c", "", function(_, sent)
      timer.simple(0, function() local f = ${found} print(f(false), cpuUsed() < 0.001, pcall(f, true)) end)
    end)`,
    `local function f(hangs) for _ = 1, 1e6 do end while hangs do end return ents.self():index() end channels.send("c", ${sent})`,
  );
  expect(world.ticks(1).printed).toEqual([
    "66\ttrue\tfalse\tThe chip that sent this function has stopped",
  ]);
  expect(failedChips(world)).toEqual(["sender"]);
});

test("a listener's error stops the listener, and the sender carries on", async () => {
  const world = await between(
    `channels.listen("c", "", function() error("no") end)`,
    `channels.send("c") print("sent")`,
  );
  expect([world.printed, failedChips(world)]).toEqual([["sent"], ["listener"]]);
});

test("a chip that answers itself for ever is stopped", async () => {
  const world = await between(
    "",
    `channels.listen("c", "", function() channels.send("c") end) channels.send("c")`,
  );
  expect(world.errors).toEqual([expect.stringContaining("callbacks are nested over 128 deep")]);
});
