import {
  AdditiveBlending,
  BufferAttribute,
  BufferGeometry,
  Color,
  DoubleSide,
  DynamicDrawUsage,
  Mesh,
  MeshBasicMaterial,
  NormalBlending,
  SRGBColorSpace,
  Vector3,
  type Camera,
} from "three";
import type { Vec3 } from "../../world/geometry";
import type { Rgba } from "../../world/ports";
import { sharedTexture } from "../textures";

/** Past this many in one frame, the rest are left out. */
const MAX_QUADS = 16384;
const CORNERS = [
  [-1, -1],
  [1, -1],
  [1, 1],
  [-1, 1],
];

/** A disc that fades at its edge. A ribbon shows the line across its middle. */
const softDisc = sharedTexture(64, (context, size) => {
  const middle = size / 2;
  const gradient = context.createRadialGradient(middle, middle, 0, middle, middle, middle);
  gradient.addColorStop(0.3, "#fff");
  gradient.addColorStop(0.65, "#fff7");
  gradient.addColorStop(1, "#fff0");
  context.fillStyle = gradient;
  context.fillRect(0, 0, size, size);
});

/** A point along a ribbon. */
export interface Knot {
  pos: Vec3;
  width: number;
  color: Rgba;
}

const [point, along, across, tint] = [new Vector3(), new Vector3(), new Vector3(), new Color()];

/** Spots and ribbons that face the camera. They are gathered afresh for each frame. */
export class Billboards extends Mesh<BufferGeometry, MeshBasicMaterial> {
  private vertexCount = 0;
  private readonly eye = new Vector3();
  private readonly right = new Vector3();
  private readonly upward = new Vector3();

  constructor(isAdditive: boolean) {
    const material = new MeshBasicMaterial({
      map: softDisc(),
      vertexColors: true,
      transparent: true,
      depthWrite: false,
      side: DoubleSide,
      forceSinglePass: true,
      toneMapped: false,
      fog: !isAdditive,
      blending: isAdditive ? AdditiveBlending : NormalBlending,
    });
    super(new BufferGeometry(), material);
    for (const [name, size] of Object.entries({ position: 3, uv: 2, color: 4 })) {
      const attribute = new BufferAttribute(new Float32Array(4 * MAX_QUADS * size), size);
      this.geometry.setAttribute(name, attribute.setUsage(DynamicDrawUsage));
    }
    const indexes = new Uint32Array(6 * MAX_QUADS).map(
      (_, at) => 4 * Math.floor(at / 6) + [0, 1, 2, 0, 2, 3][at % 6],
    );
    this.geometry.setIndex(new BufferAttribute(indexes, 1));
    this.frustumCulled = false;
    this.renderOrder = isAdditive ? 2 : 1;
  }

  begin({ matrixWorld }: Camera): void {
    this.vertexCount = 0;
    this.right.setFromMatrixColumn(matrixWorld, 0);
    this.upward.setFromMatrixColumn(matrixWorld, 1);
    this.eye.setFromMatrixPosition(matrixWorld);
  }

  spot(pos: Vec3, radius: number, color: Rgba): void {
    for (const [x, y] of CORNERS) {
      point.fromArray(pos);
      point.addScaledVector(this.right, x * radius).addScaledVector(this.upward, y * radius);
      this.vertex((x + 1) / 2, (y + 1) / 2, color);
    }
  }

  /** With `isSolid`, its edges are sharp. */
  ribbon(knots: readonly Knot[], isSolid = false): void {
    for (let segment = 0; segment + 1 < knots.length; segment++) {
      for (const [side, end] of CORNERS) {
        const at = segment + (end + 1) / 2;
        const { pos, width, color } = knots[at];
        along.fromArray((knots[at + 1] ?? knots[at]).pos);
        along.sub(point.fromArray((knots[at - 1] ?? knots[at]).pos));
        across.subVectors(this.eye, point.fromArray(pos)).cross(along).normalize();
        point.addScaledVector(across, (side * width) / 2);
        this.vertex(isSolid ? 0.5 : (side + 1) / 2, 0.5, color);
      }
    }
  }

  finish(): void {
    const { geometry, vertexCount } = this;
    this.visible = vertexCount > 0;
    if (!this.visible) return;
    geometry.setDrawRange(0, (vertexCount / 4) * 6);
    for (const attribute of Object.values(geometry.attributes) as BufferAttribute[]) {
      attribute.clearUpdateRanges();
      attribute.addUpdateRange(0, vertexCount * attribute.itemSize);
      attribute.needsUpdate = true;
    }
  }

  /** Adds `point`. */
  private vertex(u: number, v: number, [r, g, b, a]: Rgba): void {
    if (this.vertexCount === 4 * MAX_QUADS) return;
    const { position, uv, color } = this.geometry.attributes;
    const index = this.vertexCount++;
    tint.setRGB(r / 255, g / 255, b / 255, SRGBColorSpace);
    position.setXYZ(index, point.x, point.y, point.z);
    uv.setXY(index, u, v);
    color.setXYZW(index, tint.r, tint.g, tint.b, a / 255);
  }
}

/** One batch that covers what is behind it, and one that adds light to it. */
export interface Inks {
  paint: Billboards;
  glow: Billboards;
}
