// One measurement for `holograms.js`, in a fresh process.

import "../page-stubs";
import { EntityModels } from "../../src/view/entity-models";
import { applyChanges } from "../../src/world/replica";
import { secondsFor, startChip, startWorld } from "./world";

const COUNT = 200;
const WARM_UP_FRAMES = 300;
const FRAMES = 500;

const CHIP = `--@${process.argv[2]}
local holos, shapes = {}, { "cube", "hq_sphere", "hq_cylinder", "hq_torus" }
for i = 1, ${COUNT} do
  holos[i] = hologram.create(Vector(), Angle(), "models/holograms/" .. shapes[i % 4 + 1] .. ".mdl")
  holos[i]:setColor(Color(i, 255 - i, 128))
end
hook.add("think", "", function()
  local time = timer.curtime()
  for i, holo in ipairs(holos) do
    holo:setPos(Vector(math.cos(time + i) * i, math.sin(time + i) * i, 50))
    holo:setAngles(Angle(0, time * 90 + i, 0))
  end
end)`;

const session = await startWorld();
startChip(session, CHIP);
const entities = structuredClone(session.server.entities);
const models = new EntityModels();
const spent = { tick: 0, view: 0 };

for (let count = -WARM_UP_FRAMES; count < FRAMES; count++) {
  let frame;
  const tick = secondsFor(() => (frame = session.step()));
  // The page gets a copy. Making that is the browser's work, and is not counted.
  frame = structuredClone(frame);
  const view = secondsFor(() => {
    applyChanges(entities, frame.changes);
    const seen = new Map(entities);
    for (const local of frame.sights.locals) seen.set(local.id, local);
    models.update(seen, count);
  });
  if (count < 0) continue;
  spent.tick += tick / FRAMES;
  spent.view += view / FRAMES;
}
if (models.shown.size < COUNT) throw new Error("The holograms are missing");
console.log(JSON.stringify({ ...spent, seconds: spent.tick + spent.view }));
