// One measurement for `signals.js`, in a fresh process.

import "../page-stubs";
import { PerspectiveCamera } from "three";
import { Circuit } from "../../src/view/circuit";
import { Roster } from "../../src/view/roster";
import { applyChanges } from "../../src/world/replica";
import { secondsFor, startWorld } from "./world";

const SIDE = 100;
const SPACING = 40;
const WARM_UP_FRAMES = 20;
const FRAMES = 40;
const LABELS = { mode: "all", selected: new Set(), width: 1280, height: 720, fontSize: 11 };

// A chain of Nots, so that one input switches them all.
const gates = Array.from({ length: SIDE ** 2 }, (_, at) => ({
  id: `g${at}`,
  type: "gate",
  gate: "not",
  pos: [-SPACING * Math.floor(at / SIDE), SPACING * ((at % SIDE) - SIDE / 2), 3],
}));
const wires = gates.slice(1).map(({ id }, at) => ({ from: `g${at}.Out`, to: `${id}.A` }));

const session = await startWorld();
const entities = structuredClone(session.server.entities);
const [circuit, camera] = [new Circuit(), new PerspectiveCamera()];
camera.position.set(345, -150, 122);
camera.lookAt(0, 0, 50);
camera.updateMatrixWorld();
session.submit({ type: "build", layout: { entities: gates, wires } });
let roster;
const spent = { values: 0, view: 0, labels: 0 };

for (let count = -WARM_UP_FRAMES; count < FRAMES; count++) {
  session.submit({ type: "setInput", key: "g0", input: "A", text: String(count & 1) });
  // The page gets a copy. Making that is the browser's work, and is not counted.
  const { changes } = structuredClone(session.step());
  const frame = {
    values: secondsFor(() => applyChanges(entities, changes)),
    view: secondsFor(() => {
      if (changes.changed.length > 0) roster = new Roster(entities);
      circuit.update(roster, count);
    }),
    labels: secondsFor(() => circuit.labels(camera, LABELS)),
  };
  if (count < 0) continue;
  if (changes.ports.numbers.length < 3 * gates.length) throw new Error("Some gates did not switch");
  for (const part in spent) spent[part] += frame[part] / FRAMES;
}
if (circuit.cables.shown.length < wires.length) throw new Error("Some cables are missing");
console.log(JSON.stringify({ ...spent, seconds: spent.values + spent.view + spent.labels }));
