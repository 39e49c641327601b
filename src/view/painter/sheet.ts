import {
  DoubleSide,
  Matrix4,
  Mesh,
  ShaderMaterial,
  Vector3,
  type BufferGeometry,
  type Texture,
} from "three";
import { replay, type DrawList } from "../../draw/list";
import type { Plane } from "../../draw/space";
import { toQuaternion, toVector } from "../space";
import { Batch } from "./batch";
import type { GlyphAtlas } from "./glyph-atlas";

const VERTEX_SHADER = `
  uniform mat4 plane;
  attribute vec4 place;
  attribute vec4 tint;
  varying vec4 spot;
  varying vec4 color;
  void main() {
    spot = place;
    color = vec4(tint.rgb * tint.a, tint.a);
    gl_Position = projectionMatrix * viewMatrix * plane * vec4(place.xy, 0.0, 1.0);
  }`;

// Colours are sRGB with their alpha multiplied in, as they are in a render target.
const FRAGMENT_SHADER = `
  uniform sampler2D map;
  uniform bool isImage;
  uniform vec4 clip;
  varying vec4 spot;
  varying vec4 color;
  void main() {
    if (any(lessThan(spot.xy, clip.xy)) || any(greaterThan(spot.xy, clip.zw))) discard;
    vec2 tiled = fract(spot.zw);
    gl_FragColor = color * (isImage ? texture2D(map, vec2(tiled.x, 1.0 - tiled.y)) : vec4(texture2D(map, spot.zw).a));
  }`;

function planeMatrix(plane: Plane | undefined): Matrix4 {
  if (!plane) return new Matrix4();
  const { pos, ang, scale } = plane;
  return new Matrix4().compose(toVector(pos), toQuaternion(ang), new Vector3(scale, -scale, 1));
}

/** A draw list as a mesh: flat, or with `isInWorld`, on the planes that the list names. */
export class Sheet extends Mesh<BufferGeometry, ShaderMaterial[]> {
  readonly batch: Batch;

  constructor(
    private readonly atlas: GlyphAtlas,
    private readonly isInWorld: boolean,
  ) {
    super(undefined, []);
    this.batch = new Batch(atlas);
    this.frustumCulled = false;
  }

  load(list: DrawList, density: number): void {
    this.batch.begin(density);
    replay(list, this.batch);
    this.batch.end();
    this.geometry = this.batch.geometry;
  }

  /** Makes the mesh show the segments from one index until before another. */
  select(
    imageOf: (id: number) => Texture | undefined,
    from = 0,
    to = this.batch.segments.length,
  ): void {
    const { segments, count } = this.batch;
    this.geometry.clearGroups();
    for (let index = from; index < to; index++) {
      const { start, clip, image, plane } = segments[index];
      const length = (segments[index + 1]?.start ?? count) - start;
      const map = image === undefined ? this.atlas.texture : imageOf(image);
      if (length === 0 || !map) continue;
      const slot = this.geometry.groups.length;
      const { uniforms } = (this.material[slot] ??= this.createMaterial());
      uniforms.map.value = map;
      uniforms.isImage.value = image !== undefined;
      uniforms.clip.value = clip;
      uniforms.plane.value = planeMatrix(plane);
      this.geometry.addGroup(start, length, slot);
    }
  }

  free(): void {
    this.removeFromParent();
    this.geometry.dispose();
    for (const material of this.material) material.dispose();
  }

  private createMaterial(): ShaderMaterial {
    return new ShaderMaterial({
      uniforms: {
        map: { value: null },
        isImage: { value: false },
        clip: { value: null },
        plane: { value: null },
      },
      vertexShader: VERTEX_SHADER,
      fragmentShader: FRAGMENT_SHADER,
      transparent: true,
      premultipliedAlpha: true,
      side: DoubleSide,
      forceSinglePass: true,
      depthTest: this.isInWorld,
      depthWrite: false,
      polygonOffset: true,
      polygonOffsetFactor: -2,
      polygonOffsetUnits: -4,
    });
  }
}
