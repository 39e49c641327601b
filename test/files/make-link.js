import { crc32, deflateRawSync } from "node:zlib";

/** A link with a good checksum round any content at all, made as docs/formats.md says. */
export function linkAround(what, content) {
  const data = deflateRawSync(content, { level: 1 }).toString("base64url");
  return `#/${what}/1/${data.length}/${data}${crc32(data).toString(16).padStart(8, "0")}`;
}
