import { pluginFolders, readPackage } from "../../chat/plugins/package";
import { MANIFEST_FILE } from "../../chat/script-kind";
import type { Folder } from "../../files/folder";
import { Refusal } from "../../world/refusal";
import type { App } from "../app";

/** Offers each plugin in a folder or zip called `name`. A Refusal names those that cannot be read. */
export async function installAll(app: App, files: Folder, name: string): Promise<void> {
  const folders = pluginFolders(files.keys());
  if (folders.length === 0) throw new Refusal(`it is not a plugin, as it has no ${MANIFEST_FILE}`);
  const { shelf } = await app.talk.hosts;
  const faults: string[] = [];
  for (const folder of folders) {
    try {
      if (await shelf.install(readPackage(files, folder, name))) app.panelRequested.emit("Plugins");
    } catch (error) {
      faults.push((error as Error).message);
    }
  }
  if (faults.length > 0) throw new Refusal(faults.join(". "));
}
