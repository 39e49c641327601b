import { libraryError } from "../../../chip/failure";
import type { Instance } from "../../../chip/instance";
import type { WebQuery } from "../../../chip/web";
import {
  charge,
  Handle,
  LuaTable,
  reserve,
  t,
  utf8Bytes,
  type LuaFunction,
  type LuaValue,
  type Results,
} from "../../../lua";
import { bounded, clamp, WORLD_EXTENT } from "../../../world/geometry";
import { standInFor } from "../../../world/sound-stand-ins";
import { api, approximate, label, onlyOn, type Declaration } from "../../core/declare";
import { demand, demandPrivilege } from "../../core/permissions";
import { perChip } from "../../core/state";
import { VECTOR } from "../../core/tuples";
import { ObjectType } from "../../core/types";
import { Allowance } from "./allowance";
import { Channel, hasFlag, SAMPLES_PER_SECOND } from "./channel";
import { readGameFile } from "./file";
import { callBackLater } from "./later";
import { checkSoundPath, within } from "./sound";
import { spectrumOf } from "./spectrum";
import { requestUrl } from "./web";

const MAX_URL_LENGTH = 2000;
const MAX_FLAGS_LENGTH = 256;
const CHANGE_COST = 1000;
const COST_PER_SAMPLE = 12;
/** 20 ms of sound. */
const LEVEL_SAMPLES = 882;
const SMALLEST_FFT = 256;
const MAX_FFT_CHOICE = 7;
const [STOPPED, PLAYING, PAUSED] = [0, 1, 2];
const CANNOT_OPEN = [undefined, 2, "BASS_ERROR_FILEOPEN"];
const CANNOT_DECODE = [undefined, 41, "BASS_ERROR_FILEFORM"];

const channels = new Allowance("bass sounds", 20);
/** Kept here so that what they hold counts as the chip's memory. */
const waiting = perChip(() => new Set<{ callback: LuaFunction }>());

const BASS = new ObjectType("Bass");
const anyChannel = BASS.handleParam<Channel>()("self");
const self = t.kind("Bass", (value) => {
  if (!BASS.includes(value)) return t.MISMATCH;
  const channel = (value as Handle<Channel>).target;
  if (!channel.isValid) throw libraryError("Sound is not valid.");
  return channel;
})("self");

function checkLoad(chip: Instance, flags: string): void {
  if (flags.length > MAX_FLAGS_LENGTH) throw libraryError("The flags are too long!");
  demand(chip, "PLAY_CLIENT_SOUNDS");
  if (!hasFlag(flags, "3d")) demandPrivilege(chip, "bass.play2D");
  channels.check(chip);
}

function opened(channel: Channel): LuaValue[] {
  if (!hasFlag(channel.flags, "noplay")) channel.play();
  return [BASS.adopt(new Handle(channel)), 0, ""];
}

function failed(chip: Instance, reason: LuaValue[]): LuaValue[] {
  channels.free(chip);
  return reason;
}

function decode(
  chip: Instance,
  query: WebQuery<"audio">,
  flags: string,
  callback: LuaFunction,
): void {
  const held = { callback };
  const clip = requestUrl(chip, query, (audio) => {
    waiting(chip).delete(held);
    chip.callBack(callback, () => {
      if ("error" in audio) return failed(chip, audio.isUnreadable ? CANNOT_DECODE : CANNOT_OPEN);
      reserve(audio.samples.byteLength);
      const recording = { path: query.url, seconds: audio.seconds, loops: false, clip };
      return opened(new Channel(chip, recording, flags, !query.content, audio));
    });
  });
  waiting(chip).add(held);
}

function loadFile(chip: Instance, path: string, flags: string, callback: LuaFunction): void {
  if (!/^data[\\/]/i.test(path)) {
    const recording = { path, seconds: standInFor(path).seconds, loops: false };
    return callBackLater(chip, callback, () => opened(new Channel(chip, recording, flags, false)));
  }
  const content = readGameFile(chip, path)?.slice();
  if (content) decode(chip, { url: path, as: "audio", content }, flags, callback);
  else callBackLater(chip, callback, () => failed(chip, CANNOT_OPEN));
}

function stateOf(channel: Channel): number {
  return channel.isPlaying ? PLAYING : channel.isPaused ? PAUSED : STOPPED;
}

function getter(
  name: string,
  returns: string,
  doc: string,
  read: (channel: Channel) => Results,
): Declaration {
  return api(`Bass:${name}`, {
    doc,
    returns,
    params: [self],
    cost: 100,
    run: (_, channel) => read(channel),
  });
}

function setter<const Params extends readonly t.Param[]>(
  name: string,
  doc: string,
  params: Params,
  change: (channel: Channel, ...values: t.Arguments<Params>) => unknown,
): Declaration {
  return api<readonly [typeof self, ...t.Param[]]>(`Bass:${name}`, {
    doc,
    params: [self, ...params],
    cost: CHANGE_COST,
    run(_, channel, ...values) {
      change(channel, ...(values as t.Arguments<Params>));
      channel.refresh();
    },
  });
}

