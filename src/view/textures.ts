import { CanvasTexture, MathUtils, RepeatWrapping, SRGBColorSpace } from "three";

export type Paint = (context: CanvasRenderingContext2D, width: number, height: number) => void;

export function paintedTexture(width: number, height: number, paint: Paint): CanvasTexture {
  const canvas = Object.assign(document.createElement("canvas"), { width, height });
  const texture = new CanvasTexture(canvas);
  texture.colorSpace = SRGBColorSpace;
  texture.wrapS = texture.wrapT = RepeatWrapping;
  texture.anisotropy = 4;
  repaint(texture, paint);
  return texture;
}

export function repaint(texture: CanvasTexture, paint: Paint): void {
  const { width, height } = texture.image;
  const context = texture.image.getContext("2d") as CanvasRenderingContext2D;
  context.reset();
  paint(context, width, height);
  texture.needsUpdate = true;
}

/** A texture that many models use. It is painted on first use and never disposed. */
export function sharedTexture(size: number, paint: Paint): () => CanvasTexture {
  let texture: CanvasTexture | undefined;
  return () => {
    texture ??= paintedTexture(size, size, paint);
    texture.userData.isShared = true;
    return texture;
  };
}

/** Numbers in a range, the same on every visit. */
export function scatter(seed: number): (low: number, high: number) => number {
  MathUtils.seededRandom(seed);
  return (low, high) => low + (high - low) * MathUtils.seededRandom();
}

export const glowTexture = sharedTexture(128, (context, size) => {
  const gradient = context.createRadialGradient(
    size / 2,
    size / 2,
    0,
    size / 2,
    size / 2,
    size / 2,
  );
  gradient.addColorStop(0, "#fff");
  gradient.addColorStop(0.3, "#fff7");
  gradient.addColorStop(1, "#fff0");
  context.fillStyle = gradient;
  context.fillRect(0, 0, size, size);
});
