import { describe, expect, test } from "vitest";
import { printedBy, runChip } from "../sandbox";

const options = { dialect: "starfallex" };

/** The client writes, and the server prints what it reads. */
function across(write, read, more) {
  const code = `--@shared
    if CLIENT then net.start("m") ${write} net.send()
    else net.receive("m", function(bits) ${read} end) end`;
  return printedBy(code, { ...options, ...more });
}

describe("values", () => {
  test.each([
    ["Bit", "7", "", 1, "1"],
    ["Bool", "false", "", 1, "false"],
    ["Int", "-3.7, 4", "4", 4, "-3"],
    ["Int", "200, 8", "8", 8, "-56"],
    ["UInt", "300, 8", "8", 8, "44"],
    ["UInt", "5, 64", "64", 32, "5"],
    ["UInt", "5, 0", "0", 0, "0"],
    ["UInt64", '"76561197960287930"', "", 64, "76561197960287930"],
    ["UInt64", '("9"):rep(30)', "", 64, "18446744073709551615"],
    ["Float", "0.1", "", 32, "0.10000000149012"],
    ["Double", "0.1", "", 64, "0.1"],
    ["String", '"ab\\0c"', "", 24, "ab"],
    ["Data", '"abcd", 3', "3", 24, "abc"],
    ["Vector", "Vector(1, 2, 3)", "", 96, "1 2 3"],
    ["Vector", "Color(1, 2, 3)", "", 96, "1 2 3"],
    ["Angle", "Angle(0, 450, 0.5)", "", 96, "0 450 0.5"],
    ["Color", "Color(1, 2, 3, 4)", "", 32, "1 2 3 4"],
    ["Entity", "owner()", "", 48, "Player [1][Player 1]"],
    ["Type", "nil", "", 48, "nil"],
    ["Type", "Angle(1, 2, 3)", "", 144, "1 2 3"],
  ])("write%s(%s)", async (type, written, asked, bits, value) => {
    const read = `print(bits, tostring(net.read${type}(${asked})))`;
    expect(await across(`net.write${type}(${written})`, read)).toEqual([`${bits}\t${value}`]);
  });

  test("a matrix crosses alone and in a table", async () => {
    const write = `local m = Matrix() m:setTranslation(Vector(1, 2, 3))
      net.writeMatrix(m) net.writeTable({ m })`;
    const read = `print(net.readMatrix():getTranslation(), net.readTable()[1]:getTranslation())`;
    expect(await across(write, read)).toEqual(["1 2 3\t1 2 3"]);
  });

  test("a table keeps its keys, numbers, shared parts and loops", async () => {
    const write = `local shared = { -300, 2 ^ 40, 0.1, ("\\255"):rep(300) }
      local t = { shared, shared, [0] = "zero", [1.5] = true, [true] = Color(1, 2, 3), [owner()] = false }
      t.self = t
      net.writeTable(t) net.writeUInt(9, 4)`;
    const read = `local t = net.readTable()
      print(t[1] == t[2], t.self == t, t[0], t[1.5], tostring(t[true]), t[owner()])
      print(t[1][1], t[1][2], t[1][3], t[1][4] == ("\\255"):rep(300), net.readUInt(4))`;
    expect(await across(write, read)).toEqual([
      "true\ttrue\tzero\ttrue\t1 2 3 255\tfalse",
      "-300\t1099511627776\t0.1\ttrue\t9",
    ]);
  });

  test("compression lets a table pass that is larger than the burst limit", async () => {
    const write = `local t = {} for i = 1, 1500 do t[i] = { name = "wall", x = i % 50 } end net.writeTable(t)`;
    const read = `local t = net.readTable() print(bits < 8000, #t, t[1499].x)`;
    expect(await across(write, read)).toEqual(["true\t1500\t49"]);
  });

  test("bytes that are not a table give a Lua error", async () => {
    const write = `for i = 1, 40 do
        net.writeUInt(21, 32) net.writeData(i % 2 == 0 and "p" or "d", 1) net.writeUInt(14, 8)
        for j = 1, 19 do net.writeUInt(math.random(0, 17), 8) end
      end`;
    const read = `for i = 1, 40 do pcall(net.readTable) end print((pcall(net.readTable)))`;
    expect(await across(write, read)).toEqual(["false"]);
  });

  test("readEntity hands a client's callback the entity, or nil", async () => {
    const code = `--@shared
      if CLIENT then
        net.receive("e", function() net.readEntity(print) net.readEntity(print) end)
      else
        hook.add("ClientInitialized", "", function()
          net.start("e") net.writeEntity(owner()) net.writeEntity(entity(999)) net.sendPVS(Vector())
        end)
      end`;
    expect(await printedBy(code, options)).toEqual(["Player [1][Player 1]", "nil"]);
  });
});

