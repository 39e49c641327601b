import { Burst } from "../../../chip/burst";
import type { Instance } from "../../../chip/instance";
import { Handle, t } from "../../../lua";
import { secondsAt } from "../../../world/clock";
import { bounded, clamp, WORLD_EXTENT, type Vec3 } from "../../../world/geometry";
import { toneFor } from "../../../world/sounds";
import { api, label, type Declaration } from "../../core/declare";
import { entity } from "../../core/entities";
import { demand } from "../../core/permissions";
import { perChip, perOwner } from "../../core/state";
import { ObjectType } from "../../core/types";

const GENERATED = "The sound is a generated tone, chosen by its path.";
const NORMAL_LEVEL = 75;
const NORMAL_PITCH = 100;
const SOUND_COST = 2000;

const soundBurst = perOwner((host) => new Burst("sound", 200, 180, () => secondsAt(host.tick)));
const soundCount = perChip(() => ({ made: 0 }));

export class Sound {
  volume = 1;
  pitch = NORMAL_PITCH;
  /** In decibels. */
  level = NORMAL_LEVEL;
  private readonly id: string;
  private endsAt = 0;

  constructor(
    private readonly chip: Instance,
    private readonly path: string,
    private readonly source: { pos: Vec3 },
  ) {
    this.id = `${chip.realm} ${chip.run} ${++soundCount(chip).made}`;
  }

  get isPlaying(): boolean {
    return this.chip.time < this.endsAt;
  }

  play(): void {
    if (this.chip.realm === "client") demand(this.chip, "PLAY_CLIENT_SOUNDS");
    soundBurst(this.chip).take(1);
    this.endsAt = this.chip.time + toneFor(this.path).seconds / this.speed;
    this.cue(true, this.volume);
  }

  stop(): void {
    if (this.isPlaying) this.cue(false, 0);
    this.endsAt = 0;
  }

  change(changes: Partial<Pick<Sound, "volume" | "pitch" | "level">>): void {
    Object.assign(this, changes);
    if (this.isPlaying) this.cue(false, this.volume);
  }

  private get speed(): number {
    return (clamp(this.pitch, 10, 255) || NORMAL_PITCH) / NORMAL_PITCH;
  }

  private cue(starts: boolean, volume: number): void {
    const { id, path, source, speed: pitch } = this;
    const reach = 10 ** (((clamp(this.level, 20, 180) || NORMAL_LEVEL) - NORMAL_LEVEL) / 20);
    const pos = bounded(source.pos, WORLD_EXTENT);
    this.chip.host.playSound({
      id,
      path,
      starts,
      pos,
      volume: clamp(volume, 0, 1) || 0,
      pitch,
      reach,
    });
  }
}

const SOUND = new ObjectType("Sound");
const self = SOUND.handleParam<Sound>()("self");

export const emitParams = [
  label("path"),
  t.optional(t.number("level"), NORMAL_LEVEL),
  t.optional(t.number("pitch"), NORMAL_PITCH),
  t.optional(t.number("volume"), 1),
] as const;

export function emit(
  chip: Instance,
  source: { pos: Vec3 },
  path: string,
  level: number,
  pitch: number,
  volume: number,
): void {
  Object.assign(new Sound(chip, path, source), { level, pitch, volume }).play();
}

function adjuster(name: string, field: "volume" | "pitch" | "level", doc: string): Declaration {
  return api(`Sound:${name}`, {
    doc,
    differs: "It changes at once, with no fade.",
    params: [self, t.number(field)],
    cost: SOUND_COST,
    run: (_, sound, value) => sound.change({ [field]: value }),
  });
}

export const soundLibrary = [
  api("sound.create", {
    doc: "Makes a sound that comes from an entity.",
    differs: GENERATED,
    params: [entity("entity"), label("path")],
    returns: "Sound",
    cost: SOUND_COST,
    run: (chip, source, path) => SOUND.adopt(new Handle(new Sound(chip, path, source))),
  }),
  api("sound.duration", {
    doc: "Returns how many seconds a sound lasts.",
    differs: GENERATED,
    params: [label("path")],
    returns: "number",
    run: (_, path) => toneFor(path).seconds,
  }),
  api("Entity:emitSound", {
    doc: "Plays a sound once from the entity. A pitch of 100 is normal.",
    differs: GENERATED,
    params: [entity("self"), ...emitParams],
    cost: SOUND_COST,
    run: emit,
  }),
  api("Sound:play", {
    doc: "Plays it from the start.",
    params: [self],
    cost: SOUND_COST,
    run: (_, sound) => sound.play(),
  }),
  api("Sound:stop", {
    doc: "Stops it.",
    params: [self],
    cost: SOUND_COST,
    run: (_, sound) => sound.stop(),
  }),
  api("Sound:isPlaying", {
    doc: "Tells whether it is playing.",
    params: [self],
    returns: "boolean",
    run: (_, sound) => sound.isPlaying,
  }),
  adjuster("setVolume", "volume", "Sets the volume, from 0 to 1."),
  adjuster("setPitch", "pitch", "Sets the pitch, where 100 is normal."),
  adjuster("setSoundLevel", "level", "Sets how far it carries, in decibels."),
];
