import type { Vec3 } from "./geometry";

/** Starts a sound, changes it, or with a volume of 0, ends it. */
export interface SoundCue {
  /** The same for every cue of one sound. */
  id: string;
  path: string;
  starts: boolean;
  pos: Vec3;
  /** 1 is normal for each of these. `reach` scales how far it carries. */
  volume: number;
  pitch: number;
  reach: number;
}

/** A number from 0 to 1 that depends on nothing but the text. */
export function fingerprint(text: string): number {
  let hash = 2166136261;
  for (const character of text.toLowerCase())
    hash = Math.imul(hash ^ character.charCodeAt(0), 16777619);
  return ((hash >>> 8) % 1000) / 1000;
}

/** What is played in place of a game's sound file. Each path has its own tone. */
export function toneFor(path: string): { hertz: number; seconds: number; isNoise: boolean } {
  const isNoise = /explo|impact|physics|weapon|thunder|step/i.test(path);
  const isShort = /button|blip|click|beep|ui\//i.test(path);
  const semitones = Math.floor(fingerprint(path) * 24);
  return { hertz: 262 * 2 ** (semitones / 12), seconds: isShort ? 0.15 : 0.6, isNoise };
}
