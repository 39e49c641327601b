import { Backlog } from "./backlog";
import { Batch } from "./batch";
import { GlyphAtlas, type GlyphSource } from "./glyph-atlas";
import type { DrawList, TargetUpdate } from "./list";
import { Raster } from "./raster";
import { Rasterizer } from "./rasterizer";
import type { Size, View } from "./view";

/** Paints draw lists, all but their scenes, with no canvas and no graphics card. */
export class RasterPainter {
  private readonly textures = new Map<number, Raster>();
  private readonly backlog = new Backlog();
  private tools: { atlas: GlyphAtlas; batch: Batch } | undefined;

  /** `onWork` hears of the work as it goes, in pixels, and may throw to stop it. */
  constructor(
    private readonly glyphs: GlyphSource,
    private readonly onWork?: (pixels: number) => void,
  ) {}

  /** The painting waits until its result is needed. */
  update(update: TargetUpdate): void {
    this.backlog.add(update);
    if (this.backlog.isFull) this.catchUp();
  }

  texture(id: number): Raster | undefined {
    this.catchUp();
    return this.textures.get(id);
  }

  /** Paints over a raster, which shows `size` of the list's pixels. */
  paint(target: Raster, list: DrawList, size: Size, viewer?: View): void {
    this.catchUp();
    this.draw(target, list, size, viewer);
  }

  private catchUp(): void {
    for (let update; (update = this.backlog.take());) {
      const { id, width, height, list, pixels } = update;
      if (pixels) {
        this.textures.set(id, new Raster(width, height, pixels));
      } else if (list) {
        const target = this.textures.get(id) ?? new Raster(width, height);
        this.textures.set(id, target);
        this.draw(target, list, [width, height]);
      } else {
        this.textures.delete(id);
      }
    }
  }

  private draw(target: Raster, list: DrawList, size: Size, viewer?: View): void {
    const atlas = this.tools?.atlas ?? new GlyphAtlas(this.glyphs);
    const { batch } = (this.tools ??= { atlas, batch: new Batch(atlas) });
    batch.load(list, { size, density: target.width / size[0], viewer });
    // A texture that is drawn on itself shows what it held before the list.
    const showsItself = list.textures.some((id) => this.textures.get(id) === target);
    const before = showsItself ? new Raster(target.width, target.height, target.data) : undefined;
    batch.segments.forEach((segment, index) => {
      const { start, projection, image = 0 } = segment;
      if (!projection) return;
      const shown = this.textures.get(image);
      const rasterizer = new Rasterizer(
        target,
        segment,
        atlas.alpha,
        shown === target ? before : shown,
      );
      for (let first = start, end = batch.endOf(index); first < end; first += 3) {
        const work = rasterizer.fill(batch.vertices, first, projection);
        this.onWork?.(work);
      }
    });
  }
}
