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
    const { places, colors, matrix, color, showsImage, count } = this;
    const at = PLACE_LENGTH * count;
    for (let axis = 0; axis < 3; axis++) {
      const across = matrix[4 * axis];
      const down = matrix[4 * axis + 1];
      const upper = down * y0 + matrix[4 * axis + 3];
      const lower = down * y1 + matrix[4 * axis + 3];
      spread(
        places,
        at + axis,
        across * x0 + upper,
        across * x1 + upper,
        across * x1 + lower,
        across * x0 + lower,
      );
    }
    spread(places, at + 3, u0, u1, u1, u0);
    spread(places, at + 4, v0, v0, v1, v1);
    spread(places, at + 5, showsImage, showsImage, showsImage, showsImage);
    for (let vertex = count; vertex < count + 6; vertex++) colors[vertex] = color;
    this.count += 6;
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

/** Gives one part of a quad's six vertices, from its value at each corner. */
function spread(
  places: Float32Array,
  at: number,
  a: number,
  b: number,
  c: number,
  d: number,
): void {
  places[at] = places[at + 3 * PLACE_LENGTH] = a;
  places[at + PLACE_LENGTH] = b;
  places[at + 2 * PLACE_LENGTH] = places[at + 4 * PLACE_LENGTH] = c;
  places[at + 5 * PLACE_LENGTH] = d;
}
