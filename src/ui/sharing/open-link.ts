import { worldOfLink } from "../../files/chip-world";
import { readLink } from "../../files/link";
import { SANDBOX_ADDRESS } from "../addresses";
import type { App } from "../app";
import { openForeign } from "./receive";

/** The link leaves the tab's history, so that neither reloading nor going back opens it again. */
export async function openLink(app: App, address: string): Promise<void> {
  const { world, name } = worldOfLink(readLink(address));
  history.replaceState(null, "", SANDBOX_ADDRESS);
  await openForeign(app, world, name);
}
