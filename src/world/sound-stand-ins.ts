// What is played in place of the game's sound files. A path chooses a family by the words in it,
// and a note by its fingerprint.

import * as portable from "../math";
import { fingerprint } from "./sounds";

export interface StandIn {
  seconds: number;
  /** Whether the game's file would repeat by itself. */
  loops: boolean;
  /** The waveform, from -1 to 1. It depends on nothing but the time. */
  at(seconds: number): number;
}

type Wave = (turns: number) => number;

const sine: Wave = (turns) => portable.sin(2 * Math.PI * turns);
const saw: Wave = (turns) => 2 * (turns % 1) - 1;
const square: Wave = (turns) => (turns % 1 < 0.5 ? 1 : -1);
const triangle: Wave = (turns) => 2 * Math.abs(saw(turns + 0.75)) - 1;

function scatter(step: number): number {
  const mixed = Math.imul(step ^ (step >>> 15), 0x85ebca6b);
  return Math.imul(mixed ^ (mixed >>> 13), 0xc2b2ae35) / 2 ** 31;
}

/** Takes a new random level each turn, so a slower one sounds duller. */
const noise: Wave = (turns) => {
  const step = Math.floor(turns);
  return scatter(step) + (scatter(step + 1) - scatter(step)) * (turns - step);
};

/** Falls to a hundredth in `seconds`, after a rise just long enough not to click. */
const decay = (time: number, seconds: number): number =>
  Math.min(time / 0.002, 1) * portable.pow(0.01, time / seconds);

const swell = (time: number, seconds: number): number => sine(time / seconds / 2) ** 2;

const PENTATONIC = [0, 3, 5, 7, 10, 12];
const BEAT = 0.25;

function tune(time: number, hertz: number): number {
  const beat = Math.floor(time / BEAT);
  const since = time - beat * BEAT;
  const step = PENTATONIC[Math.floor(Math.abs(scatter((beat % 16) + hertz)) * 5.99)];
  const drum = beat % 2 === 0 ? sine(60 * since) : 0;
  return (triangle(hertz * portable.pow(2, step / 12) * since) + drum) * decay(since, BEAT) * 0.5;
}

interface Family {
  words: RegExp;
  seconds: number;
  loops?: boolean;
  at(time: number, hertz: number): number;
}

/** The first that matches is used. Loops hold whole turns, and so join without a click. */
const FAMILIES: Family[] = [
  {
    words: /(?:scrape|wind|water|rain|fire|steam|gas|thrust|rocket).*(?:loop|lp\d*\.)/,
    seconds: 2,
    loops: true,
    at: (time, hertz) => 0.5 * noise(6 * hertz * time),
  },
  {
    words: /loop|idle|_lp\d*\.|[/_]hum|engine|motor/,
    seconds: 2,
    loops: true,
    at: (time, hertz) =>
      0.3 * saw(Math.round(hertz / 6) * time) + 0.3 * sine(Math.round(hertz / 3) * time),
  },
  { words: /music|song|radio/, seconds: 16, at: tune },
  {
    words: /alarm|siren|klaxon|hominglock/,
    seconds: 1,
    at: (time, hertz) =>
      0.4 * square(hertz * (time % 0.25 < 0.125 ? 1.5 : 2) * time) * decay(time, 4),
  },
  {
    words: /explo|thunder|boom|blast/,
    seconds: 1.5,
    at: (time, hertz) => (0.7 * noise(hertz * time) + 0.3 * sine(50 * time)) * decay(time, 1.5),
  },
  {
    words: /miss|whoosh|swing|flyby|wind/,
    seconds: 0.7,
    at: (time, hertz) => noise(8 * hertz * time * (1 - time / 2)) * swell(time, 0.7),
  },
  {
    words: /click|rollover|switch|tick|lever/,
    seconds: 0.05,
    at: (time, hertz) => 0.5 * (noise(9000 * time) + sine(3 * hertz * time)) * decay(time, 0.05),
  },
  {
    words: /button|blip|beep|ui\//,
    seconds: 0.15,
    at: (time, hertz) => triangle(2 * hertz * time) * decay(time, 0.15),
  },
  {
    words: /weapon|shot|gun|spark|zap/,
    seconds: 0.4,
    at: (time, hertz) => noise(12 * hertz * time) * decay(time, 0.4),
  },
  {
    words: /impact|physics|step|door|hit/,
    seconds: 0.25,
    at: (time, hertz) =>
      0.5 * (noise(4 * hertz * time) + sine((hertz / 3) * time)) * decay(time, 0.25),
  },
];

const CHIME: Omit<Family, "words"> = {
  seconds: 0.6,
  at: (time, hertz) => (0.7 * sine(hertz * time) + 0.3 * sine(2 * hertz * time)) * decay(time, 0.6),
};

const SYNTH_WAVES: Record<string, Wave> = { sine, saw, square, tri: triangle, pwm: square };

/** Chips play music on the game's plain waves, so these keep the pitch that their names give. */
function synthesizer(name: string): StandIn {
  const wave = SYNTH_WAVES[/sine|saw|square|tri|pwm/.exec(name)?.[0] ?? ""] as Wave | undefined;
  const hiss = name.includes("white") ? 22050 : name.includes("pink") ? 5000 : 800;
  const hertz = wave ? Number(/_(440|880|1760)/.exec(name)?.[1] ?? 440) : hiss;
  return { seconds: 1, loops: true, at: (time) => 0.5 * (wave ?? noise)(hertz * time) };
}

export function standInFor(path: string): StandIn {
  const name = path
    .toLowerCase()
    .replaceAll("\\", "/")
    .replace(/^\W*(?:sound\/)?/, "");
  if (name.startsWith("synth/")) return synthesizer(name);
  const family = FAMILIES.find(({ words }) => words.test(name)) ?? CHIME;
  const hertz = Math.round(262 * portable.pow(2, Math.floor(fingerprint(name) * 24) / 12));
  return {
    seconds: family.seconds,
    loops: family.loops ?? false,
    at: (time) => family.at(time, hertz),
  };
}
