import { length, subtract, type Vec3 } from "../world/geometry";
import { toneFor, type SoundCue } from "../world/sounds";

const LOUDEST = 0.2;
/** At this distance, an ordinary sound has half its volume. */
const HALF_DISTANCE = 600;
const MAX_VOICES = 24;

interface Voice {
  source: OscillatorNode | AudioBufferSourceNode;
  gain: GainNode;
}

/** Plays the stand-in tones that chips ask for. */
export class Speakers {
  private context: AudioContext | undefined;
  private readonly voices = new Map<string, Voice>();

  play(cue: SoundCue, listener: Vec3): void {
    // A browser makes no sound before the first click or key.
    if (!navigator.userActivation.hasBeenActive) return;
    const context = (this.context ??= new AudioContext());
    if (cue.starts) this.voices.get(cue.id)?.source.stop();
    const voice =
      cue.starts && this.voices.size < MAX_VOICES
        ? this.start(context, cue)
        : this.voices.get(cue.id);
    if (!voice) return;
    const distance = length(subtract(cue.pos, listener));
    voice.gain.gain.value = (LOUDEST * cue.volume) / (1 + distance / (HALF_DISTANCE * cue.reach));
    voice.source.detune.value = 1200 * Math.log2(cue.pitch);
  }

  private start(context: AudioContext, { id, path, pitch }: SoundCue): Voice {
    const { hertz, seconds, isNoise } = toneFor(path);
    const end = context.currentTime + seconds / pitch;
    const source = isNoise
      ? new AudioBufferSourceNode(context, { buffer: noise(context), loop: true })
      : new OscillatorNode(context, { type: "triangle", frequency: hertz });
    const [fade, gain] = [new GainNode(context), new GainNode(context)];
    fade.gain.setValueAtTime(1, context.currentTime).exponentialRampToValueAtTime(0.01, end);
    source.connect(fade).connect(gain).connect(context.destination);
    source.start();
    source.stop(end);
    const voice = { source, gain };
    this.voices.set(id, voice);
    source.onended = () => this.voices.get(id) === voice && this.voices.delete(id);
    return voice;
  }
}

function noise({ sampleRate }: AudioContext): AudioBuffer {
  const buffer = new AudioBuffer({ sampleRate, length: sampleRate / 4 });
  buffer.copyToChannel(
    Float32Array.from({ length: buffer.length }, () => 2 * Math.random() - 1),
    0,
  );
  return buffer;
}
