import { length, unrotate, ZERO } from "../geometry";
import { device, type Controls } from "./device";
import { flag, numbers } from "./fields";
import { isReadingDue, outputParts } from "./sensor";

const SPEEDS = ["Out", "MPH", "KPH"];
const AXES = ["X", "Y", "Z"];
const SPINS = ["AngVel_P", "AngVel_Y", "AngVel_R"];

/** Wiremod takes a unit to be three quarters of an inch. */
const INCHES_AN_HOUR = 0.75 * 3600;
const INCHES_PER_MILE = 63360;
const KILOMETRES_PER_INCH = 0.0000254;

export const speedometer = device({
  label: "Speedometer",
  doc: "Measures how fast it moves and turns.",
  category: "Sensors",
  className: "gmod_wire_speedometer",
  model: "models/jaanus/wiretool/wiretool_speed.mdl",
  body: { shape: "box", size: [12, 30, 30], finish: "plastic" },
  settings: { byAxis: flag("Split by axis"), outSpin: flag("Output spin") },

  ports: ({ byAxis, outSpin }) => ({
    inputs: [],
    outputs: numbers(...(byAxis ? AXES : SPEEDS), ...(outSpin ? SPINS : [])),
  }),

  refresh: (self) => measure(self),

  step(self, tick) {
    if (isReadingDue(tick)) measure(self);
  },
});

function measure(self: Controls<unknown>): void {
  const { vel, spin = ZERO, ang } = self.entity;
  const speed = length(vel);
  const inches = speed * INCHES_AN_HOUR;
  const [forward, left, up] = unrotate(vel, ang);
  const [roll, pitch, yaw] = unrotate(spin, ang);
  outputParts(self, SPEEDS, [speed, inches / INCHES_PER_MILE, inches * KILOMETRES_PER_INCH]);
  outputParts(self, AXES, [-left, forward, up]);
  outputParts(self, SPINS, [pitch, yaw, roll]);
}
