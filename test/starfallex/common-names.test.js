import { expect, test } from "vitest";
import { printedBy, runChip } from "../sandbox";

test.each([
  ["easeInSine", 1 - Math.cos(Math.PI / 8)],
  ["easeOutSine", Math.sin(Math.PI / 8)],
  ["easeInOutSine", (1 - Math.SQRT1_2) / 2],
  ["easeInCubic", 1 / 64],
  ["easeOutCubic", 37 / 64],
  ["easeInOutCubic", 1 / 16],
  ["easeInOutQuad", 1 / 8],
  ["easeOutQuint", 781 / 1024],
  ["easeInOutQuint", 1 / 64],
  ["easeInBack", -0.06414],
  ["easeOutBack", 0.81741],
  ["easeInOutBack", -0.09968],
  ["exp", 1.28403],
])("math.%s a quarter of the way", async (name, expected) => {
  const [line] = await printedBy(`--@server\nprint(math.${name}(0.25))`);
  expect(Number(line)).toBeCloseTo(expected, 4);
});

test("a string stream reads back its integers, low byte first", async () => {
  const code = `--@server
    local stream = bit.stringstream()
    stream:writeInt8(-2) stream:writeUInt8(200) stream:writeInt32(-258)
    local data = stream:getString()
    local reader = bit.stringstream(data .. data:sub(3))
    print(data:byte(3), reader:readInt8(), reader:readUInt8(), reader:readInt32(), reader:readUInt32())`;
  expect(await printedBy(code)).toEqual(["254\t-2\t200\t-258\t4294967038"]);
});

test("a net message carries a bit and an angle in 97 bits", async () => {
  const code = `if CLIENT then net.start("m") net.writeBit(1) net.writeAngle(Angle(1, 2.5, -3)) net.send() end
    net.receive("m", function(bits) print(bits, net.readBit(), net.readAngle()) end)`;
  expect(await printedBy(code)).toEqual(["97\t1\t1 2.5 -3"]);
});

test("a chip hears of chat, of a HUD's unlinking and of a removal", async () => {
  const world = await runChip(`--@name Listener
    --@server
    enableHud(owner(), true)
    hook.add("PlayerChat", "", function(who, text) print(chip():getChipName(), who:getName(), text) end)
    hook.add("HUDDisconnected", "", function(hud) print(hud:getClass()) end)
    hook.add("EntityRemoved", "", function(gone) print(gone:getClass()) end)`);
  world.build([{ id: "crate", type: "prop" }]).send({ type: "say", text: "hi" });
  world.send({ type: "link", key: "chip", isLinked: false }, { type: "remove", key: "crate" });
  expect(world.printed).toEqual(["Listener\tPlayer 1\thi", "starfall_hud", "prop_physics"]);
});

test("the ground is a surface that is drawn, and is not water", async () => {
  const code = `--@server
    local ground = game.getWorld():getBrushSurfaces()[1]
    print(ground:isNoDraw(), ground:isWater())`;
  expect(await printedBy(code)).toEqual(["false\tfalse"]);
});
