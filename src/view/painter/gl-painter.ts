import {
  DataTexture,
  LinearFilter,
  LinearMipmapLinearFilter,
  OrthographicCamera,
  WebGLRenderTarget,
  type RenderTargetOptions,
  type Texture,
  type WebGLRenderer,
} from "three";
import { Backlog } from "../../draw/backlog";
import { isSameList, type DrawList, type TargetUpdate } from "../../draw/list";
import { Recorder } from "../../draw/recorder";
import type { Style } from "../../draw/style";
import type { Size, View } from "../../draw/view";
import { fontGeneration, missingFonts } from "./fonts";
import { ScenePainter } from "./scene-painter";
import { Sheet } from "./sheet";

/** Up to this size, a picture gets two texels to a pixel, which keeps it sharp from close by. */
const LARGEST_SUPERSAMPLED = 512;

export const SEEN_FROM_AFAR: RenderTargetOptions = {
  generateMipmaps: true,
  minFilter: LinearMipmapLinearFilter,
  anisotropy: 4,
};

/** A texture that shows `width` by `height` of a chip's pixels. It holds sRGB bytes, unconverted. */
export class Surface extends WebGLRenderTarget {
  /** What it shows now, and the state of the fonts and render targets when that was painted. */
  painted: { list: DrawList; edition: number } | undefined;

  constructor(
    readonly pixelWidth: number,
    readonly pixelHeight: number,
    options?: RenderTargetOptions,
  ) {
    const density = Math.max(pixelWidth, pixelHeight) <= LARGEST_SUPERSAMPLED ? 2 : 1;
    super(pixelWidth * density, pixelHeight * density, { stencilBuffer: true, ...options });
  }
}

/** Draws the world through a camera, into the current render target. */
export type WorldPainter = (view: View, style: Style) => void;

/** Paints draw lists: into textures, over the view, and in the world. */
export class GlPainter {
  /** The camera that shows the world to the player. */
  viewer: View | undefined;
  private readonly sheet = new Sheet();
  private readonly scenes = new ScenePainter();
  /** The shaders have their own projections, so any camera will do. */
  private readonly camera = new OrthographicCamera();
  private readonly targets = new Map<number, Surface | DataTexture>();
  private backlog = new Backlog();
  private targetEdition = 0;
  /** By size: copies of targets that are being drawn on themselves. */
  private readonly scratches = new Map<string, Surface>();

  constructor(
    private readonly renderer: WebGLRenderer,
    private readonly paintWorld?: WorldPainter,
  ) {}

  /** The painting waits for `catchUp`, so that what is drawn over before then is never painted. */
  async update(updates: TargetUpdate[]): Promise<void> {
    for (const update of updates) this.backlog.add(update);
    await Promise.allSettled(updates.flatMap(({ list }) => (list ? missingFonts(list) : [])));
    if (this.backlog.isFull) this.catchUp();
  }

  /** A render target is never painted again, so its text waits for the fonts. */
  catchUp(): void {
    for (let next; (next = this.backlog.next); this.backlog.take()) {
      if (next.list && missingFonts(next.list).length > 0) return;
      this.apply(next);
    }
  }

  forgetTargets(): void {
    this.backlog = new Backlog();
    for (const id of [...this.targets.keys()]) this.apply({ id, width: 0, height: 0 });
  }

  /** It is upside down, and holds sRGB bytes with alpha multiplied in. */
  readonly textureOf = (id: number): Texture | undefined => {
    const target = this.targets.get(id);
    return target instanceof Surface ? target.texture : target;
  };

  /** Replaces the surface's picture. It does nothing when that would be the same. */
  paint(surface: Surface, list: DrawList): void {
    this.catchUp();
    const edition = fontGeneration() + (list.textures.length > 0 ? this.targetEdition : 0);
    if (surface.painted?.edition === edition && isSameList(surface.painted.list, list)) return;
    surface.painted = { list, edition };
    this.wipe(surface);
    this.draw(surface, list, [surface.pixelWidth, surface.pixelHeight]);
  }

  /** Draws over what the canvas shows. Its depths hide what the list draws in the world. */
  overlay(list: DrawList, size: Size): void {
    if (list.commands.length > 0) this.draw(null, list, size);
  }

  private apply({ id, width, height, list, pixels }: TargetUpdate): void {
    const existing = this.targets.get(id);
    this.targetEdition++;
    if (list) {
      const target = existing instanceof Surface ? existing : this.wipe(new Surface(width, height));
      this.targets.set(id, target);
      this.draw(
        target,
        list,
        [width, height],
        list.textures.includes(id) ? this.copyOf(id, target) : undefined,
      );
      return;
    }
    existing?.dispose();
    this.targets.delete(id);
    if (!pixels) return;
    const texture = new DataTexture(pixels, width, height);
    Object.assign(texture, {
      flipY: true,
      minFilter: LinearFilter,
      magFilter: LinearFilter,
      needsUpdate: true,
    });
    this.targets.set(id, texture);
  }

  private wipe(surface: Surface): Surface {
    this.renderer.setRenderTarget(surface);
    this.renderer.setClearColor(0, 0);
    this.renderer.clear();
    this.renderer.setRenderTarget(null);
    return surface;
  }

  private copyOf(id: number, { pixelWidth, pixelHeight }: Surface): Texture {
    const key = `${pixelWidth} ${pixelHeight}`;
    const copy = this.scratches.get(key) ?? new Surface(pixelWidth, pixelHeight);
    this.scratches.set(key, copy);
    const recorder = new Recorder();
    recorder.image(id, [0, 0, 1, 1]);
    this.draw(this.wipe(copy), recorder.finish(), [1, 1]);
    return copy.texture;
  }

  /** `before` is a copy of the surface, for a list that shows it. */
  private draw(surface: Surface | null, list: DrawList, size: Size, before?: Texture): void {
    const { renderer, sheet, viewer } = this;
    sheet.load(list, { size, density: (surface ?? renderer.domElement).width / size[0], viewer });
    renderer.setRenderTarget(surface);
    renderer.autoClear = false;
    const imageOf = (id: number): Texture | undefined =>
      this.targets.get(id) === surface ? before : this.textureOf(id);
    const { segments } = sheet.batch;
    for (let from = 0, to = 0; to <= segments.length; to++) {
      const segment = segments.at(to);
      if (segment && !segment.scene) continue;
      sheet.select(imageOf, from, to, !surface);
      if (sheet.geometry.groups.length > 0) renderer.render(sheet, this.camera);
      from = to;
      if (!segment?.scene) continue;
      const { view = viewer && { ...viewer, area: [0, 0, ...size] as const }, showsWorld } =
        segment.scene;
      if (!showsWorld) this.scenes.paint(renderer, segment.scene, segment, size);
      else if (view) this.paintWorld?.(view, segment.style);
    }
    renderer.autoClear = true;
    renderer.setRenderTarget(null);
  }
}
