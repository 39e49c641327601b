import { expect, test } from "vitest";
import { sharedWorld } from "./shared-world";

const tutorial = { dialect: "tutorial" };

/** What each player is sent in the next ticks, as text. */
function sentTo(world, ticks) {
  const sent = { 1: "", 2: "", 3: "" };
  for (let tick = 0; tick < ticks; tick++)
    for (const [player, update] of world.server.step()) sent[player] += JSON.stringify(update);
  return sent;
}

test("server and owner-only code, prints and error text reach nobody else", async () => {
  const world = await sharedWorld();
  const files = {
    "server.txt": "--@server\nprint('SERVER_PRINT') local SERVER_SECRET SERVER_SECRET()",
    "own.txt": "--@client\n--@owneronly\nlocal OWN_SECRET",
  };
  const main = `--@shared\n--@include server.txt\n--@include own.txt\nif SERVER then require("server.txt") end`;
  world.start(3, "spy", `--@server\nhook.add("StarfallError", "", print)`);
  const sent = sentTo(world.start(2, "chip", main, { files }), 3);
  expect(sent[2]).toMatch(/OWN_SECRET/);
  expect(sent[2]).toMatch(/SERVER_PRINT.*SERVER_SECRET/);
  expect(sent[3]).toContain("Another player's chip has stopped");
  expect(sent[1] + sent[3]).not.toMatch(/SECRET|SERVER_PRINT/);
});

test.each([
  ["its owner's chip", 2, {}, {}, true],
  ["a stranger", 3, {}, {}, false],
  ["the loader of a shared chip", 2, { isSealed: true }, {}, false],
  ["a shared chip", 2, {}, { isSealed: true }, false],
])("getScripts by %s", async (_, reader, ofChip, ofReader, isAllowed) => {
  const world = await sharedWorld();
  world.start(2, "chip", "--@server", ofChip).ticks(1);
  const code = `--@server\ngetScripts(entity(${world.entity().id}))`;
  const refusal = { reader: expect.stringContaining("Not allowed") };
  expect(world.start(reader, "reader", code, ofReader).ticks(1).stopped()).toEqual(
    isAllowed ? {} : refusal,
  );
});

test("a channel gives strangers copies without functions, and one's own chips the originals", async () => {
  const world = await sharedWorld();
  const listener = `channels.listen("c", "", function(_, sent) sent.n = sent.n + 1 print(type(sent.f), sent.v.x) end)`;
  const sender = `local sent = { n = 0, f = function() end, v = Vector(4) } channels.send("c", sent) print(sent.n)`;
  world.start(1, "own", listener, tutorial).start(2, "other", listener, tutorial);
  world.start(1, "sender", sender, tutorial).ticks(1);
  expect(world.printed).toEqual(["function\t4", "1", "nil\t4"]);
});

test("each player has their own global table", async () => {
  const world = await sharedWorld();
  const code = "print(globaltables.global.n) globaltables.global.n = 1";
  world.start(1, "a", code, tutorial).start(1, "b", code, tutorial).start(2, "c", code, tutorial);
  expect(world.ticks(1).printed).toEqual(["nil", "1", "nil"]);
});

test("printHud on the server reaches the player whom it names, and no other", async () => {
  const world = await sharedWorld();
  const code = `--@shared
    if CLIENT then hook.add("drawhud", "", function() end) end
    if SERVER then hook.add("hudconnected", "", function(_, who) printHud(who, "for " .. who:getUserID()) end) end`;
  world.start(2, "chip", code).ticks(2);
  world.session.submit({ type: "link", key: "chip", isLinked: true }, 3);
  const sent = sentTo(world, 1);
  expect([1, 2, 3].filter((player) => sent[player].includes("for 3"))).toEqual([3]);
});

test.each([
  [`http.get("https://example.com", print)`, "A room's server has no network"],
  [`http.post("https://example.com")`, "A room's server has no network"],
  [`--@include https://example.com/a.txt as a.txt`, "Save that file among your own"],
  [`file.read("a.txt")`, "attempt to index global 'file'"],
])("on the server, %s is refused", async (code, message) => {
  const world = (await sharedWorld()).start(1, "chip", `--@server\n${code}`).ticks(2);
  expect(world.errors).toEqual([expect.stringMatching(new RegExp(`^main.txt:2: .*${message}`))]);
  expect(world.requests).toEqual([]);
});
