import { ZERO, type Vec3 } from "../geometry";
import { device, type Controls } from "./device";
import { numbers, vectors } from "./fields";
import { isReadingDue, outputParts } from "./sensor";

const MAX_PLACES = 1024;
const AXES = ["X", "Y", "Z"];
const RECALLED_AXES = AXES.map((axis) => `Recall ${axis}`);

interface Memory {
  places: Vec3[];
  /** Counts from 1, and is 0 while there are no places. */
  current: number;
}

const ORDERS: Record<string, (memory: Memory, here: Vec3) => void> = {
  "Store/Save Pos"(memory, here) {
    if (memory.places.length === MAX_PLACES) return;
    memory.places.push(here);
    memory.current++;
  },
  Next(memory) {
    if (memory.places.length > 0) memory.current = (memory.current % memory.places.length) + 1;
  },
  "Remove Save Position"(memory) {
    memory.places.splice(memory.current - 1, 1);
    memory.current = Math.min(memory.current, memory.places.length);
  },
};

export const gps = device({
  label: "GPS",
  doc: "Gives its position, and remembers places.",
  category: "Sensors",
  className: "gmod_wire_gps",
  model: "models/beer/wiremod/gps.mdl",
  body: { shape: "box", size: [12, 30, 32], finish: "plastic" },
  settings: {},

  createState: (): Memory => ({ places: [], current: 0 }),

  ports: () => ({
    inputs: numbers(...Object.keys(ORDERS)),
    outputs: [
      ...numbers(...AXES),
      ...vectors("Vector"),
      ...numbers(...RECALLED_AXES),
      ...vectors("Recall Vector"),
      ...numbers("Current Memory"),
    ],
  }),

  refresh: (self) => locate(self),

  onInput({ state, entity }, name, value) {
    if (value) ORDERS[name](state, entity.pos);
  },

  step(self, tick) {
    if (isReadingDue(tick)) locate(self);
  },
});

function locate(self: Controls<unknown, Memory>): void {
  const { pos } = self.entity;
  const { places, current } = self.state;
  const recalled = current > 0 ? places[current - 1] : ZERO;
  outputParts(self, AXES, pos);
  self.output("Vector", { vector: pos });
  self.output("Current Memory", current);
  outputParts(self, RECALLED_AXES, recalled);
  self.output("Recall Vector", { vector: recalled });
}
