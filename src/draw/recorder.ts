import { FACES } from "./faces";
import type { Font } from "./fonts";
import { DrawOp, EVERYWHERE, IDENTITY, type Affine, type Bounds, type DrawList } from "./list";
import type { Plane, Scene } from "./space";

export type Rgba = readonly [r: number, g: number, b: number, a: number];

/** Numbers in one list: room for over a million rectangles. */
const MAX_LENGTH = 2 ** 23;

const toChannel = (value: number): number => (value > 0 ? Math.min(Math.floor(value), 255) : 0);

/** Builds draw lists, one after another, in a buffer that it reuses. */
export class Recorder {
  private buffer = new Float32Array(256);
  private length = 0;
  private strings: string[] = [];
  private planes: Plane[] = [];
  private scenes: Scene[] = [];
  private currentTransform = IDENTITY;
  private currentClip = EVERYWHERE;
  private readonly currentColor: [number, number, number, number] = [255, 255, 255, 255];
  private isColorWritten = false;

  get color(): Rgba {
    return [...this.currentColor];
  }

  setColor(r: number, g: number, b: number, a: number): void {
    const color = this.currentColor;
    color[0] = toChannel(r);
    color[1] = toChannel(g);
    color[2] = toChannel(b);
    color[3] = toChannel(a);
    this.isColorWritten = false;
  }

  get transform(): Affine {
    return this.currentTransform;
  }

  set transform(transform: Affine) {
    this.write(DrawOp.Transform, (this.currentTransform = transform));
  }

  get clip(): Bounds {
    return this.currentClip;
  }

  set clip(bounds: Bounds) {
    this.write(DrawOp.Clip, (this.currentClip = bounds));
  }

  /** Runs `draw` in another colour, and then goes back. */
  withColor(color: Rgba, draw: () => void): void {
    const previous = this.color;
    this.setColor(...color);
    draw();
    this.setColor(...previous);
  }

  clear(color: Rgba): void {
    this.withColor(color, () => this.beginShape(DrawOp.Clear, 0));
  }

  rect(x: number, y: number, width: number, height: number): void {
    if (!Number.isFinite(x + y + width + height)) return;
    const at = this.beginShape(DrawOp.Rect, 4);
    this.buffer[at] = x;
    this.buffer[at + 1] = y;
    this.buffer[at + 2] = width;
    this.buffer[at + 3] = height;
  }

  /** `points` holds x, y pairs of a convex outline. */
  polygon(points: readonly number[]): void {
    if (points.length < 6 || !points.every(Number.isFinite)) return;
    const at = this.beginShape(DrawOp.Polygon, 1 + points.length);
    this.buffer[at] = points.length / 2;
    this.buffer.set(points, at + 1);
  }

  text({ face, size }: Font, x: number, y: number, line: string): void {
    if (!Number.isFinite(x + y)) return;
    const faceIndex = FACES.findIndex(({ id }) => id === face);
    const at = this.beginShape(DrawOp.Text, 5);
    this.buffer.set([faceIndex, size, x, y, this.strings.push(line) - 1], at);
  }

  /** `source` is the part of the render target to show, in fractions of its size. */
  image(target: number, area: readonly number[], source: Bounds = [0, 0, 1, 1]): void {
    const operands = [target, ...area, ...source];
    if (!operands.every(Number.isFinite)) return;
    const at = this.beginShape(DrawOp.Image, operands.length);
    this.buffer.set(operands, at);
  }

  plane(plane: Plane): void {
    this.write(DrawOp.Plane, [this.planes.push(plane) - 1]);
  }

  scene(scene: Scene): void {
    this.write(DrawOp.Scene, [this.scenes.push(scene) - 1]);
  }

  /** Returns what was drawn, and starts again in opaque white. */
  finish(): DrawList {
    const { strings, planes, scenes } = this;
    const list = { commands: this.buffer.slice(0, this.length), strings, planes, scenes };
    this.length = 0;
    this.strings = [];
    this.planes = [];
    this.scenes = [];
    this.currentTransform = IDENTITY;
    this.currentClip = EVERYWHERE;
    this.setColor(255, 255, 255, 255);
    return list;
  }

  private write(op: DrawOp, operands: readonly number[]): void {
    const at = this.begin(op, operands.length);
    this.buffer.set(operands, at);
  }

  private beginShape(op: DrawOp, operands: number): number {
    if (!this.isColorWritten) {
      const at = this.begin(DrawOp.Color, 4);
      for (let channel = 0; channel < 4; channel++) {
        this.buffer[at + channel] = this.currentColor[channel];
      }
      this.isColorWritten = true;
    }
    return this.begin(op, operands);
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
    if (needed > MAX_LENGTH) throw new RangeError("too much drawing in one frame");
    const larger = new Float32Array(Math.min(2 * needed, MAX_LENGTH));
    larger.set(this.buffer);
    this.buffer = larger;
  }
}
