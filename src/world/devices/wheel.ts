import { z } from "zod";
import { clamp } from "../geometry";
import { device } from "./device";
import { flag, numberAt, numbers } from "./fields";

const [GO, BRAKE, SPEED_MOD] = ["A: Go", "B: Break", "C: SpeedMod"];
/** How many times the motor's torque a full brake has. */
const BRAKE_STRENGTH = 10;

export const wheel = device({
  label: "Wheel",
  doc: "Turns against whatever it is joined to with an axis.",
  category: "Actuators",
  className: "gmod_wire_wheel",
  model: "models/props_vehicles/carparts_wheel01a.mdl",
  body: { shape: "cylinder", size: [36, 36, 12], finish: "plastic" },
  upright: [90, 0, 0],
  isLoose: true,
  settings: {
    torque: z.number().min(0).default(3000).describe("Torque"),
    topSpeed: z.number().min(0).default(720).describe("Top speed"),
    reversed: flag("Reversed"),
    forward: z.number().default(1).describe("Forward value"),
    back: z.number().default(-1).describe("Back value"),
    stop: z.number().default(0).describe("Stop value"),
  },

  createState: () => ({ way: 0, wasWorking: false }),

  ports: () => ({ inputs: numbers(GO, BRAKE, SPEED_MOD), outputs: [] }),

  onInput({ settings: { forward, back, stop }, state }, name, value) {
    if (name !== GO) return;
    if (value === forward) state.way = 1;
    else if (value === back) state.way = -1;
    else if (value === stop) state.way = 0;
  },

  onUse(self, isPressed) {
    if (isPressed) self.configure({ reversed: !self.settings.reversed });
  },

  step({ entity, world, settings: { torque, topSpeed, reversed }, state }) {
    const brake = clamp(numberAt(entity, BRAKE) / 100, 0, 1);
    const isWorking = state.way !== 0 || brake > 0;
    if (!isWorking && !state.wasWorking) return;
    state.wasWorking = isWorking;
    const drive = state.way && state.way * (1 + numberAt(entity, SPEED_MOD) / 100);
    world.machinery.drive(entity, {
      speed: (reversed ? -drive : drive) * topSpeed * (1 - brake),
      torque: torque * Math.max(Math.abs(drive), brake * BRAKE_STRENGTH),
    });
  },
});
