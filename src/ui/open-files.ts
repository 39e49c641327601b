import { decodeText } from "../files/decode-text";
import { parseWorld, WORLD_EXTENSION, type WorldDocument } from "../files/world-file";
import { Refusal } from "../world/refusal";
import type { App } from "./app";
import { confirmAction } from "./dialogs";

export async function replaceWorld(app: App, world: WorldDocument, name: string): Promise<void> {
  const consequence =
    "It takes the place of your world and all its code. Download those first to keep them.";
  if (await confirmAction(`Open ${name}?`, consequence, "Replace my world")) app.openWorld(world);
}

/** Chips are added beside the user's files. A world replaces everything, once confirmed. */
export async function openFiles(app: App, files: File[]): Promise<void> {
  for (const file of files) {
    try {
      const text = decodeText(new Uint8Array(await file.arrayBuffer()), file.name);
      if (file.name.toLowerCase().endsWith(WORLD_EXTENSION))
        await replaceWorld(app, distrusted(parseWorld(text)), file.name);
      else app.workspace.add(file.name, text, { foreign: true });
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      app.simulation.tell("refusal", `Cannot open ${file.name}: ${error.message}`);
    }
  }
}

/** A file could be anyone's, and cannot grant permissions to its own chips. */
function distrusted(world: WorldDocument): WorldDocument {
  const entities = world.entities.map((spec) =>
    spec.main ? { ...spec, foreign: true, granted: {} } : spec,
  );
  return { ...world, entities };
}
