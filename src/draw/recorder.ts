import { FACES } from "./faces";
import type { Font } from "./fonts";
import {
  affineOf,
  Clears,
  DrawOp,
  EVERYWHERE,
  matrixOf,
  VERTEX_LENGTH,
  type Affine,
  type Bounds,
  type DrawList,
} from "./list";
import type { Plane, Scene } from "./space";
import { isSameStyle, PLAIN, type Style } from "./style";
import { UNIT_MATRIX, type Area, type Matrix4 } from "./view";

export type Rgba = readonly [r: number, g: number, b: number, a: number];

/** Numbers in one list: room for over a million rectangles. */
const MAX_LENGTH = 2 ** 23;
/** Each style, clip and change of texture costs the page a draw call. */
const MAX_SWITCHES = 2 ** 14;

const toChannel = (value: number): number => (value > 0 ? (value < 255 ? value | 0 : 255) : 0);

const emptyParts = (): Omit<DrawList, "commands" | "textures"> => ({
  strings: [],
  planes: [],
  scenes: [],
  styles: [],
});

/** What all shapes are drawn with, beside the colour. */
interface Setting {
  matrix: Matrix4;
  clip: Bounds;
  style: Style;
}

const FIRST_SETTING: Setting = { matrix: UNIT_MATRIX, clip: EVERYWHERE, style: PLAIN };

/** Builds draw lists, one after another, in a buffer that it reuses. */
export class Recorder {
  private buffer = new Float32Array(256);
  /** How many numbers the list holds so far. */
  length = 0;
  private parts = emptyParts();
  private readonly textures = new Set<number>();
  private lastTexture = 0;
  private switches = 0;
  private r = 255;
  private g = 255;
  private b = 255;
  private a = 255;
  private isColorWritten = false;
  /** A change is only written when a shape needs it. */
  private wanted = FIRST_SETTING;
  private written = FIRST_SETTING;

  /** `overflow` makes what is thrown when a list is full. */
  constructor(private readonly overflow: (message: string) => unknown = RangeError) {}

  get isEmpty(): boolean {
    return this.length === 0;
  }

  get color(): Rgba {
    return [this.r, this.g, this.b, this.a];
  }

  setColor(r: number, g: number, b: number, a: number): void {
    this.r = toChannel(r);
    this.g = toChannel(g);
    this.b = toChannel(b);
    this.a = toChannel(a);
    this.isColorWritten = false;
  }

  get matrix(): Matrix4 {
    return this.wanted.matrix;
  }

  set matrix(matrix: Matrix4) {
    this.wanted = { ...this.wanted, matrix };
  }

  /** The flat part of `matrix`. */
  get transform(): Affine {
    return affineOf(this.matrix);
  }

  set transform(transform: Affine) {
    this.matrix = matrixOf(transform);
  }

  get clip(): Bounds {
    return this.wanted.clip;
  }

  set clip(clip: Bounds) {
    this.wanted = { ...this.wanted, clip };
  }

  get style(): Style {
    return this.wanted.style;
  }

  restyle(changes: Style): void {
    this.wanted = { ...this.wanted, style: { ...this.style, ...changes } };
  }

  /** Takes on another's colour, matrix, clip and style. */
  continueFrom(other: Recorder): void {
    this.setColor(other.r, other.g, other.b, other.a);
    this.wanted = other.wanted;
  }

  /** Goes back to opaque white, with no matrix, clip or style. */
  reset(): void {
    this.setColor(255, 255, 255, 255);
    this.wanted = FIRST_SETTING;
  }

  /** Runs `draw`, and then undoes its changes to the colour, matrix, clip and style. */
  briefly(draw: () => void): void {
    const { r, g, b, a, wanted } = this;
    draw();
    if (r !== this.r || g !== this.g || b !== this.b || a !== this.a) this.setColor(r, g, b, a);
    this.wanted = wanted;
  }

  /** Runs `draw` in another colour, and then goes back. */
  withColor(color: Rgba, draw: () => void): void {
    this.briefly(() => {
      this.setColor(...color);
      draw();
    });
  }

  /** `parts` is a sum of `Clears`. */
  clear(color: Rgba, parts: number = Clears.Color): void {
    this.countSwitch();
    this.withColor(color, () => this.shape(DrawOp.Clear, [parts]));
  }

  rect(x: number, y: number, width: number, height: number): void {
    if (!Number.isFinite(x + y + width + height)) return;
    const at = this.beginShape(DrawOp.Rect, 4);
    const { buffer } = this;
    buffer[at] = x;
    buffer[at + 1] = y;
    buffer[at + 2] = width;
    buffer[at + 3] = height;
  }

  /** `points` holds x, y pairs of a convex outline. */
  polygon(points: readonly number[]): void {
    if (points.length >= 6 && points.every(Number.isFinite))
      this.items(DrawOp.Polygon, points, points.length / 2);
  }

