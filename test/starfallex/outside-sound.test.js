import { describe, expect, test } from "vitest";
import { standInFor } from "../../src/world/sound-stand-ins";
import { printedBy, runChip, sandbox } from "../sandbox";

const LOOP = `--@server\nlocal s = sound.create(chip(), "synth/sine.wav")`;

/** Every cue, from the chip's start on. */
async function cuesOf(code, ticks) {
  const world = (await sandbox()).run(code);
  const cues = [...world.frame.sounds];
  for (let tick = 0; tick < ticks; tick++) cues.push(...world.ticks(1).frame.sounds);
  expect(world.errors).toEqual([]);
  return cues;
}

describe("Sound", () => {
  test("one tick's changes make one cue", async () => {
    const cues = await cuesOf(
      `${LOOP} s:play() s:setPitch(200) s:setVolume(0.5) s:setSoundLevel(95)`,
      5,
    );
    expect(cues).toMatchObject([{ starts: true, loops: true, pitch: 2, volume: 0.5, reach: 10 }]);
  });

  test("pitch and volume fade, and a fade-out ends it", async () => {
    const cues = await cuesOf(`${LOOP} s:play() s:setPitch(200, 0.3) s:stop(0.3)`, 30);
    expect(cues[10].pitch).toBeCloseTo(1.5);
    expect(cues[10].volume).toBeCloseTo(0.5);
    expect(cues.at(-1).ends).toBe(true);
  });

  test("a loop goes on, follows its entity, and ends with its chip", async () => {
    const world = (await sandbox()).run(
      `${LOOP} s:play() timer.simple(2, function() print(s:isPlaying()) end)`,
    );
    expect(world.seconds(2.1).printed).toEqual(["true"]);
    world.send({ type: "place", key: "chip", pose: { pos: [5, 6, 70] }, isHeld: true });
    expect(world.frame.sounds).toMatchObject([{ pos: [5, 6, 70], starts: false }]);
    expect(world.send({ type: "remove", key: "chip" }).frame.sounds).toMatchObject([
      { ends: true },
    ]);
  });

  test("emitted sounds play from a place, and stopSound ends the one it names", async () => {
    const cues = await cuesOf(
      `--@server
       sound.emitSound("a.wav", Vector(1, 2, 3), 75, 50, 0.25) chip():emitSound("b.wav") chip():emitSound("c.wav", 0)
       timer.simple(0.1, function() chip():stopSound("b.wav") end)`,
      10,
    );
    expect(cues).toMatchObject([
      { pos: [1, 2, 3], pitch: 0.5, volume: 0.25 },
      { path: "b.wav" },
      { path: "c.wav", pos: undefined },
      { path: "b.wav", ends: true },
    ]);
  });

  test("creation is limited, and destroy makes room", async () => {
    const code = `${LOOP} s:setDSP(200) print(s:getDSP(), s:getSoundLevel(), sounds.soundsLeft(), sound.emitSoundsLeft(), sound.exists("a.wav"))
      timer.create("", 0.15, 25, function() if sound.canCreate() then sound.create(chip(), "a.wav") end end)
      timer.simple(5, function() print(sound.soundsLeft()) s:destroy() print(sound.soundsLeft(), (pcall(s.play, s))) end)`;
    expect(await printedBy(code, { ticks: 340 })).toEqual([
      "133\t75\t4\t200\ttrue",
      "0",
      "1\tfalse",
    ]);
  });
});

describe("Bass", () => {
  const withSong = (flags, body) =>
    `--@client\nbass.loadFile("sound/music/a.mp3", "${flags}", function(b, code, name) ${body} end)`;

  test("keeps time through pitch, pauses, jumps and its end", async () => {
    const body = `
      local function show() print(b:getState(), math.round(b:getTime(), 1), b:isPlaying(), b:isPaused(), b:isStopped()) end
      print(code, b:getLength(), b:getFileName(), #b:getFFT(1), b:getLevels()) show() b:setPitch(2) b:play()
      timer.simple(1, function() b:pause() end)
      timer.simple(1.5, function() show() b:setTime(15) b:play() show() end)
      timer.simple(2.5, function() show() b:setLooping(true) b:setTime(15) b:play() end)
      timer.simple(3.5, function() show() b:stop() print(b:isValid(), bass.soundsLeft(), (pcall(b.play, b))) end)`;
    expect(await printedBy(withSong("3d noplay", body), { ticks: 250 })).toEqual([
      "0\t16\tsound/music/a.mp3\t0\t0\t0",
      "0\t0\tfalse\tfalse\ttrue",
      "2\t2\tfalse\ttrue\tfalse",
      "1\t15\ttrue\tfalse\tfalse",
      "0\t16\tfalse\tfalse\ttrue",
      "1\t1\ttrue\tfalse\tfalse",
      "false\t20\tfalse",
    ]);
  });

  test("fades with distance, and ends when destroyed", async () => {
    const body = `b:setPos(player():getEyePos() + Vector(600, 0, 0)) b:setFade(100, 1100) b:setVolume(2)
      print(b:getPos():getDistance(player():getEyePos()), b:getFadeMultiplier(), b:getVolume(), b:getFade())
      timer.simple(0.05, function() b:destroy() end)`;
    expect(await printedBy(withSong("3d", body))).toEqual(["600\t0.25\t2\t100\t1100\ttrue"]);
    expect(await cuesOf(withSong("3d", body), 9)).toMatchObject([
      { starts: true, volume: 0.5 },
      { ends: true },
    ]);
  });

  test("a 2D sound needs a HUD or a grant, and can be panned", async () => {
    const code = withSong("", "b:setPan(-1)");
    const world = await runChip(code);
    expect(world.errors).toEqual([expect.stringContaining("bass.play2D: No HUD connected")]);
    world.send({ type: "grant", key: "chip", permission: "bass.play2D", isGranted: true });
    expect(world.run(code).ticks(1).frame.sounds).toMatchObject([{ pan: -1, pos: undefined }]);
  });

  test("a synth stand-in has the pitch of its name", async () => {
    const code = `--@client\nbass.loadFile("sound/synth/sine_880.wav", "3d", function(b)
      local fft, best = b:getFFT(4), 1
      for i = 1, #fft do if fft[i] > fft[best] then best = i end end print(math.round((best - 1) * 22050 / #fft / 10)) end)`;
    expect(await printedBy(code)).toEqual(["88"]);
  });
});

test.each([
  "buttons/button24.wav",
  "garrysmod/content_downloaded.wav",
  "physics/metal/canister_scrape_smooth_loop1.wav",
  "ui/buttonrollover.wav",
  "weapons/underwater_explode3.wav",
  "npc/scanner/scanner_nearmiss1.wav",
  "acf_extra/airfx/hominglockaquired1.wav",
  "vehicles/v8/v8_idle_loop1.wav",
  "music/hl2_song3.mp3",
  "synth/white_noise.wav",
])("the stand-in for %s can be heard, and does not clip", (path) => {
  const { at, seconds, loops } = standInFor(path);
  const peak = Math.max(
    ...Array.from({ length: 4999 }, (_, i) => Math.abs(at((i / 4999) * seconds))),
  );
  expect(peak).toBeGreaterThan(0.2);
  expect(peak).toBeLessThanOrEqual(1);
  expect(loops).toBe(/loop|synth/.test(path));
});
