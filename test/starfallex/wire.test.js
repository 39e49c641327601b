import { describe, expect, test } from "vitest";
import { sandbox } from "../sandbox";

const PEER = `--@server
  wire.adjustPorts({ In = "number" }, { Out = "number", Text = "string" })
  hook.add("Input", "", function(_, value) wire.ports.Out = 2 * value end)
  local cells = {}
  hook.add("ReadCell", "", function(address) return cells[address] end)
  hook.add("WriteCell", "", function(address, value) cells[address] = value end)`;

/** Runs `code` beside another chip, `peer`, and a `lamp`. */
async function beside(code) {
  const options = { dialect: "starfallex" };
  const world = (await sandbox()).run(PEER, { ...options, key: "peer" });
  world.build([{ id: "lamp", type: "lamp" }]);
  const [peer, lamp] = ["peer", "lamp"].map((key) => world.entity(key).id);
  return world.run(
    `--@server\nlocal peer, lamp = entity(${peer}), entity(${lamp})\n${code}`,
    options,
  );
}

async function printedBeside(code) {
  const world = await beside(code);
  expect(world.errors).toEqual([]);
  return world.printed;
}

describe("wires made by a chip", () => {
  const PORTS = `wire.adjustInputs({ "Back", "Link", "Who" }, { "n", "xwl", "e" }) wire.adjustOutputs({ "Out" }, { "n" })`;

  test("they carry values until they are deleted", async () => {
    const code = `${PORTS}
      wire.create(peer, chip(), "In", "Out", 1, Color(255, 0, 0), "cable/rope")
      wire.create(chip(), peer, "Back", "Out")
      wire.ports.Out = 4
      local source, output = wire.getInputSource(chip(), "Back")
      local target = wire.getOutputTargets(peer, "Out")[1]
      print(wire.ports.Back, source == peer, output, target.Entity == chip(), target.Name)
      local self = wire.self()
      print(self:isWired("Back"), self:getWiredTo("Back") == peer, self:getWiredToName("Back"))
      wire.delete(chip(), "Back")
      print(wire.ports.Back, wire.isConnected(chip(), "Back"), #wire.getOutputTargets(peer, "Out"))`;
    expect(await printedBeside(code)).toEqual([
      "8\ttrue\tOut\ttrue\tBack",
      "true\ttrue\tOut",
      "0\tfalse\t0",
    ]);
  });

  test("any entity can be wired as an entity or a wirelink", async () => {
    const code = `${PORTS}
      wire.create(chip(), lamp, "Who", "entity") wire.create(chip(), peer, "Link", "Create Wirelink")
      print(wire.ports.Who == lamp, wire.ports.Link:isValid(), wire.ports.Link:entity() == peer)`;
    expect(await printedBeside(code)).toEqual(["true\ttrue\ttrue"]);
  });

  test("ports of different types get a hint, and no wire", async () => {
    const world = await beside(`${PORTS} wire.create(chip(), peer, "Back", "Text")`);
    expect(world.hints).toEqual([expect.stringContaining("Text gives string values")]);
    expect(world.entity().wires).toEqual([]);
  });

  test.each([
    [`wire.create(chip(), peer, "No", "Out")`, "Invalid target input: No"],
    [`wire.create(chip(), peer, "Back", "No")`, "Invalid source output: No"],
    [`wire.delete(chip(), "Back")`, 'Input "Back" is not wired'],
    [`wire.readCell(lamp, 0)`, "Entity does not have ReadCell capability"],
    [`peer:getWirelink()[0] = "a"`, "Expected number, got string"],
    [`wire.adjustInputs({ ("A"):rep(200) }, { "n" })`, "at most 128 characters"],
    [`wire.adjustPorts(nil, { A = "array" }) wire.ports.A = { 1, {} }`, "in array at index: 2"],
  ])("%s is refused", async (line, message) => {
    expect((await beside(`${PORTS} ${line}`)).errors).toEqual([expect.stringContaining(message)]);
  });
});

test("another entity's ports can be listed, read and triggered", async () => {
  const code = `local names, types = wire.getOutputs(peer)
    print(table.concat(names, " "), table.concat(types, " "), wire.getInputs(peer)[1])
    wire.triggerInput(peer, "In", 3) wire.triggerOutput(peer, "Text", "hi")
    print(wire.readInput(peer, "In"), wire.readOutput(peer, "Out"), wire.readOutput(peer, "Text"))
    local link = wire.getWirelink(peer)
    link.In = 5
    print(link.Out, link:inputValue("In"), link:inputs()[1], link:outputs()[2], link:outputType("Text"))
    print(#wire.serverUUID())`;
  expect(await printedBeside(code)).toEqual([
    "Out Text\tNORMAL STRING\tIn",
    "3\t6\thi",
    "10\t5\tIn\tText\tSTRING",
    "36",
  ]);
});

test("memory cells are served by the other chip's hooks, with no limit in a tick", async () => {
  const code = `local link, sum = peer:getWirelink(), 0
    for address = 0, 99 do link[address] = address end
    for address = 0, 99 do sum = sum + link[address] end
    wire.triggerCell(peer, 500, 1.5)
    print(sum, wire.readCell(peer, 500), link[501], wire.self()[0])`;
  expect(await printedBeside(code)).toEqual(["4950\t1.5\t0\t0"]);
});

test("cells that read themselves stop the chip, and nothing else", async () => {
  const world = await beside(
    `hook.add("ReadCell", "", function(address) return wire.self()[address] end) print(wire.self()[1])`,
  );
  expect(world.errors).toEqual([expect.stringMatching(/nested|overflow/)]);
});

test("ports convert values as the game does", async () => {
  const world = await beside(`wire.adjustOutputs({ "V", "T" }, { "vector", "table" })
    wire.ports.V = Color(1, 2, 3)
    wire.ports.T = { flag = true, run = print, [{}] = 1, inner = { Vector(1) }, tint = Color(4, 5, 6) }`);
  expect(world.ports("outputs")).toEqual({
    V: [1, 2, 3],
    T: { inner: [[1, 1, 1]], tint: [4, 5, 6, 255] },
  });
  expect(world.hints).toContain("A table on a wire loses every value that is a boolean.");
});
