import {
  Color,
  DoubleSide,
  LinearMipmapLinearFilter,
  LinearSRGBColorSpace,
  Mesh,
  OrthographicCamera,
  ShaderMaterial,
  WebGLRenderTarget,
  type WebGLRenderer,
} from "three";
import { isSameList, replay, type DrawList } from "../../draw/list";
import { Batch, SUPERSAMPLING } from "./batch";
import { GlyphAtlas } from "./glyph-atlas";

/** A texture that shows `width` by `height` of a chip's pixels. It holds sRGB bytes, unconverted. */
export class Surface extends WebGLRenderTarget {
  /** What it shows now, and with which glyphs. */
  painted: { list: DrawList; edition: number } | undefined;

  constructor(
    readonly pixelWidth: number,
    readonly pixelHeight: number,
  ) {
    super(pixelWidth * SUPERSAMPLING, pixelHeight * SUPERSAMPLING, {
      depthBuffer: false,
      generateMipmaps: true,
      minFilter: LinearMipmapLinearFilter,
      anisotropy: 4,
    });
  }
}

/** Paints draw lists into textures, one draw call each. */
export class GlPainter {
  private readonly atlas = new GlyphAtlas();
  private readonly batch = new Batch(this.atlas);
  private readonly camera = new OrthographicCamera(0, 1, 0, 1, -1, 1);
  private readonly mesh = new Mesh(
    this.batch.geometry,
    new ShaderMaterial({
      uniforms: { atlas: { value: this.atlas.texture } },
      transparent: true,
      depthTest: false,
      side: DoubleSide,
      forceSinglePass: true,
      vertexShader: `
        attribute vec4 place;
        attribute vec4 tint;
        varying vec2 texel;
        varying vec4 color;
        void main() {
          texel = place.zw;
          color = tint;
          gl_Position = projectionMatrix * vec4(place.xy, 0.0, 1.0);
        }`,
      fragmentShader: `
        uniform sampler2D atlas;
        varying vec2 texel;
        varying vec4 color;
        void main() { gl_FragColor = vec4(color.rgb, color.a * texture2D(atlas, texel).a); }`,
    }),
  );

  constructor(private readonly renderer: WebGLRenderer) {
    this.mesh.frustumCulled = false;
  }

  /** Does nothing when the surface already shows the same. */
  paint(surface: Surface, list: DrawList): void {
    const { atlas, batch, renderer, camera, mesh } = this;
    atlas.checkFonts();
    const { painted } = surface;
    if (painted?.edition === atlas.edition && isSameList(painted.list, list)) return;

    // If the atlas fills up meanwhile, the edition differs and the next call paints again.
    surface.painted = { list, edition: atlas.edition };
    batch.begin();
    replay(list, batch);
    batch.end();
    mesh.geometry = batch.geometry;
    Object.assign(camera, {
      right: surface.pixelWidth,
      bottom: surface.pixelHeight,
    }).updateProjectionMatrix();

    const [r, g, b, a] = [0, 8, 16, 24].map((shift) => ((batch.background >>> shift) & 0xff) / 255);
    renderer.setClearColor(new Color().setRGB(r, g, b, LinearSRGBColorSpace), a);
    renderer.setRenderTarget(surface);
    renderer.render(mesh, camera);
    renderer.setRenderTarget(null);
  }
}
