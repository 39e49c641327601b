// A world that uses everything which could make one run differ from another. It also runs in a page.

import { bundleChip } from "../../src/chip/bundler";
import { memorySource } from "../../src/chip/file-source";
import { Timeline } from "../../src/sim/replay/timeline";

const BUSY = `--@shared
local function exact(x) return string.format("%.17g", x) end
local keyed = {}
for i = 1, 5 do keyed[{}] = i keyed[function() end] = -i end
local walk = coroutine.wrap(function()
  while true do
    for key, value in pairs(keyed) do coroutine.yield(tostring(key) .. value) end
  end
end)
local x = math.random()
timer.create("churn", 0.04, 0, function()
  for _, f in ipairs { math.sin, math.cos, math.tan, math.atan, math.exp, math.sinh, math.tanh } do
    x = (x + f(x + math.random()) * 1000) % 1
  end
  x = (math.log(x + 2) + math.log10(x + 3) + math.asin(x) + math.acos(x) + math.atan2(x, 0.3)) ^ 7.7 % 1
  print(exact(x), walk(), exact(cpuUsed()), ramUsed(), os.time())
  net.start("x") net.writeDouble(x) net.send()
end)
net.receive("x", function() x = (x + net.readDouble()) % 1 end)

if SERVER then
  wire.adjustPorts({ In = "number" }, { Out = "number" })
  local crate = prop.create(chip():getPos() + Vector(0, 0, 60), Angle(x * 90, 20, 5), "models/props_junk/wood_crate001a.mdl")
  hook.add("input", "", function(_, value) print("input", value) wire.ports.Out = value end)
  hook.add("think", "", function()
    if isValid(crate) then crate:applyForceCenter(Angle(0, x * 360, 0):getForward() * 200) end
  end)
else
  render.createRenderTarget("trail")
  hook.add("render", "", function()
    render.selectRenderTarget("trail")
    render.drawRect(x * 500, math.random(500), 9, 9)
    render.selectRenderTarget()
    render.drawText(0, 0, tostring(render.cursorPos()))
  end)
end`;

export const bundleOf = (code) => bundleChip(memorySource({ "main.txt": code }), "main.txt");

const crate = (id, height) => ({
  id,
  type: "prop",
  pos: [height / 9, 90, height],
  ang: [9, 30, 4],
});
const wire = (from, to) => ({ from, to });

const RUN = { type: "run", key: "chip", bundle: bundleOf(BUSY) };

export const OPENING = [
  {
    type: "build",
    layout: {
      entities: [
        { id: "chip", type: "screen" },
        { id: "button", type: "button" },
        { id: "not", type: "gate", gate: "not" },
        { id: "latch", type: "gate", gate: "latch" },
        { id: "loop", type: "gate", gate: "nand" },
        ...[30, 80, 130].map((height, index) => crate(`crate${index}`, height)),
      ],
      wires: [
        wire("button.Out", "latch.Clk"),
        wire("latch.Out", "not.A"),
        wire("not.Out", "latch.Data"),
        wire("latch.Out", "chip.In"),
      ],
    },
  },
  RUN,
];

/** Each makes a command from a number between 0 and 1. */
export const DEEDS = [
  () => RUN,
  (n) => ({ type: "use", key: "button", isPressed: n < 0.6 }),
  (n) => ({ type: "place", key: "crate0", pose: { pos: [n * 30, 90, 200] }, isHeld: n < 0.3 }),
  (n) => ({ type: "freeze", key: "crate1", frozen: n < 0.5 }),
  (n) => ({ type: "build", layout: { entities: [crate(`more${n}`, 250)], wires: [] } }),
  () => ({ type: "edit", commands: [{ type: "remove", key: "crate2" }] }),
  () => ({ type: "undo" }),
  () => ({ type: "wire", wire: wire("loop.Out", "loop.A") }),
  (n) => ({ type: "setInput", key: "chip", input: "In", text: String(n) }),
  (n) => ({ type: "point", at: n < 0.2 ? undefined : { key: "chip", x: n * 500, y: 9 } }),
  (n) => ({ type: "steer", stride: { forward: 1, left: 0, jump: n < 0.5 }, aim: [0, n * 360, 0] }),
  (n) => ({ type: "quota", key: "chip", factor: n < 0.5 ? Infinity : 2 }),
  () => ({ type: "join" }),
];

/** All that frames say, as text, but for whether they are replayed. Numbers keep every bit. */
export function describeFrames(frames) {
  return JSON.stringify(frames, (key, value) => {
    if (key === "isReplay") return undefined;
    if (Object.is(value, -0)) return "-0";
    return ArrayBuffer.isView(value) ? [...value] : value;
  });
}

/** Does each deed in turn, ten ticks apart, and describes every tick. */
export async function runThrough() {
  const timeline = await Timeline.start({ seed: 7 });
  for (const command of OPENING) timeline.submit(command);
  const ticks = [];
  for (let tick = 0; tick < 240; tick++) {
    if (tick % 10 === 9) timeline.submit(DEEDS[((tick - 9) / 10) % DEEDS.length](tick / 300));
    ticks.push(describeFrames(timeline.step()));
  }
  timeline.session.dispose();
  return ticks;
}
