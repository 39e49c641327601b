import * as portable from "../math";
import { clamp, type Vec3 } from "./geometry";

/** A playing sound is cued again this often, so that a listener can join it or notice its loss. */
export const TICKS_BETWEEN_CUES = 32;

/** All that there is to know of one sound, at one tick. */
export interface SoundCue {
  /** The same for every cue of one sound. */
  id: string;
  path: string;
  /** The request whose answer it plays. Without one, it plays the path's stand-in. */
  clip?: string;
  /** It starts again from `offset`, even if it was playing. */
  starts: boolean;
  ends: boolean;
  loops: boolean;
  /** Seconds into the recording. */
  offset: number;
  /** 1 is normal for these two. */
  volume: number;
  pitch: number;
  /** Without a place, `pan` applies: from -1 at the left to 1 at the right. */
  pos?: Vec3;
  pan: number;
  /** Scales how far it carries, where 1 is normal. Without it, distance makes no difference. */
  reach?: number;
}

/** One cue that does the work of two for the same sound. */
export function laterCue(earlier: SoundCue | undefined, cue: SoundCue): SoundCue {
  return earlier?.starts && !cue.ends ? { ...cue, starts: true } : cue;
}

/** In decibels. */
export const NORMAL_LEVEL = 75;

/** A cue's `reach`, for a sound of this many decibels. */
export function reachAt(level: number): number {
  return portable.pow(10, (clamp(level, 20, 180) - NORMAL_LEVEL) / 20);
}

/** A number from 0 to 1 that depends on nothing but the text. */
export function fingerprint(text: string): number {
  let hash = 2166136261;
  for (const character of text.toLowerCase())
    hash = Math.imul(hash ^ character.charCodeAt(0), 16777619);
  return ((hash >>> 8) % 1000) / 1000;
}
