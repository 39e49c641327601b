// Runs in the browser: paints one draw list with both painters.

import { WebGLRenderer } from "three";
import { CanvasPainter } from "../../src/draw/canvas-painter";
import { GlPainter, Surface } from "../../src/view/painter/gl-painter";

const SIZE = 512;
const BLOCK = 8;

/** Each painter's picture, as the mean red, green and blue of each block of pixels. */
export async function paintBoth({ list, targets }) {
  await Promise.all([...document.fonts].map((font) => font.load()));
  for (const one of [list, ...targets.flatMap((update) => update.list ?? [])])
    one.commands = Float32Array.from(one.commands);
  for (const update of targets) update.pixels &&= Uint8Array.from(update.pixels);

  const renderer = new WebGLRenderer();
  const surface = new Surface(SIZE, SIZE);
  const { width } = surface;
  const gl = new GlPainter(renderer);
  await gl.update(targets);
  gl.paint(surface, list);
  const bottomUp = new Uint8Array(4 * width * width);
  renderer.readRenderTargetPixels(surface, 0, 0, width, width, bottomUp);

  const createContext = (across, down) => new OffscreenCanvas(across, down).getContext("2d");
  const [canvas, context] = [new CanvasPainter(createContext), createContext(width, width)];
  for (const update of targets) canvas.update(update);
  canvas.paint(context, list, SIZE, SIZE);
  const topDown = context.getImageData(0, 0, width, width).data;
  return [blockMeans(bottomUp, width, (y) => width - 1 - y), blockMeans(topDown, width, (y) => y)];
}

function blockMeans(pixels, width, rowOf) {
  const blocks = width / BLOCK;
  const means = new Array(3 * blocks * blocks).fill(0);
  for (let y = 0; y < width; y++) {
    for (let x = 0; x < width; x++) {
      const block = Math.floor(y / BLOCK) * blocks + Math.floor(x / BLOCK);
      for (let channel = 0; channel < 3; channel++) {
        means[3 * block + channel] += pixels[4 * (rowOf(y) * width + x) + channel] / BLOCK ** 2;
      }
    }
  }
  return means;
}
