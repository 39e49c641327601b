import { z } from "zod";
import type { Entity } from "../entity";
import { device, settingsOf } from "./device";
import { flag, numbers } from "./fields";

const FORMATS = ["plain", "whole", "grouped", "time"] as const;

export const numberScreen = device({
  label: "Number screen",
  doc: "Shows one or two numbers, each under a title.",
  category: "Displays",
  className: "gmod_wire_screen",
  model: "models/props_lab/monitor01b.mdl",
  body: { shape: "box", size: [12, 64, 52], finish: "plastic" },
  settings: {
    single: flag("One value"),
    titleA: z.string().default("Value A").describe("Title A"),
    titleB: z.string().default("Value B").describe("Title B"),
    format: z.enum(FORMATS).default("plain").describe("Format"),
  },

  ports: ({ single }) => ({ inputs: single ? numbers("A") : numbers("A", "B"), outputs: [] }),
});

function clockTime(seconds: number): string {
  const whole = Math.floor(Math.abs(seconds));
  const parts = [Math.floor(whole / 3600), Math.floor(whole / 60) % 60, whole % 60];
  return (seconds < 0 ? "-" : "") + parts.map((part) => `${part}`.padStart(2, "0")).join(":");
}

const WRITERS: Record<(typeof FORMATS)[number], (value: number) => string> = {
  plain: (value) => `${Number(value.toPrecision(10))}`,
  whole: (value) => `${Math.floor(value)}`,
  grouped: (value) => value.toLocaleString("en-US"),
  time: clockTime,
};

/** What a number screen shows, from the top. */
export function readingsOf(entity: Entity): { title: string; text: string }[] {
  const { titleA, titleB, format } = settingsOf(numberScreen, entity);
  return entity.inputs.map(({ name, value }) => ({
    title: name === "A" ? titleA : titleB,
    text: WRITERS[Number.isFinite(value) ? format : "plain"](Number(value)),
  }));
}