function destroy(channel: Channel): void {
  channel.pause();
  channel.isValid = false;
  if (channel.chip.isRunning) channels.free(channel.chip);
}

function spectrum(channel: Channel, choice: number): LuaTable {
  if (!channel.isPlaying) return new LuaTable();
  const size = SMALLEST_FFT << within(choice, 0, MAX_FFT_CHOICE);
  charge(4 * COST_PER_SAMPLE * size);
  reserve(4 * size);
  return LuaTable.list(spectrumOf(channel.upcoming(size)));
}

function levels(channel: Channel): number[] {
  if (!channel.isPlaying) return [0, 0];
  charge(COST_PER_SAMPLE * LEVEL_SAMPLES);
  const peak = channel
    .upcoming(LEVEL_SAMPLES)
    .reduce((most, one) => Math.max(most, Math.abs(one)), 0);
  return [peak, peak];
}

const loadParams = [t.string("flags"), t.func("callback")] as const;

export const bassLibrary = onlyOn("client", [
  api("bass.loadFile", {
    doc: "Opens a sound file, and calls back with a Bass, or with nil, an error's number and its name. Flags: 3d, noplay.",
    permission: "bass.play2D",
    differs:
      "The game's own sounds are generated stand-ins. Files that chips wrote are really played.",
    params: [label("path"), ...loadParams],
    cost: 20_000,
    run(chip, path, flags, callback) {
      checkLoad(chip, flags);
      loadFile(chip, checkSoundPath(path), flags, callback);
      channels.take(chip);
    },
  }),
  api("bass.loadURL", {
    doc: "Like `bass.loadFile`, for a sound on the web.",
    permission: "bass.play2D",
    differs: "The user must allow the host. The whole file loads first, so endless streams fail.",
    params: [label("url"), ...loadParams],
    run(chip, url, flags, callback) {
      if (url.length > MAX_URL_LENGTH) throw libraryError("URL is too long!");
      checkLoad(chip, flags);
      decode(chip, { url, as: "audio" }, flags, callback);
      channels.take(chip);
    },
  }),
  api("bass.soundsLeft", {
    doc: "Returns how many more sounds may be opened.",
    params: [],
    returns: "number",
    run: (chip) => channels.left(chip),
  }),
  api("Bass:isValid", {
    doc: "Tells whether it can still be used.",
    params: [anyChannel],
    returns: "boolean",
    run: (_, channel) => channel.isValid,
  }),
  api("Bass:getFFT", {
    doc: "Returns the strength of each frequency up to 22,050 Hz, in 128 × 2^size steps. It is empty unless playing.",
    differs: "A loaded file is analysed at half the rate, so little shows above 11,025 Hz.",
    params: [self, t.number("size")],
    returns: "table",
    run: (_, channel, size) => spectrum(channel, size),
  }),
  setter("play", "Plays it from where it is, or after its end, from the start.", [], (channel) =>
    channel.play(),
  ),
  setter("pause", "Stops it where it is.", [], (channel) => {
    channel.isPaused ||= channel.isPlaying;
    channel.pause();
  }),
  setter("stop", "Stops it for good, and makes room for another.", [], destroy),
  setter("destroy", "The same as `Bass:stop`.", [], destroy),
  setter(
    "setVolume",
    "Sets the volume, from 0 to 10, where 1 is normal.",
    [t.number("volume")],
    (channel, volume) => (channel.volume = within(volume, 0, 10)),
  ),
  setter(
    "setPitch",
    "Sets the speed, from 0 to 100, where 1 is normal.",
    [t.number("pitch")],
    (channel, pitch) => (channel.pitch = within(pitch, 0, 100)),
  ),
  setter(
    "setPos",
    "Sets where a 3D sound comes from.",
    [VECTOR.param("position")],
    (channel, pos) => (channel.pos = bounded(pos, WORLD_EXTENT)),
  ),
  setter("setLooping", "Sets whether it repeats.", [t.truthy("loops")], (channel, loops) =>
    channel.setLooping(loops),
  ),
  setter("setTime", "Jumps to a time, in seconds.", [t.number("seconds")], (channel, time) =>
    channel.seek(within(time, 0, channel.recording.seconds)),
  ),
  setter(
    "setPan",
    "Moves a 2D sound from -1 at the left to 1 at the right.",
    [t.number("pan")],
    (channel, pan) => {
      if (channel.is3D) throw libraryError("You cannot set the pan of a 3D Bass Object!");
      channel.pan = clamp(pan, -1, 1) || 0;
    },
  ),
  setter(
    "setFade",
    "Sets the distances at which a 3D sound starts to fade, and has faded.",
    [t.number("near"), t.number("far"), t.optional(t.boolean("isSimple"), true)],
    (channel, least, most, isSimple) => {
      if (!channel.is3D) throw libraryError("Can't set the fade of 2D sounds");
      const near = within(least, 50, 1000);
      const far = isSimple ? within(most, near, 20_000) : within(most, 5000, 200_000);
      channel.fade = { near, far, isSimple };
    },
  ),
  approximate(
    "The numbers are kept, but the sound is the same in all directions.",
    setter(
      "set3DCone",
      "Sets the cone in which a 3D sound is loudest.",
      [t.number("inner"), t.number("outer"), t.number("outerVolume")],
      (channel, ...cone) => {
        if (!channel.is3D)
          throw libraryError("You cannot set the cone of a Bass Object that isn't 3D!");
        channel.cone = cone;
      },
    ),
  ),
  getter(
    "get3DCone",
    "number, number, number",
    "Returns what `Bass:set3DCone` set.",
    ({ cone }) => [...cone],
  ),
  getter("getVolume", "number", "Returns the volume, before any fading.", ({ volume }) => volume),
  getter("getPitch", "number", "Returns the speed.", ({ pitch }) => pitch),
  getter("getPan", "number", "Returns the pan.", ({ pan }) => pan),
  getter("getPos", "Vector", "Returns where it comes from.", ({ pos }) => VECTOR.wrap(pos)),
  getter("getFade", "number, number, boolean", "Returns what `Bass:setFade` set.", ({ fade }) => [
    fade.near,
    fade.far,
    fade.isSimple,
  ]),
  getter(
    "getFadeMultiplier",
    "number",
    "Returns how much of its volume simple fading leaves.",
    (channel) => (channel.fade.isSimple ? channel.fadeMultiplier : 1),
  ),
  getter(
    "getLength",
    "number",
    "Returns its length in seconds.",
    ({ recording }) => recording.seconds,
  ),
  getter(
    "getBufferedTime",
    "number",
    "Returns how many seconds have loaded: all of them.",
    ({ recording }) => recording.seconds,
  ),
  getter("getTime", "number", "Returns how many seconds in it is.", ({ offset }) => offset),
  getter("getFileName", "string", "Returns its path or URL.", ({ recording }) =>
    utf8Bytes(recording.path),
  ),
  getter("getFlags", "string", "Returns the flags that it was opened with.", ({ flags }) => flags),
  getter("getState", "number", "Returns its state, from GMOD_CHANNEL.", stateOf),
  getter("isPlaying", "boolean", "Tells whether it is playing.", ({ isPlaying }) => isPlaying),
  getter(
    "isPaused",
    "boolean",
    "Tells whether it is paused.",
    (channel) => stateOf(channel) === PAUSED,
  ),
  getter(
    "isStopped",
    "boolean",
    "Tells whether it is yet to start, or has ended.",
    (channel) => stateOf(channel) === STOPPED,
  ),
  getter(
    "isStalled",
    "boolean",
    "Tells whether it is waiting for data, which it never is.",
    () => false,
  ),
  getter("isLooping", "boolean", "Tells whether it repeats.", ({ loops }) => loops),
  getter("isOnline", "boolean", "Tells whether it came from a URL.", ({ isOnline }) => isOnline),
  getter("is2D", "boolean", "Tells whether it comes from no place.", ({ is3D }) => !is3D),
  getter("is3D", "boolean", "Tells whether it comes from a place.", ({ is3D }) => is3D),
  getter("get3DEnabled", "boolean", "The same as `Bass:is3D`.", ({ is3D }) => is3D),
  getter(
    "isBlockStreamed",
    "boolean",
    "Tells whether a URL was opened without the noblock flag.",
    ({ isOnline, flags }) => {
      if (!isOnline) throw libraryError("The Bass Object isn't playing an online audio stream!");
      return !hasFlag(flags, "noblock");
    },
  ),
  getter(
    "getAverageBitRate",
    "number",
    "Returns the file's kilobits for each second.",
    ({ audio }) =>
      audio ? (8 * audio.bytes) / audio.seconds / 1000 : (16 * SAMPLES_PER_SECOND) / 1000,
  ),
  approximate(
    "Left and right are the same.",
    getter("getLevels", "number, number", "Returns the left and right peaks, from 0 to 1.", levels),
  ),
  approximate(
    "It is always 44100.",
    getter(
      "getSamplingRate",
      "number",
      "Returns the samples in a second.",
      () => SAMPLES_PER_SECOND,
    ),
  ),
  approximate(
    "It is always 16.",
    getter("getBitsPerSample", "number", "Returns the bits in a sample.", () => 16),
  ),
  ...["HTTP", "ID3", "MP4", "Meta", "OGG", "Vendor", "WMA"].map((kind) =>
    approximate(
      "Tags are not read, so it is nil, as for a file with none.",
      getter(`getTags${kind}`, "any", `Returns the file's ${kind} tags.`, () => undefined),
    ),
  ),
]);
