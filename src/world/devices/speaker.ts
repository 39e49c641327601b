import { z } from "zod";
import { TICK_SECONDS } from "../clock";
import { clamp } from "../geometry";
import { standInFor } from "../sound-stand-ins";
import { reachAt, TICKS_BETWEEN_CUES, type SoundCue } from "../sounds";
import { device, type Controls } from "./device";
import { numbers, strings } from "./fields";

const SAMPLES = ["square", "saw", "tri", "sine"].map((wave) => `synth/${wave}.wav`);
const MAX_PITCH = 2.55;
const LONGEST_PATH = 260;
/** The input that each memory cell stands for. */
const CELLS = ["A", "Volume", "PitchRelative", "Sample", "Play", "Stop", "Level"];

class Playback {
  /** Chosen by an input, in place of the setting. */
  sample?: string;
  volume = 1;
  pitch = 1;
  level = 80;
  isPlaying = false;
  mustRestart = false;
  /** Seconds into the recording. */
  offset = 0;
  /** What listeners were last told, while it plays. */
  cued?: { mix: string; path: string; tick: number };
}

type Self = Controls<{ sound: string }, Playback>;

export const speaker = device({
  label: "Speaker",
  doc: "Plays a tone or a named sound, at any pitch.",
  category: "Actuators",
  className: "gmod_wire_soundemitter",
  model: "models/cheeze/wires/speaker.mdl",
  body: { shape: "box", size: [22, 26, 40], finish: "plastic" },
  settings: { sound: z.string().max(LONGEST_PATH).default(SAMPLES[0]).describe("Sound") },

  createState: () => new Playback(),

  ports: () => ({
    inputs: [
      ...numbers("A", "Toggle", "Volume", "Play", "Stop", "PitchRelative", "Sample"),
      ...strings("SampleName"),
      ...numbers("Level"),
    ],
    outputs: numbers("Duration", "Playing"),
  }),

  refresh: (self) => report(self),

  onInput(self, name, value) {
    if (typeof value === "string") self.state.sample = value.slice(0, LONGEST_PATH) || undefined;
    obey(self, name, Number(value) || 0);
  },

  step(self, tick) {
    const { state } = self;
    if (!state.isPlaying) return silence(self);
    const cue = cueOf(self);
    const { seconds, loops } = standInFor(cue.path);
    const mix = [cue.volume, cue.pitch, cue.reach, cue.pos].join();
    const { cued } = state;
    const starts = state.mustRestart || cued?.path !== cue.path;
    if (starts) state.offset = 0;
    state.mustRestart = false;
    if (starts || cued.mix !== mix || tick >= cued.tick + TICKS_BETWEEN_CUES) {
      self.world.cues.push([
        self.entity,
        { ...cue, starts, loops, offset: state.offset % seconds },
      ]);
      state.cued = { mix, path: cue.path, tick };
    }
    state.offset += TICK_SECONDS * state.pitch;
    if (!loops && state.offset >= seconds) obey(self, "Stop", 1);
  },

  onRemove: (self) => silence(self),

  cells: (self) => ({
    read(address) {
      const { isPlaying, volume, pitch, level } = self.state;
      const { seconds } = standInFor(pathOf(self));
      return [Number(isPlaying), volume, pitch, seconds, 0, 0, level][Math.floor(address)] ?? 0;
    },
    write(address, value) {
      const isCell = Math.floor(address) in CELLS;
      if (isCell) obey(self, CELLS[Math.floor(address)], value || 0);
      return isCell;
    },
  }),
});

const pathOf = ({ state, settings }: Self): string => state.sample ?? settings.sound;

function obey(self: Self, order: string, value: number): void {
  const { state } = self;
  const play = (isPlaying: boolean): void => {
    state.isPlaying = isPlaying;
    state.mustRestart = isPlaying;
  };
  if (order === "A") play(value !== 0);
  if (order === "Play" && value !== 0) play(true);
  if (order === "Stop" && value !== 0) play(false);
  if (order === "Toggle" && value !== 0) play(!state.isPlaying);
  if (order === "Volume") state.volume = clamp(value, 0, 1);
  if (order === "PitchRelative") state.pitch = clamp(value, 0, MAX_PITCH);
  if (order === "Level") state.level = value;
  if (order === "Sample") state.sample = SAMPLES[value - 1] ?? SAMPLES[0];
  report(self);
}

function report(self: Self): void {
  self.output("Duration", standInFor(pathOf(self)).seconds);
  self.output("Playing", Number(self.state.isPlaying));
}

function cueOf(self: Self): SoundCue {
  const { entity, state } = self;
  return {
    id: `speaker ${entity.id}`,
    path: pathOf(self),
    starts: false,
    ends: false,
    loops: false,
    offset: 0,
    volume: state.volume,
    pitch: state.pitch,
    pos: entity.pos,
    pan: 0,
    reach: reachAt(state.level),
  };
}

function silence(self: Self): void {
  if (self.state.cued) self.world.cues.push([self.entity, { ...cueOf(self), ends: true }]);
  self.state.cued = undefined;
}
