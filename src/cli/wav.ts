import type { WebAudio } from "../chip/web";
import { Refusal } from "../world/refusal";

const PCM = 1;
const HEADER_BYTES = 12;

/** Reads 8-bit and 16-bit PCM. Node has no decoder for anything else. */
export function decodeWav(bytes: Uint8Array): WebAudio {
  const file = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
  const chunks = new Map<string, Buffer>();
  const isWav = file.toString("latin1", 8, HEADER_BYTES) === "WAVE";
  for (let at = HEADER_BYTES; isWav && at + 8 <= file.length && !chunks.has("data");) {
    const size = file.readUInt32LE(at + 4);
    chunks.set(file.toString("latin1", at, at + 4), file.subarray(at + 8, at + 8 + size));
    at += 8 + size + (size % 2);
  }
  const [format, data] = [chunks.get("fmt "), chunks.get("data")];
  const width = (format?.readUInt16LE(14) ?? 0) / 8;
  if (!data || format?.readUInt16LE(0) !== PCM || (width !== 1 && width !== 2))
    throw new Refusal("the command line reads only 8-bit and 16-bit WAV sounds");

  const [channels, samplesPerSecond] = [format.readUInt16LE(2), format.readUInt32LE(4)];
  const frames = Math.floor(data.length / width / channels);
  const seconds = frames / samplesPerSecond;
  if (!(seconds > 0 && seconds < Infinity)) throw new Refusal("the sound is empty");
  const sampleAt = (index: number): number =>
    width === 1 ? (data[index] - 128) * 256 : data.readInt16LE(2 * index);
  const samples = new Int16Array(frames).map((_, frame) => {
    let sum = 0;
    for (let channel = 0; channel < channels; channel++)
      sum += sampleAt(frame * channels + channel);
    return sum / channels;
  });
  return { seconds, samples, samplesPerSecond, bytes: bytes.length };
}
