import { expect, onTestFinished, test } from "vitest";
import { appendNet, MAX_NET_RECORDS } from "../../src/chip/net-log";
import { Timeline } from "../../src/sim/replay/timeline";
import { matches, routeOf, trafficAt } from "../../src/ui/net/traffic";
import { Playback } from "../../src/ui/worker/playback";
import { OPENING } from "../replay/busy-world";
import { sandbox } from "../sandbox";

/** Starts a chip whose server copy runs `body` once its clients are there. */
async function logOf(body, { ticks = 5, client = "", ...options } = {}) {
  const code = `--@name Radio\n--@shared
    if SERVER then timer.simple(0.03, function() ${body} end) else ${client} end`;
  const world = (await sandbox(options)).run(code, { dialect: "starfallex", ...options });
  const log = [];
  for (let tick = 0; tick < ticks; tick++) appendNet(log, world.ticks(1).frame.net);
  expect(world.errors).toEqual([]);
  return { world, log };
}

test("a message is logged once, with its route and the size that the limit counts", async () => {
  const { world, log } = await logOf(
    `net.start("all") net.writeUInt(7, 16) net.send()
    net.start("one") net.writeString("hé") net.send(player(2))
    print(net.getBytesLeft())`,
    { players: 2, client: `net.receive("one", function() net.start("back") net.send() end)` },
  );
  expect(log.map((each) => [each.tick, each.chip, routeOf(each), each.name, each.bytes])).toEqual([
    [2, "Radio", "server → clients 1, 2", "all", 9 + 3 + 2],
    [2, "Radio", "server → client 2", "one", 9 + 3 + 4],
    [2, "Radio", "client 2 → server", "back", 9 + 4],
  ]);
  expect(world.printed).toEqual([String(log[1].bytesLeft)]);
  expect(log.filter((each) => matches(each, "HÉ  radio"))).toEqual([log[1]]);
});

test.each([
  [`net.writeBool(true) net.writeString("off a byte")`, `true, "off a byte"`],
  ["net.writeInt(-3, 8) net.writeUInt(300, 8) net.writeInt(200, 8)", "-3, 44, -56"],
  ["net.writeVector(Vector(1, 2.5, 3)) net.writeEntity(owner())", "Vector(1, 2.5, 3), Entity(1)"],
  [`net.writeTable({ 5, "a", pos = Vector(), more = {} })`, `{5, "a", pos = Vector, more = {…}}`],
  [String.raw`net.writeData("\0\255a", 3)`, "<00 ff 61>"],
  [`net.writeString("a" .. ("é"):rep(500))`, `"a${"é".repeat(23)}"…`],
  ["for i = 1, 99 do net.writeFloat(i) end", "1, 2, 3, 4, 5, 6, 7, 8, …"],
])("%s is shown as %s", async (writes, peek) => {
  const { log } = await logOf(`net.start("x") ${writes} net.send()`);
  expect(log.map((each) => each.peek)).toEqual([peek]);
});

test("streams are listed apart from what the burst limit counts", async () => {
  const { log } = await logOf(
    `net.start("f") net.writeStream(("ab"):rep(15000)) net.writeData(("x"):rep(7982), 7982) net.send()`,
    { ticks: 8, client: `net.receive("f", function() net.readStream(function() end) end)` },
  );
  expect(log.map(({ kind, bytes, peek }) => [kind, bytes, peek.slice(0, 16)])).toEqual([
    ["message", 8000, "stream 1 of 3000"],
    ["stream", 8, "asks for piece 1"],
    ["stream", 20008, `piece 1: "ababab`],
    ["stream", 8, "asks for piece 2"],
    ["stream", 10008, `piece 2: "ababab`],
  ]);
  const serverAfter = (ticks) => trafficAt(log[0].tick + ticks, log).at(-1);
  expect(serverAfter(20)).toMatchObject({ sender: "server", bytes: 8000, streamBytes: 30016 });
  expect(serverAfter(20).bytesLeft).toBeCloseTo(2000 + 0.3 * 5000);
  expect(serverAfter(200)).toMatchObject({ bytes: 0, streamBytes: 0, bytesLeft: 10000 });
});

test("the log keeps only its newest records", () => {
  const log = [];
  for (let tick = 0; tick < MAX_NET_RECORDS + 5; tick++) appendNet(log, [{ tick }]);
  expect([log.length, log[0].tick]).toEqual([MAX_NET_RECORDS, 5]);
});

test("going back gives the messages up to that tick", async () => {
  const timeline = await Timeline.start();
  onTestFinished(() => timeline.session.dispose());
  const playback = new Playback(timeline, () => 0);
  const ask = (request) => {
    for (const each of [{ isReceipt: true }, request]) playback.take(each);
    return playback.turn();
  };
  playback.take({ credit: 1000 });
  playback.take({ player: 1, viewer: 1, commands: OPENING });
  const sent = ask({ stepBy: 30 }).frames.flatMap(({ net = [] }) => net);
  const early = sent.filter(({ tick }) => tick <= 12);
  expect([early.length > 0, early.length < sent.length]).toEqual([true, true]);
  expect(ask({ seek: 12 }).restored.net).toEqual(early);
});
