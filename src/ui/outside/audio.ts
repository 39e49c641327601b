import { eyePosition, type Entity } from "../../world/entity";
import { length, subtract } from "../../world/geometry";
import { TICKS_BETWEEN_CUES, type SoundCue } from "../../world/sounds";
import type { Clips } from "./clips";

const LOUDNESS = 0.3;
/** No chip can make a sound louder than this many times normal. */
const MAX_VOLUME = 3;
/** At this distance, an ordinary sound has half its volume. */
const HALF_DISTANCE = 600;
/** Nearer than this, a sound is hardly to one side. */
const NEAR = 60;
const MAX_VOICES = 32;
/** Seconds in which a change takes most of its effect. A sudden one would click. */
const GLIDE = 0.005;

interface Voice {
  cue: SoundCue;
  cuedAt: number;
  /** Absent once it has played to its end. */
  nodes?: { source: AudioBufferSourceNode; gain: GainNode; panner: StereoPannerNode };
}

/** Plays what the simulation cues, as one player would hear it. */
export class Speakers {
  private output: DynamicsCompressorNode | undefined;
  private readonly voices = new Map<string, Voice>();

  constructor(private readonly clips: Clips) {}

  /** Call for every tick. A sound that is no longer cued, such as another player's, ends. */
  follow(cues: SoundCue[], tick: number, listener: Entity): void {
    // A browser makes no sound before the first click or key.
    if (!navigator.userActivation.hasBeenActive) return;
    for (const cue of cues) {
      if (cue.starts || cue.ends) this.end(cue.id);
      if (cue.ends) continue;
      const voice = this.voices.get(cue.id) ?? this.start(cue, listener);
      if (voice) Object.assign(voice, { cue, cuedAt: tick });
    }
    for (const [id, voice] of this.voices) {
      if (tick > voice.cuedAt + TICKS_BETWEEN_CUES) this.end(id);
      else if (voice.nodes) adjust(voice.nodes, voice.cue, listener);
    }
  }

  silence(): void {
    for (const id of this.voices.keys()) this.end(id);
  }

  private start(cue: SoundCue, listener: Entity): Voice | undefined {
    const sounding = [...this.voices.values()].filter(({ nodes }) => nodes).length;
    const buffer = sounding < MAX_VOICES ? this.clips.bufferFor(cue) : undefined;
    if (!buffer) return undefined;
    const output = (this.output ??= createOutput());
    const { context } = output;
    const { volume, pan } = heardBy(listener, cue);
    const source = new AudioBufferSourceNode(context, {
      buffer,
      loop: cue.loops,
      playbackRate: cue.pitch,
    });
    const gain = new GainNode(context, { gain: volume });
    const panner = new StereoPannerNode(context, { pan });
    const voice: Voice = { cue, cuedAt: 0, nodes: { source, gain, panner } };
    source.connect(gain).connect(panner).connect(output);
    source.onended = () => {
      panner.disconnect();
      voice.nodes = undefined;
    };
    source.start(0, cue.offset);
    this.voices.set(cue.id, voice);
    return voice;
  }

  private end(id: string): void {
    const nodes = this.voices.get(id)?.nodes;
    this.voices.delete(id);
    if (!nodes) return;
    const now = nodes.gain.context.currentTime;
    nodes.gain.gain.setTargetAtTime(0, now, GLIDE);
    nodes.source.stop(now + 5 * GLIDE);
  }
}

/** Many sounds at once are squeezed, where they would clip. */
function createOutput(): DynamicsCompressorNode {
  const context = new AudioContext();
  const limiter = new DynamicsCompressorNode(context, { threshold: -6, knee: 6 });
  limiter.connect(context.destination);
  return limiter;
}

function heardBy(
  listener: Entity,
  { pos, reach, volume, pan }: SoundCue,
): { volume: number; pan: number } {
  const loudness = LOUDNESS * Math.min(volume, MAX_VOLUME);
  if (!pos) return { volume: loudness, pan };
  const offset = subtract(pos, eyePosition(listener));
  const distance = length(offset);
  const yaw = (listener.ang[1] * Math.PI) / 180;
  const rightward = offset[0] * Math.sin(yaw) - offset[1] * Math.cos(yaw);
  return {
    volume: loudness / (1 + (reach ? distance / (HALF_DISTANCE * reach) : 0)),
    pan: (0.8 * rightward) / (distance + NEAR),
  };
}

function adjust(
  { source, gain, panner }: NonNullable<Voice["nodes"]>,
  cue: SoundCue,
  listener: Entity,
): void {
  const { volume, pan } = heardBy(listener, cue);
  const now = source.context.currentTime;
  source.loop = cue.loops;
  source.playbackRate.value = cue.pitch;
  gain.gain.setTargetAtTime(volume, now, GLIDE);
  panner.pan.setTargetAtTime(pan, now, GLIDE);
}
