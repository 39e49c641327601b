import { UNIT_MATRIX } from "./view";

/** x, y, z, u, v, and 1 where u and v are those of the segment's image, not the glyph atlas. */
export const PLACE_LENGTH = 6;

const FIRST_CAPACITY = 1024;

/** A growing list of transformed vertices, three to a triangle. */
export class Vertices {
  count = 0;
  places = new Float32Array(PLACE_LENGTH * FIRST_CAPACITY);
  /** As 0xAABBGGRR. */
  colors = new Uint32Array(FIRST_CAPACITY);
  /** These three apply to the vertices added next. */
  matrix = Float64Array.from(UNIT_MATRIX);
  color = 0;
  showsImage = 0;

  /** Needs room, from `reserve`. */
  add(x: number, y: number, z: number, u: number, v: number): void {
    const { places, matrix } = this;
    const at = PLACE_LENGTH * this.count;
    places[at] = matrix[0] * x + matrix[1] * y + matrix[2] * z + matrix[3];
    places[at + 1] = matrix[4] * x + matrix[5] * y + matrix[6] * z + matrix[7];
    places[at + 2] = matrix[8] * x + matrix[9] * y + matrix[10] * z + matrix[11];
    places[at + 3] = u;
    places[at + 4] = v;
    places[at + 5] = this.showsImage;
    this.colors[this.count++] = this.color;
  }

  quad(
    x0: number,
    y0: number,
    x1: number,
    y1: number,
    u0: number,
    v0: number,
    u1: number,
    v1: number,
  ): void {
    this.reserve(6);
    this.add(x0, y0, 0, u0, v0);
    this.add(x1, y0, 0, u1, v0);
    this.add(x1, y1, 0, u1, v1);
    this.add(x0, y0, 0, u0, v0);
    this.add(x1, y1, 0, u1, v1);
    this.add(x0, y1, 0, u0, v1);
  }

  reserve(vertices: number): void {
    if (this.count + vertices <= this.colors.length) return;
    const capacity = 2 * Math.ceil(this.count + vertices);
    const places = new Float32Array(PLACE_LENGTH * capacity);
    const colors = new Uint32Array(capacity);
    places.set(this.places);
    colors.set(this.colors);
    this.places = places;
    this.colors = colors;
  }
}