describe("messages", () => {
  test.each([
    ["net.writeBool(true)", "net message not started"],
    ["net.start('a') net.start('b')", "net message was already started"],
    ["net.start('a') net.writeData('ab', 3)", "Invalid length 3 for input string of size 2"],
    ["net.start('a') net.writeTable({ print })", "A function cannot be sent"],
    ["net.start('a') net.writeString(('x'):rep(70000))", "holds at most 64000 bytes"],
    ["net.start('a') net.writeType(('x'):rep(2e6))", "over 1048576 bytes cannot be sent"],
    ["net.start('a') net.writeStream('')", "String is empty!"],
    ["net.start('a') for i = 1, 17 do net.writeStream('x') end", "Too many active writeStreams!"],
    ["net.readStream(print)", "must be used from a net hook or receive"],
    ["net.cancelStream()", "Not currently reading a stream."],
  ])("%s is refused", async (line, message) => {
    const { errors } = await runChip(`--@server\n${line}`, options);
    expect(errors).toEqual([expect.stringContaining(message)]);
  });

  test("the Net hook gets what has no receiver", async () => {
    const code = `--@shared
      if CLIENT then net.start("lost") net.writeBool(true) net.send()
      else net.receive("lost", error) net.receive("lost") hook.add("Net", "", print) end`;
    expect(await printedBy(code, options)).toEqual(["lost\t1\tPlayer [1][Player 1]"]);
  });

  test("the allowance counts the open message, and a refused one can be sent later", async () => {
    const code = `--@server
      net.start("ab") net.writeBool(true) print(net.getBytesLeft(), net.getBitsLeft())
      net.abort() print(net.getBytesLeft())
      local function write() net.start("") net.writeData(("x"):rep(5991), 5991) end
      write() net.send() write() print((pcall(net.send)))
      timer.simple(0.5, function() net.send() print(math.floor(net.getBytesLeft() / 100)) end)`;
    expect(await printedBy(code, { ...options, ticks: 40 })).toEqual([
      "9988\t79911",
      "10000",
      "false",
      "5",
    ]);
  });
});

describe("streams", () => {
  const DATA = `("0123456789\\0\\255"):rep(5000)`;

  test("one arrives in pieces over later ticks, outside the burst limit", async () => {
    const read = `net.readStream(function(data) print(data == ${DATA}, net.isStreaming()) end)
      print(bits, net.canReadStream(), net.isStreaming())
      hook.add("Think", "", function() if net.isStreaming() then print(net.getStreamProgress() * 3) end end)`;
    expect(await across(`net.writeStream(${DATA})`, read, { ticks: 8 })).toEqual([
      "64\tfalse\ttrue\tfalse",
      "0",
      "1",
      "2",
      "true\tfalse\tfalse",
    ]);
  });

  test("every player gets a broadcast one, and then it is no longer active", async () => {
    const code = `--@shared
      if SERVER then
        net.receive("got", function(_, from) print(from, net.readBool()) end)
        timer.simple(0.05, function() net.start("s") net.writeStream(${DATA}) net.send() print(net.canWriteStream()) end)
        timer.simple(0.2, function() print(net.canWriteStream()) end)
      else
        net.receive("s", function()
          net.readStream(function(data) net.start("got") net.writeBool(data == ${DATA}) net.send() end)
        end)
      end`;
    expect(await printedBy(code, { ...options, players: 2, ticks: 20 })).toEqual([
      "true\t1",
      "Player [1][Player 1]\ttrue",
      "Player [2][Player 2]\ttrue",
      "true\t0",
    ]);
  });

  test("cancelling gives the callback nil, and frees the reader for another", async () => {
    const write = `net.writeStream(${DATA}) net.writeStream("second")`;
    const read = `net.readStream(print) print((pcall(net.readStream, print))) net.cancelStream() net.readStream(print)`;
    expect(await across(write, read, { ticks: 8 })).toEqual(["false", "nil", "second"]);
  });

  test("one that is aborted is dropped, and one that nobody reads, after 30 seconds", async () => {
    const code = `--@server
      net.start("a") net.writeStream("x") net.abort() print(net.isStreaming())
      net.start("a") net.writeStream("x") net.send()
      timer.create("", 16, 2, function() print(net.isStreaming()) end)`;
    const world = await runChip(code, options);
    expect(world.seconds(33).printed).toEqual(["false\tfalse", "false\ttrue", "false\tfalse"]);
  });
});
