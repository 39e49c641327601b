import type { WebAudio } from "../../chip/web";
import { Refusal } from "../../world/refusal";
import { standInFor } from "../../world/sound-stand-ins";
import type { SoundCue } from "../../world/sounds";

const SAMPLE_RATE = 44100;
const MAX_SECONDS = 600;
/** Counted over all channels. The one that was played longest ago makes way. */
const MAX_KEPT_SAMPLES = 2 ** 27;
const MAX_KEPT_STAND_INS = 100;

/** What the speakers play: decoded files, by the request that fetched each, and stand-ins. */
export class Clips {
  private readonly decoded = new Map<string, AudioBuffer>();
  private readonly standIns = new Map<string, AudioBuffer>();

  async decode(bytes: Uint8Array, id: string): Promise<WebAudio> {
    // A small file can hold hours of sound, so its length is read first.
    if (!((await durationOf(bytes)) <= MAX_SECONDS))
      throw new Refusal(`the sound is longer than ${MAX_SECONDS / 60} minutes`);
    const context = new OfflineAudioContext(1, 1, SAMPLE_RATE);
    const buffer = await context.decodeAudioData(bytes.slice().buffer);
    this.keep(id, buffer);
    const samples = mixedAtHalfRate(buffer);
    return {
      seconds: buffer.duration,
      samples,
      samplesPerSecond: SAMPLE_RATE / 2,
      bytes: bytes.length,
    };
  }

  bufferFor({ clip, path }: SoundCue): AudioBuffer | undefined {
    if (clip === undefined) return this.standIn(path);
    const buffer = this.decoded.get(clip);
    if (buffer) this.keep(clip, buffer);
    return buffer;
  }

  clear(): void {
    this.decoded.clear();
  }

  private keep(id: string, buffer: AudioBuffer): void {
    this.decoded.delete(id);
    this.decoded.set(id, buffer);
    let total = 0;
    for (const [other, { length, numberOfChannels }] of [...this.decoded].reverse()) {
      total += length * numberOfChannels;
      if (total > MAX_KEPT_SAMPLES && other !== id) this.decoded.delete(other);
    }
  }

  private standIn(path: string): AudioBuffer {
    const known = this.standIns.get(path);
    if (known) return known;
    const sound = standInFor(path);
    const buffer = new AudioBuffer({
      sampleRate: SAMPLE_RATE,
      length: Math.round(sound.seconds * SAMPLE_RATE),
    });
    const samples = buffer.getChannelData(0);
    for (let index = 0; index < samples.length; index++)
      samples[index] = sound.at(index / SAMPLE_RATE);
    if (this.standIns.size >= MAX_KEPT_STAND_INS) this.standIns.clear();
    this.standIns.set(path, buffer);
    return buffer;
  }
}

async function durationOf(bytes: Uint8Array): Promise<number> {
  const audio = new Audio(URL.createObjectURL(new Blob([bytes as BlobPart])));
  audio.preload = "metadata";
  try {
    await new Promise((resolve, reject) =>
      Object.assign(audio, { onloadedmetadata: resolve, onerror: reject }),
    );
    return audio.duration;
  } finally {
    URL.revokeObjectURL(audio.src);
  }
}

function mixedAtHalfRate(buffer: AudioBuffer): Int16Array {
  const [left, right] = [0, Math.min(1, buffer.numberOfChannels - 1)].map((channel) =>
    buffer.getChannelData(channel),
  );
  const samples = new Int16Array(buffer.length >> 1);
  for (let index = 0, at = 0; index < samples.length; index++, at += 2) {
    const mean = (left[at] + left[at + 1] + right[at] + right[at + 1]) / 4;
    samples[index] = Math.max(-1, Math.min(mean, 1)) * 0x7fff;
  }
  return samples;
}
