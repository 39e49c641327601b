import {
  Color,
  LinearMipmapLinearFilter,
  LinearSRGBColorSpace,
  OrthographicCamera,
  WebGLRenderTarget,
  type RenderTargetOptions,
  type Texture,
  type WebGLRenderer,
} from "three";
import { isSameList, type DrawList, type TargetUpdate } from "../../draw/list";
import { missingFonts } from "./fonts";
import { GlyphAtlas } from "./glyph-atlas";
import { ScenePainter } from "./scene-painter";
import { Sheet } from "./sheet";

/** Up to this size, a picture gets two texels to a pixel, which keeps it sharp from close by. */
const LARGEST_SUPERSAMPLED = 512;
const PLANE_DENSITY = 3;

export const SEEN_FROM_AFAR: RenderTargetOptions = {
  generateMipmaps: true,
  minFilter: LinearMipmapLinearFilter,
  anisotropy: 4,
};

/** A texture that shows `width` by `height` of a chip's pixels. It holds sRGB bytes, unconverted. */
export class Surface extends WebGLRenderTarget {
  /** What it shows now, and the state of the glyphs and render targets when that was painted. */
  painted: { list: DrawList; edition: number } | undefined;

  constructor(
    readonly pixelWidth: number,
    readonly pixelHeight: number,
    options?: RenderTargetOptions,
  ) {
    const density = Math.max(pixelWidth, pixelHeight) <= LARGEST_SUPERSAMPLED ? 2 : 1;
    super(pixelWidth * density, pixelHeight * density, options);
  }
}

/** Paints draw lists: into textures, over the view, and on planes in the world. */
export class GlPainter {
  private readonly atlas = new GlyphAtlas();
  private readonly sheet = new Sheet(this.atlas, false);
  private readonly scenes = new ScenePainter();
  private readonly camera = new OrthographicCamera(0, 1, 0, 1, -1, 1);
  private readonly targets = new Map<number, Surface>();
  private readonly waiting: TargetUpdate[] = [];
  private targetEdition = 0;

  constructor(private readonly renderer: WebGLRenderer) {}

  /** A render target is never painted again, so its text waits for the fonts. */
  async update(updates: TargetUpdate[]): Promise<void> {
    const isDraining = this.waiting.length > 0;
    this.waiting.push(...updates);
    while (!isDraining && this.waiting.length > 0) {
      const { list } = this.waiting[0];
      const loading = list ? missingFonts(list) : [];
      if (loading.length > 0) await Promise.allSettled(loading);
      for (const update of this.waiting.splice(0, 1)) this.apply(update);
    }
  }

  forgetTargets(): void {
    void this.update([...this.targets.keys()].map((id) => ({ id, width: 0, height: 0 })));
  }

  /** Replaces the surface's picture. It does nothing when that would be the same. */
  paint(surface: Surface, list: DrawList): void {
    this.atlas.checkFonts();
    // If the atlas fills up meanwhile, the edition differs and the next call paints again.
    const edition = this.atlas.edition + this.targetEdition;
    if (surface.painted?.edition === edition && isSameList(surface.painted.list, list)) return;
    surface.painted = { list, edition };
    this.draw(surface, list, surface.pixelWidth, surface.pixelHeight, 0);
  }

  /** Draws over what the canvas shows. */
  overlay(list: DrawList, width: number, height: number): void {
    this.draw(null, list, width, height);
  }

  createWorldSheet(): Sheet {
    return new Sheet(this.atlas, true);
  }

  /** Makes a sheet in the world show the list's planes. */
  fill(sheet: Sheet, list: DrawList): void {
    this.atlas.checkFonts();
    sheet.load(list, PLANE_DENSITY);
    sheet.select((id) => this.targets.get(id)?.texture);
  }

  private apply({ id, width, height, list }: TargetUpdate): void {
    const existing = this.targets.get(id);
    this.targetEdition++;
    if (!list) {
      existing?.dispose();
      this.targets.delete(id);
      return;
    }
    const target = existing ?? new Surface(width, height);
    this.targets.set(id, target);
    this.draw(target, list, width, height, existing ? undefined : 0);
  }

  private draw(
    surface: Surface | null,
    list: DrawList,
    width: number,
    height: number,
    blank?: number,
  ): void {
    const { renderer, sheet, camera } = this;
    this.atlas.checkFonts();
    sheet.load(list, (surface ?? renderer.domElement).width / width);
    Object.assign(camera, { right: width, bottom: height }).updateProjectionMatrix();
    renderer.setRenderTarget(surface);
    renderer.autoClear = false;

    const { segments, background = blank } = sheet.batch;
    if (background !== undefined) {
      const [r, g, b, a] = [0, 8, 16, 24].map((shift) => ((background >>> shift) & 0xff) / 255);
      renderer.setClearColor(new Color().setRGB(r, g, b, LinearSRGBColorSpace), a);
      renderer.clear();
    }
    const imageOf = (id: number): Texture | undefined => {
      const target = this.targets.get(id);
      return target === surface ? undefined : target?.texture;
    };
    let from = 0;
    for (let to = 0; to <= segments.length; to++) {
      const scene = segments.at(to)?.scene;
      if (!scene && to < segments.length) continue;
      sheet.select(imageOf, from, to);
      renderer.render(sheet, camera);
      if (scene) this.scenes.paint(renderer, scene, width, height);
      from = to;
    }
    renderer.autoClear = true;
    renderer.setRenderTarget(null);
  }
}