  text({ face, size }: Font, x: number, y: number, line: string): void {
    if (!Number.isFinite(x + y)) return;
    const faceIndex = FACES.findIndex(({ id }) => id === face);
    this.shape(DrawOp.Text, [faceIndex, size, x, y, this.parts.strings.push(line) - 1]);
  }

  /** `source` is the part of the texture to show, in fractions of its size. */
  image(texture: number, area: Area, source: Bounds = [0, 0, 1, 1]): void {
    const operands = [...area, ...source];
    if (!operands.every(Number.isFinite)) return;
    this.show(texture);
    this.shape(DrawOp.Patch, operands);
  }

  /** `vertices` has `VERTEX_LENGTH` numbers for each. */
  triangles(vertices: ArrayLike<number>, texture?: number): void {
    this.show(texture);
    this.items(DrawOp.Triangles, vertices, vertices.length / VERTEX_LENGTH);
  }

  /** See `Painter.beams`. */
  beams(vertices: ArrayLike<number>, texture?: number): void {
    this.show(texture);
    this.items(DrawOp.Beams, vertices, vertices.length / VERTEX_LENGTH);
  }

  sprite(pos: readonly number[], width: number, height: number, texture?: number): void {
    this.show(texture);
    this.shape(DrawOp.Sprite, [...pos, width, height]);
  }

  plane(plane: Plane): void {
    this.write(DrawOp.Plane, [this.parts.planes.push(plane) - 1]);
  }

  scene(scene: Scene): void {
    this.shape(DrawOp.Scene, [this.parts.scenes.push(scene) - 1]);
  }

  /** Returns what was drawn. The next list goes on in the same colour, matrix, clip and style. */
  cut(): DrawList {
    const commands = this.buffer.slice(0, this.length);
    const list = { commands, ...this.parts, textures: [...this.textures] };
    this.length = this.switches = this.lastTexture = 0;
    this.parts = emptyParts();
    this.textures.clear();
    this.written = FIRST_SETTING;
    this.isColorWritten = false;
    return list;
  }

  /** Returns what was drawn, and starts again in opaque white. */
  finish(): DrawList {
    this.reset();
    return this.cut();
  }

  private show(texture: number | undefined): void {
    if (texture === undefined) return;
    if (texture !== this.lastTexture) this.countSwitch();
    this.textures.add((this.lastTexture = texture));
    this.write(DrawOp.Image, [texture]);
  }

  private countSwitch(): void {
    if (++this.switches > MAX_SWITCHES)
      throw this.overflow(
        `Too much drawing: one picture may change its texture or settings ${MAX_SWITCHES} times`,
      );
  }

  private write(op: DrawOp, operands: readonly number[]): void {
    const at = this.begin(op, operands.length);
    for (let index = 0; index < operands.length; index++) this.buffer[at + index] = operands[index];
  }

  private shape(op: DrawOp, operands: readonly number[]): void {
    this.writeChanges();
    this.write(op, operands);
  }

  private items(op: DrawOp, numbers: ArrayLike<number>, count: number): void {
    const at = this.beginShape(op, 1 + numbers.length);
    this.buffer[at] = count;
    this.buffer.set(numbers, at + 1);
  }

  private beginShape(op: DrawOp, operands: number): number {
    this.writeChanges();
    return this.begin(op, operands);
  }

  private writeChanges(): void {
    if (this.wanted !== this.written) this.writeSetting();
    if (this.isColorWritten) return;
    const at = this.begin(DrawOp.Color, 4);
    const { buffer } = this;
    buffer[at] = this.r;
    buffer[at + 1] = this.g;
    buffer[at + 2] = this.b;
    buffer[at + 3] = this.a;
    this.isColorWritten = true;
  }

  private writeSetting(): void {
    const { wanted, written } = this;
    const { matrix, clip, style } = wanted;
    if (matrix !== written.matrix) {
      const isFlat = [2, 6, 8, 9, 10, 11].every((at) => matrix[at] === UNIT_MATRIX[at]);
      if (isFlat) this.write(DrawOp.Transform, affineOf(matrix));
      else this.write(DrawOp.Matrix, matrix.slice(0, 12));
    }
    if (clip !== written.clip) {
      this.countSwitch();
      this.write(DrawOp.Clip, clip);
    }
    if (!isSameStyle(style, written.style)) {
      this.countSwitch();
      this.write(DrawOp.Style, [this.parts.styles.push(style) - 1]);
    }
    this.written = wanted;
  }

  /** Writes an opcode, and returns where its operands go. */
  private begin(op: DrawOp, operands: number): number {
    const end = this.length + 1 + operands;
    if (end > this.buffer.length) this.grow(end);
    this.buffer[this.length] = op;
    this.length = end;
    return end - operands;
  }

  private grow(needed: number): void {
    if (needed > MAX_LENGTH) throw this.overflow("too much drawing in one frame");
    const larger = new Float32Array(Math.min(2 * needed, MAX_LENGTH));
    larger.set(this.buffer);
    this.buffer = larger;
  }
}
