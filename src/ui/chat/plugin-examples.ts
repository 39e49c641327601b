import { packageAmong, pluginFolders, type PluginPackage } from "../../chat/plugins/package";
import { filesIn } from "../../files/folder";
import { parseWorld, worldText, type WorldDocument } from "../../files/world-file";

const SOURCES = import.meta.glob<string>(
  ["../../../chips/plugins/**", "../../../chips/starters/plugin/*"],
  {
    query: "?raw",
    import: "default",
    eager: true,
  },
);

const examples = filesIn(SOURCES, "../../../chips/plugins");

export const EXAMPLES: PluginPackage[] = pluginFolders(Object.keys(examples)).map((folder) =>
  packageAmong(examples, folder),
);

export const STARTER_FILES = filesIn(SOURCES, "../../../chips/starters/plugin");

/** The circuit that an example drives, if it has one. Its chips' files lie beside it. */
export function circuitOf(id: string): WorldDocument | undefined {
  const { "world.json": layout, ...files } = filesIn(examples, `${id}/circuit`);
  return layout ? parseWorld(worldText({ ...(JSON.parse(layout) as object), files })) : undefined;
}
