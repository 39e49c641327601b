import { expect, onTestFinished, test } from "vitest";
import { headlessContext } from "../../src/cli/png";
import { CanvasPainter } from "../../src/draw/canvas-painter";
import { Timeline } from "../../src/sim/replay/timeline";
import { Playback } from "../../src/ui/worker/playback";
import { bundleOf } from "./busy-world";

const PAINTER = `--@client
render.createRenderTarget("bar")
local length = 0
hook.add("render", "", function()
  length = length + 1
  print(length)
  render.selectRenderTarget("bar") render.drawRect(length - 1, 0, 1, 40) render.selectRenderTarget()
  render.setRenderTargetTexture("bar") render.drawTexturedRect(0, 0, 1024, 1024)
end)`;

/** Stands in for the page, and for the wall clock. */
class Watcher {
  now = 0;
  ticks = [];
  restored = [];
  isReading = true;
  painter = new CanvasPainter(headlessContext);

  constructor(timeline) {
    this.playback = new Playback(timeline, () => this.now);
  }

  ask(request) {
    this.playback.take(request);
    return this;
  }

  turn() {
    const progress = structuredClone(this.playback.turn());
    if (!progress) return this;
    const { targets, restored, frames, position } = progress;
    this.position = position;
    if (restored) this.restored.push(restored);
    this.ticks.push(...frames.map(({ tick }) => tick));
    this.sights = (frames.at(-1) ?? restored ?? this).sights;
    for (const update of targets.concat(frames.flatMap((frame) => frame.targets)))
      this.painter.update(update);
    if (this.isReading) this.ask({ isReceipt: true });
    return this.ask({ credit: 100 });
  }

  wait(milliseconds) {
    for (const end = this.now + milliseconds; this.now < end; this.now += 5) this.turn();
    return this;
  }

  get barLength() {
    const picture = this.painter.picture(this.sights.pictures[0].list, 512, 512);
    const { data } = picture.getImageData(0, 20, 512, 1);
    return data.filter((level, at) => at % 4 === 0 && level > 128).length;
  }
}

async function watch() {
  const timeline = await Timeline.start();
  onTestFinished(() => timeline.session.dispose());
  const layout = { entities: [{ id: "chip", type: "screen" }], wires: [] };
  const commands = [
    { type: "build", layout },
    { type: "run", key: "chip", bundle: bundleOf(PAINTER) },
  ];
  return new Watcher(timeline).ask({ player: 1, viewer: 1, commands });
}

const upTo = (count) => Array.from({ length: count }, (_, tick) => tick);

test.each([
  [0, 1],
  [0.1, 2],
  [1, 20],
  [16, 315],
])("at speed %d, 300 ms bring %d ticks, and none is skipped", async (speed, count) => {
  expect((await watch()).ask({ speed }).wait(300).ticks).toEqual(upTo(count));
});

test("fast forward waits for a page that does not keep up", async () => {
  const watcher = Object.assign(await watch(), { isReading: false });
  expect(watcher.ask({ speed: 64 }).wait(3000).ticks.length).toBeLessThan(50);
});

test("going back restores render targets and the console, and can be overtaken", async () => {
  const watcher = (await watch()).ask({ speed: 0 }).turn().ask({ stepBy: 400 }).wait(100);
  expect(watcher.barLength).toBe(400);

  const { journey } = watcher.ask({ seek: 390 }).turn().turn().position;
  expect(journey.share).toBeGreaterThan(0.5);
  expect(journey.share).toBeLessThan(1);
  watcher.ask({ seek: 151 }).ask({ stepBy: -1 }).wait(100);
  expect(watcher.restored.map(({ tick }) => tick)).toEqual([150]);
  expect(watcher.restored[0].log.map(({ tick }) => tick)).toEqual(upTo(151).slice(1));
  expect(watcher.barLength).toBe(150);

  watcher.ticks = [];
  watcher.ask({ seek: 153 }).wait(100);
  expect([watcher.ticks, watcher.restored.length]).toEqual([[151, 152, 153], 1]);
  expect(watcher.position).toEqual({ end: 400, canRewind: true });
});

test("an edit made on the way back is made on arrival", async () => {
  const watcher = (await watch()).ask({ speed: 0 }).turn().ask({ stepBy: 400 }).wait(100);
  const commands = [{ type: "rename", key: "chip", name: "Late" }];
  watcher.ask({ seek: 300 }).turn().ask({ player: 1, viewer: 1, commands }).wait(100);
  expect([watcher.ticks.at(-1), watcher.position.end]).toEqual([300, 300]);
});
