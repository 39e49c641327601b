import { worldOfLink } from "../../files/chip-world";
import { exactBytes } from "../../files/folder";
import { readLink } from "../../files/link";
import { formatWorld } from "../../files/world-file";
import { checksum } from "../../math/crc32";
import type { App } from "../app";
import { openForeign } from "./receive";

/** A link that was opened before leads to the same world, unless that has been edited since. */
export async function openLink(app: App, address: string): Promise<void> {
  const { world, name } = worldOfLink(readLink(address));
  const contents = exactBytes(name + formatWorld(world));
  await openForeign(app, world, name, `${contents.length}.${checksum(contents)}`);
}
