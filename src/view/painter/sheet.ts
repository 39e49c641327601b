import {
  BufferAttribute,
  BufferGeometry,
  DataTexture,
  DoubleSide,
  DynamicDrawUsage,
  InterleavedBuffer,
  InterleavedBufferAttribute,
  LinearFilter,
  Matrix4,
  Mesh,
  RedFormat,
  ShaderMaterial,
  Vector3,
  type Texture,
} from "three";
import { Batch, type Sitting } from "../../draw/batch";
import { ATLAS_SIZE, canvasGlyphs, GlyphAtlas } from "../../draw/glyph-atlas";
import type { DrawList } from "../../draw/list";
import type { Plane } from "../../draw/space";
import { PLACE_LENGTH } from "../../draw/vertices";
import { toQuaternion, toVector } from "../space";
import { fontGeneration } from "./fonts";
import { applyStyle, cutsUniform, MASK_SHADER, toMatrix } from "./gl-style";

const VERTEX_SHADER = `
  uniform mat4 projection;
  attribute vec3 place;
  attribute vec3 source;
  attribute vec4 tint;
  varying vec3 point;
  centroid varying vec3 spot;
  varying vec4 color;
  varying vec4 clipPosition;
  void main() {
    point = place;
    spot = source;
    color = tint;
    gl_Position = clipPosition = projection * vec4(place, 1.0);
  }`;

// Colours are sRGB with their alpha multiplied in, as they are in a render target.
const FRAGMENT_SHADER = `
  uniform sampler2D glyphs;
  uniform sampler2D image;
  uniform bool hasImage;
  uniform bool isPixelated;
  uniform bool hasBlend;
  uniform float hiddenSide;
  uniform vec4 recolor[3];
  varying vec3 point;
  centroid varying vec3 spot;
  varying vec4 color;
  varying vec4 clipPosition;
  ${MASK_SHADER}
  void main() {
    if (isHidden(point, clipPosition) || hiddenSide == (gl_FrontFacing ? 1.0 : -1.0)) discard;
    vec4 texel;
    if (spot.z < 0.5) {
      texel = vec4(texture2D(glyphs, spot.xy).r);
    } else {
      if (!hasImage) discard;
      vec2 size = vec2(textureSize(image, 0));
      vec2 tiled = fract(spot.xy);
      if (isPixelated) tiled = (floor(tiled * size) + 0.5) / size;
      texel = texture2D(image, vec2(tiled.x, 1.0 - tiled.y));
      vec3 changed = vec3(dot(recolor[0], texel), dot(recolor[1], texel), dot(recolor[2], texel));
      texel.rgb = clamp(changed, 0.0, 1.0);
    }
    float weight = !hasBlend ? color.a : texel.a > 0.0 ? 1.0 / texel.a : 0.0;
    gl_FragColor = vec4(texel.rgb * color.rgb * weight, texel.a * color.a);
  }`;

const SAME_COLORS = [1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0];
const HIDDEN_SIDES = { anticlockwise: 1, clockwise: -1 };

function planeMatrix({ pos, ang, scale }: Plane): Matrix4 {
  return new Matrix4().compose(toVector(pos), toQuaternion(ang), new Vector3(scale, -scale, 1));
}

function createContext(width: number, height: number): CanvasRenderingContext2D {
  const canvas = Object.assign(document.createElement("canvas"), { width, height });
  return canvas.getContext("2d", { willReadFrequently: true }) as CanvasRenderingContext2D;
}

/** One draw list at a time, as a mesh that needs no camera. */
export class Sheet extends Mesh<BufferGeometry, ShaderMaterial[]> {
  private readonly atlas = new GlyphAtlas(canvasGlyphs(createContext));
  readonly batch = new Batch(this.atlas);
  private readonly glyphs = new DataTexture(this.atlas.alpha, ATLAS_SIZE, ATLAS_SIZE, RedFormat);
  private uploaded = 0;
  private fonts = fontGeneration();
  private buffers: { places: InterleavedBuffer; colors: BufferAttribute } | undefined;

  constructor() {
    super(undefined, []);
    this.frustumCulled = false;
    this.glyphs.minFilter = this.glyphs.magFilter = LinearFilter;
  }

  load(list: DrawList, sitting: Sitting): void {
    const { atlas, batch } = this;
    if (this.fonts !== fontGeneration()) atlas.reset();
    this.fonts = fontGeneration();
    batch.load(list, sitting);
    if (this.uploaded !== atlas.revision) this.glyphs.needsUpdate = true;
    this.uploaded = atlas.revision;

    if (this.buffers?.places.array !== batch.vertices.places) this.buffers = this.bind();
    const count = Math.max(batch.vertices.count, 1);
    const { places, colors } = this.buffers;
    for (const [buffer, length] of [
      [places, PLACE_LENGTH],
      [colors, 4],
    ] as const) {
      buffer.clearUpdateRanges();
      buffer.addUpdateRange(0, count * length);
      buffer.needsUpdate = true;
    }
  }

  /** Makes the mesh show the segments from one index until before another. */
  select(
    imageOf: (id: number) => Texture | undefined,
    from: number,
    to: number,
    isOnCanvas: boolean,
  ): void {
    const { batch, geometry } = this;
    geometry.clearGroups();
    for (let index = from; index < to; index++) {
      const { start, style, projection, window, image, plane } = batch.segments[index];
      const length = batch.endOf(index) - start;
      if (length === 0 || !projection) continue;
      const slot = geometry.groups.length;
      const material = (this.material[slot] ??= this.createMaterial());
      const map = image === undefined ? undefined : imageOf(image);
      const values = {
        projection: plane
          ? toMatrix(projection).multiply(planeMatrix(plane))
          : toMatrix(projection),
        image: map ?? this.glyphs,
        hasImage: map !== undefined,
        isPixelated: style.isPixelated ?? false,
        hasBlend: style.blend !== undefined,
        hiddenSide: style.cull ? HIDDEN_SIDES[style.cull] : 0,
        recolor: style.recolor ?? SAME_COLORS,
        window,
        cuts: cutsUniform(style),
      };
      for (const [name, value] of Object.entries(values))
        (material.uniforms[name] ??= { value }).value = value;
      applyStyle(material, style, isOnCanvas);
      // Drawing that lies on a surface of the world shows in front of it.
      material.polygonOffset = style.view === "viewer";
      geometry.addGroup(start, length, slot);
    }
  }

  private bind(): NonNullable<Sheet["buffers"]> {
    const { vertices } = this.batch;
    const places = new InterleavedBuffer(vertices.places, PLACE_LENGTH).setUsage(DynamicDrawUsage);
    const colors = new BufferAttribute(new Uint8Array(vertices.colors.buffer), 4, true).setUsage(
      DynamicDrawUsage,
    );
    this.geometry.dispose();
    this.geometry = new BufferGeometry()
      .setAttribute("place", new InterleavedBufferAttribute(places, 3, 0))
      .setAttribute("source", new InterleavedBufferAttribute(places, 3, 3))
      .setAttribute("tint", colors);
    return { places, colors };
  }

  private createMaterial(): ShaderMaterial {
    return new ShaderMaterial({
      uniforms: { glyphs: { value: this.glyphs } },
      vertexShader: VERTEX_SHADER,
      fragmentShader: FRAGMENT_SHADER,
      transparent: true,
      side: DoubleSide,
      forceSinglePass: true,
      polygonOffsetFactor: -2,
      polygonOffsetUnits: -4,
    });
  }
}
