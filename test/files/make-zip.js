import { crc32, deflateRawSync } from "node:zlib";

const numbers = (...fields) =>
  Buffer.concat(
    fields.map(([length, value]) => {
      const bytes = Buffer.alloc(length);
      bytes.writeUIntLE(value, 0, length);
      return bytes;
    }),
  );

/**
 * Writes a zip with no checks at all. An entry is a name and its content, and then any of `flags`,
 * `method`, `mode` and `size` to put in its headers.
 */
export function makeZip(entries) {
  const [locals, directory] = [[], []];
  let offset = 0;
  for (const [name, content, claims = {}] of entries) {
    const [path, bytes] = [Buffer.from(name), Buffer.from(content)];
    const { flags = 0, method = 8, mode = 0o100644, size = bytes.length } = claims;
    const packed = method === 8 ? deflateRawSync(bytes, { level: 1 }) : bytes;
    const common = Buffer.concat([
      numbers([2, 20], [2, flags], [2, method], [4, 0], [4, crc32(bytes)]),
      numbers([4, packed.length], [4, size], [2, path.length], [2, 0]),
    ]);
    const local = Buffer.concat([numbers([4, 0x04034b50]), common, path, packed]);
    const rest = numbers([6, 0], [2, 0], [2, mode], [4, offset]);
    directory.push(Buffer.concat([numbers([4, 0x02014b50], [2, 0x314]), common, rest, path]));
    locals.push(local);
    offset += local.length;
  }
  const listing = Buffer.concat(directory);
  const count = [2, entries.length];
  const end = numbers(
    [4, 0x06054b50],
    [4, 0],
    count,
    count,
    [4, listing.length],
    [4, offset],
    [2, 0],
  );
  return Buffer.concat([...locals, listing, end]);
}

export const zipOf = (files) => makeZip(Object.entries(files));
