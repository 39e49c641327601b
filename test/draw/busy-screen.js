// One measurement for test/bench/drawing.js, which bundles it.

import { Batch } from "../../src/draw/batch";
import { GlyphAtlas } from "../../src/draw/glyph-atlas";
import { roughGlyph } from "../../src/draw/rough-glyphs";
import { secondsFor, startChip, startWorld } from "../bench/world";

const WARM_UP_FRAMES = 100;
const FRAMES = 200;

const SCREEN = `--@client
local frame = 0
hook.add("Render", "", function()
  frame = frame + 1
  for y = 0, 99 do
    for x = 0, 99 do
      COLOR
      render.drawRect(x * 5, y * 5, 4, 4)
    end
  end
  render.setRGBA(255, 255, 255, 255)
  for i = 0, 199 do
    render.drawSimpleText(i % 8 * 64, math.floor(i / 8) * 20, "Cell " .. (i + frame))
  end
end)`;

const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1];

/** The seconds that a frame takes: for the whole tick, and for turning its list into triangles. */
export async function busyScreen(colorStatement) {
  const session = await startWorld();
  startChip(session, SCREEN.replace("COLOR", colorStatement));
  const batch = new Batch(new GlyphAtlas(roughGlyph));
  const [ticks, batches] = [[], []];
  for (let frame = 0; frame < WARM_UP_FRAMES + FRAMES; frame++) {
    let picture;
    ticks.push(secondsFor(() => ([picture] = session.step().sights.pictures)));
    if (picture.texts.length !== 200) throw new Error("The screen has not drawn its texts");
    batches.push(secondsFor(() => batch.load(picture.list, { size: [512, 512], density: 2 })));
  }
  session.dispose();
  const [tick, triangles] = [ticks, batches].map((all) => median(all.slice(WARM_UP_FRAMES)));
  return { tick, triangles, seconds: tick + triangles };
}
