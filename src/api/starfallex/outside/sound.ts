import { Burst } from "../../../chip/burst";
import { libraryError } from "../../../chip/failure";
import type { Instance } from "../../../chip/instance";
import { Handle, t } from "../../../lua";
import { secondsAt } from "../../../world/clock";
import { clamp, type Vec3 } from "../../../world/geometry";
import { standInFor } from "../../../world/sound-stand-ins";
import { NORMAL_LEVEL, reachAt } from "../../../world/sounds";
import { aliases, api, label } from "../../core/declare";
import { isTutorial } from "../../core/dialect";
import { entity, findEntity } from "../../core/entities";
import { ADMIN, demand, demandPrivilege } from "../../core/permissions";
import { perOwner } from "../../core/state";
import { VECTOR } from "../../core/tuples";
import { ObjectType } from "../../core/types";
import { Allowance } from "./allowance";
import { playingVoices, Voice, type Mix } from "./voice";

const GENERATED = "The sound is a generated stand-in, chosen by its path.";
const NORMAL_PITCH = 100;
const SOUND_COST = 2000;
const MAX_PATH_LENGTH = 260;

const emitBurst = perOwner((host) => new Burst("sound", 200, 180, () => secondsAt(host.tick)));
const createBurst = perOwner((host) => new Burst("sounds", 5, 10, () => secondsAt(host.tick)));
const sounds = new Allowance("sounds", 20);

/** `clamp`, where NaN gives the least. */
export const within = (value: number, least: number, most: number): number =>
  clamp(value, least, most) || Math.max(least, 0);

