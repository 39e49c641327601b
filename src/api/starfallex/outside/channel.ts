import type { Instance } from "../../../chip/instance";
import type { WebAudio } from "../../../chip/web";
import { eyePosition } from "../../../world/entity";
import { length, subtract, ZERO, type Vec3 } from "../../../world/geometry";
import { standInFor } from "../../../world/sound-stand-ins";
import { localPlayerId } from "../../core/entities";
import { Voice, type Mix, type Recording } from "./voice";

export const SAMPLES_PER_SECOND = 44100;

export const hasFlag = (flags: string, flag: string): boolean =>
  flags.toLowerCase().split(/\s+/).includes(flag);

/** What a Bass object stands for: decoded `audio`, or without that, the stand-in for its path. */
export class Channel extends Voice {
  readonly is3D: boolean;
  isValid = true;
  /** Whether `pause` was the last to stop it, where the end of the recording was not. */
  isPaused = false;
  volume = 1;
  pitch = 1;
  pan = 0;
  pos: Vec3 = ZERO;
  fade = { near: 200, far: 5000, isSimple: true };
  cone = [360, 360, 1];

  constructor(
    chip: Instance,
    recording: Recording,
    readonly flags: string,
    readonly isOnline: boolean,
    readonly audio?: WebAudio,
  ) {
    super(chip, recording);
    this.is3D = hasFlag(flags, "3d");
  }

  /** What is left of its volume where the player is. */
  get fadeMultiplier(): number {
    const listener = this.chip.host.entities.get(localPlayerId(this.chip));
    if (!this.is3D || !listener) return 1;
    const { near, far, isSimple } = this.fade;
    const distance = length(subtract(this.pos, eyePosition(listener)));
    if (distance <= near) return 1;
    if (!isSimple) return near / Math.min(distance, far);
    return distance < far ? ((far - distance) / (far - near)) ** 2 : 0;
  }

  protected get mix(): Mix {
    const { volume, pitch, pan, is3D, pos } = this;
    return { volume: volume * this.fadeMultiplier, pitch, pan, pos: is3D ? pos : undefined };
  }

  play(): void {
    this.isPaused = false;
    if (!this.isPlaying) this.playFrom(this.hasRunOut ? 0 : this.offset);
  }

  /** What is about to be heard, before any change of volume or pitch. */
  upcoming(count: number): Float64Array {
    const { audio, offset, loops } = this;
    const { path, seconds } = this.recording;
    const wave = audio ? { at: (time: number) => sampleAt(audio, time) } : standInFor(path);
    return new Float64Array(count).map((_, index) => {
      const time = offset + index / SAMPLES_PER_SECOND;
      return loops || time < seconds ? wave.at(time % seconds) : 0;
    });
  }
}

function sampleAt({ samples, samplesPerSecond }: WebAudio, time: number): number {
  const place = time * samplesPerSecond;
  const index = Math.floor(place);
  const before = samples[index] ?? 0;
  return (before + ((samples[index + 1] ?? 0) - before) * (place - index)) / 2 ** 15;
}
