// One measurement for `circuits.js`, in a fresh process.

import { commandsToOpen } from "../../src/files/open-world";
import { parseWorld, worldText } from "../../src/files/world-file";
import { KICKER } from "./kicker";
import { secondsFor, startWorld, step } from "./world";

const WARM_UP_TICKS = 100;
const TICKS = 300;
const LAYER = 100;
const PROPS = 300;

const [shape, size] = [process.argv[2], Number(process.argv[3])];
const range = (count) => Array.from({ length: count }, (_, index) => index);

/** Each gate's id, and the gates that feed its inputs. A negative one is the clock. */
const GATE_AT = {
  chain: (index) => ["not", index - 1],
  fan: () => ["not", -1],
  mesh: (index) => ["nand", index - LAYER, index - LAYER - (index % LAYER) + ((index + 1) % LAYER)],
};

/** Nothing has a position, as in a file that a script has written. */
function circuit() {
  const entities = [
    { id: "settings", type: "constant", values: [1, 0.03] },
    { id: "clock", type: "gate", gate: "pulser" },
  ];
  const wires = [
    { from: "settings.1", to: "clock.Run" },
    { from: "settings.2", to: "clock.TickTime" },
  ];
  for (const index of range(size)) {
    const [gate, ...sources] = GATE_AT[shape](index);
    entities.push({ id: `g${index}`, type: "gate", gate });
    for (const [at, source] of sources.entries())
      wires.push({
        from: source < 0 ? "clock.Out" : `g${source}.Out`,
        to: `g${index}.${"AB"[at]}`,
      });
  }
  return { entities, wires };
}

const THINKER = `--@shared
--@dialect starfallex
if SERVER then wire.adjustOutputs({ "Height" }, { "number" }) end
local home = chip():getPos()
hook.add("think", "", function()
  local spot = home + Vector(0, 0, math.sin(timer.curtime()))
  if SERVER then wire.ports.Height = spot.z end
end)`;

function crowd() {
  const spot = (index, x, z) => [x + 60 * Math.floor(index / 20), 200 + 60 * (index % 20), z];
  const props = range(PROPS).map((index) => ({
    id: `p${index}`,
    type: "prop",
    pos: spot(index, 500, 30 + (index % 50)),
  }));
  const chips = range(size).map((index) => ({
    id: `c${index}`,
    type: "processor",
    main: index === 0 ? "kicker.txt" : "thinker.txt",
    pos: spot(index, -1000, 4),
  }));
  return {
    files: { "thinker.txt": THINKER, "kicker.txt": KICKER },
    entities: [...props, ...chips],
  };
}

const session = await startWorld();
const text = worldText(shape === "crowd" ? crowd() : circuit());
const opening = secondsFor(() => {
  for (const command of commandsToOpen(parseWorld(text))) session.submit(command);
  step(session);
});
const runFor = (ticks) => range(ticks).forEach(() => step(session));
runFor(WARM_UP_TICKS);
const tick = secondsFor(() => runFor(TICKS)) / TICKS;

const ofType = (type) => [...session.server.entities.values()].filter((one) => one.type === type);
const watched = ofType(shape === "crowd" ? "prop" : "gate");
const states = () => watched.map(({ pos, outputs }) => `${pos} ${outputs[0]?.value}`);
const before = states();
step(session);
const idle = states().filter((state, index) => state === before[index]).length;
if (watched.length < size || idle > 0) throw new Error(`${idle} of ${watched.length} stood still`);

const deleting = secondsFor(() => {
  for (const { key } of watched) session.submit({ type: "remove", key });
  session.step();
});
console.log(JSON.stringify({ opening, tick, deleting, seconds: opening + TICKS * tick }));
