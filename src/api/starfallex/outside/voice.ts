// One sound as it plays. The simulation keeps its time, and the front end only follows its cues.

import type { Instance } from "../../../chip/instance";
import { ROOM_LIMITS } from "../../../chip/room-limits";
import { bounded, WORLD_EXTENT, type Vec3 } from "../../../world/geometry";
import { TICKS_BETWEEN_CUES, type SoundCue } from "../../../world/sounds";
import { ownersBurst, perChip } from "../../core/state";

/** Starting one more ends the oldest. */
const MAX_VOICES = 64;
/** Closer than this to its end, a sound is over, whatever the rounding of the clock. */
const END_SLACK = 1e-9;

const cueBurst = ownersBurst("sound", ROOM_LIMITS.soundCues);

const voicesOf = perChip((chip) => {
  const playing = new Set<Voice>();
  chip.cleanups.add(() => playing.forEach((voice) => voice.pause()));
  return { playing, made: 0 };
});

export const playingVoices = (chip: Instance): ReadonlySet<Voice> => voicesOf(chip).playing;

export type Mix = Pick<SoundCue, "volume" | "pitch" | "pos" | "pan" | "reach">;

export interface Recording {
  path: string;
  seconds: number;
  loops: boolean;
  clip?: string;
}

export abstract class Voice {
  loops: boolean;
  private readonly id: string;
  /** Seconds into the recording at `markedAt`, and how fast it has moved since. */
  private mark = 0;
  private markedAt = 0;
  private speed = 0;
  /** Whether listeners know of a guest's sound. */
  private isHeard = false;
  private cued: { mix: Mix; tick: number } | undefined;

  constructor(
    readonly chip: Instance,
    readonly recording: Recording,
  ) {
    this.id = `${chip.realm} ${chip.run} ${++voicesOf(chip).made}`;
    this.loops = recording.loops;
  }

  /** How it should sound now. */
  protected abstract get mix(): Mix;

  get offset(): number {
    const { seconds } = this.recording;
    const elapsed = this.mark + (this.chip.time - this.markedAt) * this.speed;
    return this.loops ? elapsed % seconds : Math.min(elapsed, seconds);
  }

  get hasRunOut(): boolean {
    return !this.loops && this.offset >= this.recording.seconds - END_SLACK;
  }

  get isPlaying(): boolean {
    return this.cued !== undefined && !this.hasRunOut;
  }

  playFrom(offset: number): void {
    const { playing } = voicesOf(this.chip);
    playing.add(this);
    if (playing.size > MAX_VOICES) [...playing][0].pause();
    this.moveMark(offset, 0);
    this.cue(true);
  }

  pause(): void {
    if (this.isPlaying) this.cue(false, true);
    this.moveMark(this.offset, 0);
    this.cued = undefined;
    voicesOf(this.chip).playing.delete(this);
  }

  seek(offset: number): void {
    if (this.isPlaying) return this.playFrom(offset);
    this.pause();
    this.moveMark(offset, 0);
  }

  setLooping(loops: boolean): void {
    if (!this.isPlaying) this.pause();
    this.moveMark(this.offset, this.speed);
    this.loops = loops;
    this.refresh();
  }

  /** Call after changing anything that `mix` reads. */
  refresh(): void {
    if (this.isPlaying) this.cue(false);
  }

  /** Follows fades and movement. */
  tick(): void {
    if (!this.cued || this.hasRunOut) return this.pause();
    const isDue = this.chip.host.tick >= this.cued.tick + TICKS_BETWEEN_CUES;
    if (isDue || !isSameMix(this.cued.mix, this.mix)) this.cue(false);
  }

  private moveMark(offset: number, speed: number): void {
    this.mark = offset;
    this.markedAt = this.chip.time;
    this.speed = speed;
  }

  /** Past a guest's allowance a cue is dropped, and the next brings listeners up to date. */
  private mayCue(ends: boolean): boolean {
    const allowance = cueBurst(this.chip);
    if (ends ? !this.isHeard : allowance.left < 1) return false;
    allowance.overdraw(1);
    this.isHeard = !ends;
    return true;
  }

  private cue(starts: boolean, ends = false): void {
    const { id, mix, loops, offset } = this;
    const { path, clip } = this.recording;
    const pos: Vec3 | undefined = mix.pos && bounded(mix.pos, WORLD_EXTENT);
    this.moveMark(offset, mix.pitch);
    this.cued = { mix, tick: this.chip.host.tick };
    if (this.chip.isGuest && !this.mayCue(ends)) return;
    this.chip.host.playSound({ ...mix, pos, id, path, clip, starts, ends, loops, offset });
  }
}

function isSameMix(a: Mix, b: Mix): boolean {
  const isSamePlace = a.pos?.every((part, axis) => Object.is(part, b.pos?.[axis])) ?? true;
  return isSamePlace && a.volume === b.volume && a.pitch === b.pitch;
}
