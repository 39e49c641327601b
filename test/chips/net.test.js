import fc from "fast-check";
import { expect, test } from "vitest";
import { BitReader, BitWriter } from "../../src/chip/bit-stream";
import { printedBy, runChip } from "../sandbox";

test("every type of value arrives as it was written", async () => {
  const code = `if CLIENT then
      net.start("all")
      net.writeBool(true) net.writeInt(-3, 4) net.writeUInt(2 ^ 32 - 1, 32) net.writeString("hé")
      net.writeFloat(0.5) net.writeDouble(1 / 3) net.writeVector(Vector(1, 2, 3)) net.writeColor(Color(4, 5, 6))
      net.writeEntity(chip()) net.writeData("a\\0b", 3) net.writeTable({ a = { Angle(1) }, [2] = false })
      net.send()
    else
      net.receive("all", function(_, from)
        print(from:getName(), net.readBool(), net.readInt(4), net.readUInt(32), net.readString())
        print(net.readFloat(), net.readDouble(), net.readVector(), tostring(net.readColor()))
        print(net.readEntity() == chip(), #net.readData(3))
        local t = net.readTable()
        print(t.a[1], t[2])
      end)
    end`;
  expect(await printedBy(code)).toEqual([
    "Player 1\ttrue\t-3\t4294967295\thé",
    "0.5\t0.33333333333333\t1 2 3\t4 5 6 255",
    "true\t3",
    "1 1 1\tfalse",
  ]);
});

test("the tutorial's hook gets the length, and on the server, the sender", async () => {
  const code = `--@shared
    hook("net", "", function(length, from)
      print(SERVER, length, from)
      if SERVER and from == ents.owner() and net.start() then net.writeBool(true) net.broadcast() end
    end)
    if CLIENT and net.start() then net.writeString("ab") net.sendToServer() end`;
  expect(await printedBy(code, { players: 2 })).toEqual([
    "true\t24\tPlayer [1][Player 1]",
    "true\t24\tPlayer [2][Player 2]",
    "false\t1\tnil",
  ]);
});

test("a message to one player reaches no other", async () => {
  const code = `if SERVER then
      hook.add("ClientInitialized", "", function(who) if who ~= owner() then net.start("ping") net.send(who) end end)
      net.receive("pong", function(_, from) print(from) end)
    else
      net.receive("ping", function() net.start("pong") net.send() end)
    end`;
  expect(await printedBy(code, { players: 2 })).toEqual(["Player [2][Player 2]"]);
});

test("a message sent before the client has started is lost", async () => {
  const code = `if SERVER then net.start("early") net.send() else net.receive("early", print) end`;
  expect(await printedBy(code)).toEqual([]);
});

test("sending too much throws in StarfallEx, and makes the tutorial's start say no", async () => {
  const big = `net.writeString(("x"):rep(6000))`;
  const world = await runChip(`--@server\nfor i = 1, 2 do net.start("a") ${big} net.send() end`);
  expect(world.errors).toEqual(["main.txt:2: The net message burst limit has been exceeded."]);

  const code = `local sent = 0 while net.start() do ${big} net.broadcast() sent = sent + 1 end print(sent)
    timer.simple(1, function() print(net.start()) end)`;
  expect(await printedBy(code, { ticks: 70 })).toEqual(["2", "true"]);
});

test("integers of any width survive packing", () => {
  const field = fc
    .integer({ min: 1, max: 32 })
    .chain((width) => fc.tuple(fc.constant(width), fc.integer({ min: 0, max: 2 ** width - 1 })));
  const check = (fields) => {
    const writer = new BitWriter();
    for (const [width, value] of fields) writer.integer(value, width);
    const reader = new BitReader(writer.finish());
    return fields.every(([width, value]) => reader.unsigned(width) === value);
  };
  fc.assert(fc.property(fc.array(field), check), { seed: 1 });
});
