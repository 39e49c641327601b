import { Refusal } from "../world/refusal";

const MAX_PIXELS = 2 ** 25;
const JPEG_MARKERS_THAT_ARE_NO_FRAME = [0xc4, 0xc8, 0xcc];

/** A small file can stand for an enormous picture, so its size is read before it is decoded. */
export function checkImageHeader(bytes: Uint8Array): void {
  const [width, height] = declaredSize(bytes);
  if (width * height > MAX_PIXELS)
    throw new Refusal(`the picture is too large: ${width} by ${height} pixels`);
}

function declaredSize(bytes: Uint8Array): [width: number, height: number] {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const head = String.fromCharCode(...bytes.subarray(0, 16));
  const bits = (at: number, skipped: number, count: number): number =>
    (view.getUint32(at, true) >>> skipped) & (2 ** count - 1);
  if (head.startsWith("\x89PNG")) return [view.getUint32(16), view.getUint32(20)];
  if (head.startsWith("GIF8")) return [bits(6, 0, 16), bits(6, 16, 16)];
  if (head.endsWith("WEBPVP8 ")) return [bits(26, 0, 14), bits(26, 16, 14)];
  if (head.endsWith("WEBPVP8L")) return [bits(21, 0, 14) + 1, bits(21, 14, 14) + 1];
  if (head.endsWith("WEBPVP8X")) return [bits(24, 0, 24) + 1, bits(26, 8, 24) + 1];
  for (let at = 2; head.startsWith("\xff\xd8") && bytes[at] === 0xff;) {
    const marker = bytes[at + 1];
    if (marker >> 4 === 0xc && !JPEG_MARKERS_THAT_ARE_NO_FRAME.includes(marker))
      return [view.getUint16(at + 7), view.getUint16(at + 5)];
    at += marker === 0xff ? 1 : 2 + view.getUint16(at + 2);
  }
  throw new Refusal("it is not a PNG, JPEG, GIF or WebP picture");
}