export function checkSoundPath(path: string): string {
  if (path.length > MAX_PATH_LENGTH) throw libraryError("Sound path too long!");
  if (/["?]/.test(path)) throw libraryError("Sound path contains invalid characters!");
  return path;
}

/** A number that moves steadily to a new value. */
class Fader {
  private from = 0;
  private start = 0;
  private end = 0;

  constructor(private target: number) {}

  at(time: number): number {
    if (time >= this.end) return this.target;
    return this.from + ((this.target - this.from) * (time - this.start)) / (this.end - this.start);
  }

  moveTo(target: number, now: number, seconds = 0): void {
    const end = now + within(seconds, 0, 1e6);
    Object.assign(this, { from: this.at(now), target, start: now, end });
  }
}

/** An entity, which the sound follows and ends with, or a fixed place. */
type Source = { pos: Vec3; id?: number };

class Sound extends Voice {
  readonly volume = new Fader(1);
  readonly pitch = new Fader(NORMAL_PITCH);
  /** In decibels. At 0 it is heard everywhere. */
  level = NORMAL_LEVEL;
  effect = 0;
  isDestroyed = false;
  private readonly fadeOut = new Fader(1);

  constructor(
    chip: Instance,
    path: string,
    readonly source: Source,
    readonly isEmitted = false,
  ) {
    const { seconds, loops } = standInFor(checkSoundPath(path));
    super(chip, { path, seconds, loops });
  }

  protected get mix(): Mix {
    const { time } = this.chip;
    const isPlaced = this.level > 0;
    return {
      volume: this.volume.at(time) * this.fadeOut.at(time),
      pitch: Math.max(this.pitch.at(time), 1) / NORMAL_PITCH,
      pos: isPlaced ? this.source.pos : undefined,
      reach: isPlaced ? reachAt(this.level) : undefined,
      pan: 0,
    };
  }

  play(): void {
    const { chip } = this;
    if (chip.realm === "client") demand(chip, "PLAY_CLIENT_SOUNDS");
    if (this.isEmitted || isTutorial(chip)) emitBurst(chip).take(1);
    this.fadeOut.moveTo(1, chip.time);
    if (this.loops && this.isPlaying) this.refresh();
    else this.playFrom(0);
  }

  stop(seconds: number): void {
    if (seconds > 0) this.fadeOut.moveTo(0, this.chip.time, seconds);
    else this.pause();
  }

  override tick(): void {
    const { id } = this.source;
    const isGone = id !== undefined && !findEntity(this.chip.host, id);
    if (isGone || this.fadeOut.at(this.chip.time) === 0) this.pause();
    else super.tick();
  }
}

const SOUND = new ObjectType("Sound");
const self = t.kind("Sound", (value) => {
  if (!SOUND.includes(value)) return t.MISMATCH;
  const sound = (value as Handle<Sound>).target;
  if (sound.isDestroyed) throw libraryError("Sound is not valid.");
  return sound;
})("self");
const fade = t.optional(t.number("fadeSeconds"), 0);

export const emitParams = [
  label("path"),
  t.optional(t.number("level"), NORMAL_LEVEL),
  t.optional(t.number("pitch"), NORMAL_PITCH),
  t.optional(t.number("volume"), 1),
] as const;

export function emit(
  chip: Instance,
  source: Source,
  path: string,
  level: number,
  pitch: number,
  volume: number,
): void {
  const sound = new Sound(chip, path, source, true);
  sound.level = within(level, 0, 511);
  sound.pitch.moveTo(within(pitch, 0, 255), chip.time);
  sound.volume.moveTo(within(volume, 0, 1), chip.time);
  sound.play();
}

const soundsLeft = (chip: Instance): number => Math.min(sounds.left(chip), createBurst(chip).left);

const functions = [
  api("sound.create", {
    doc: "Makes a sound that comes from an entity.",
    differs: GENERATED,
    params: [entity("entity"), label("path")],
    returns: "Sound",
    cost: SOUND_COST,
    run(chip, source, path) {
      const sound = new Sound(chip, path, source);
      // The tutorial's Starfall needs a permission to play, and has no limit on creation.
      if (!isTutorial(chip)) {
        createBurst(chip).take(1);
        sounds.take(chip);
      }
      return SOUND.adopt(new Handle(sound));
    },
  }),
  api("sound.emitSound", {
    doc: "Plays a sound once from a place. A pitch of 100 is normal.",
    differs: GENERATED,
    params: [emitParams[0], VECTOR.param("position"), emitParams[1], emitParams[2], emitParams[3]],
    cost: SOUND_COST,
    run: (chip, path, pos, ...rest) => emit(chip, { pos }, path, ...rest),
  }),
  api("sound.duration", {
    doc: "Returns how many seconds a sound lasts.",
    differs: GENERATED,
    params: [label("path")],
    returns: "number",
    cost: SOUND_COST,
    run: (_, path) => standInFor(path.slice(0, MAX_PATH_LENGTH)).seconds,
  }),
  api("sound.exists", {
    doc: "Tells whether there is such a sound.",
    differs: "Any path that ends in .wav, .mp3 or .ogg has a stand-in, and so exists.",
    params: [t.string("path")],
    returns: "boolean",
    run: (_, path) => /^\.(?:wav|mp3|ogg)$/i.test(path.slice(-4)),
  }),
  api("sound.canCreate", {
    doc: "Tells whether `sound.create` would stay within its limits now.",
    params: [],
    returns: "boolean",
    run: (chip) => soundsLeft(chip) >= 1,
  }),
  api("sound.soundsLeft", {
    doc: "Returns how many sounds could be created now.",
    params: [],
    returns: "number",
    run: soundsLeft,
  }),
  api("sound.canEmitSound", {
    doc: "Tells whether a sound could be emitted now.",
    params: [],
    returns: "boolean",
    run: (chip) => emitBurst(chip).left >= 1,
  }),
  api("sound.emitSoundsLeft", {
    doc: "Returns how many sounds could be emitted now.",
    params: [],
    returns: "number",
    run: (chip) => emitBurst(chip).left,
  }),
];

export const soundLibrary = [
  ...functions,
  ...aliases(
    functions,
    Object.fromEntries(functions.map(({ name }) => [name.replace("sound.", "sounds."), name])),
  ),
  api("Entity:emitSound", {
    doc: "Plays a sound once from the entity. A pitch of 100 is normal.",
    permission: "entities.emitSound",
    differs: GENERATED,
    params: [entity("self"), ...emitParams],
    cost: SOUND_COST,
    run(chip, source, ...rest) {
      if (chip.entity.owner !== ADMIN && !isTutorial(chip))
        demandPrivilege(chip, "entities.emitSound", source);
      emit(chip, source, ...rest);
    },
  }),
  api("Entity:stopSound", {
    doc: "Stops a sound that this chip emitted from the entity.",
    params: [entity("self"), label("path")],
    cost: SOUND_COST,
    run(chip, { id }, path) {
      for (const voice of playingVoices(chip)) {
        const isHere = voice instanceof Sound && voice.isEmitted && voice.source.id === id;
        if (isHere && voice.recording.path === path) voice.pause();
      }
    },
  }),
  api("Sound:play", {
    doc: "Plays it from the start. A loop that is playing carries on.",
    permission: "PLAY_CLIENT_SOUNDS",
    params: [self],
    cost: SOUND_COST,
    run: (_, sound) => sound.play(),
  }),
  api("Sound:stop", {
    doc: "Stops it, at once or after fading out.",
    params: [self, fade],
    cost: SOUND_COST,
    run: (_, sound, seconds) => sound.stop(seconds),
  }),
  api("Sound:destroy", {
    doc: "Stops it for good, and makes room for another.",
    params: [self],
    cost: SOUND_COST,
    run(chip, sound) {
      sound.pause();
      sound.isDestroyed = true;
      if (!isTutorial(chip)) sounds.free(sound.chip);
    },
  }),
  api("Sound:isPlaying", {
    doc: "Tells whether it is playing.",
    params: [self],
    returns: "boolean",
    run: (_, sound) => sound.isPlaying,
  }),
  api("Sound:setVolume", {
    doc: "Sets the volume, from 0 to 1.",
    params: [self, t.number("volume"), fade],
    cost: SOUND_COST,
    run(chip, sound, volume, seconds) {
      sound.volume.moveTo(within(volume, 0, 1), chip.time, Math.abs(seconds));
      sound.refresh();
    },
  }),
  api("Sound:setPitch", {
    doc: "Sets the pitch, from 0 to 255, where 100 is normal.",
    params: [self, t.number("pitch"), fade],
    cost: SOUND_COST,
    run(chip, sound, pitch, seconds) {
      sound.pitch.moveTo(within(pitch, 0, 255), chip.time, seconds);
      sound.refresh();
    },
  }),
  api("Sound:setSoundLevel", {
    doc: "Sets how far it carries, in decibels. At 0 it is heard everywhere.",
    params: [self, t.number("level")],
    cost: SOUND_COST,
    run(_, sound, level) {
      sound.level = within(level, 0, 511);
      sound.refresh();
    },
  }),
  api("Sound:getSoundLevel", {
    doc: "Returns how far it carries, in decibels.",
    params: [self],
    returns: "number",
    run: (_, sound) => sound.level,
  }),
  api("Sound:setDSP", {
    doc: "Chooses an effect, such as an echo, from 0 to 133.",
    differs: "The number is kept, but the effect is not heard.",
    params: [self, t.number("effect")],
    run: (_, sound, effect) => void (sound.effect = Math.trunc(within(effect, 0, 133))),
  }),
  api("Sound:getDSP", {
    doc: "Returns the number of its effect.",
    params: [self],
    returns: "number",
    run: (_, sound) => sound.effect,
  }),
];
