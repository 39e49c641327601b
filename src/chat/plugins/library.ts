// All that a plugin can name.

import type { Declaration } from "../../api/core/declare";
import { LuaTable } from "../../lua";
import { install, metatableOf, standardNames } from "../declare";
import { c2Library } from "./c2";
import { channelLibrary } from "./channels";
import { fileLibrary } from "./file";
import { httpLibrary } from "./http";
import { ioLibrary } from "./io";
import { debugLibrary, moduleLibrary } from "./modules";
import type { Plugin } from "./plugin";

const LIBRARIES = ["string", "table", "math", "utf8", "coroutine"];

const USUAL_LIBRARY: readonly Declaration<Plugin>[] = [
  ...standardNames(...LIBRARIES),
  ...c2Library,
  ...channelLibrary,
  ...httpLibrary,
  ...ioLibrary,
  ...fileLibrary,
  ...moduleLibrary,
];

export const PLUGIN_LIBRARY = [...USUAL_LIBRARY, ...debugLibrary];

export function installPluginApi(plugin: Plugin, isDebug: boolean): void {
  install(plugin, isDebug ? PLUGIN_LIBRARY : USUAL_LIBRARY);
  const { globals } = plugin.lua;
  for (const name of [...LIBRARIES, "io", "_G"]) plugin.modules.loaded.set(name, globals.get(name));
  // A method can also be called through its class, as in `c2.Channel.get_name(channel)`.
  for (const type of ["Channel", "HTTPRequest"]) {
    const statics = (globals.get("c2") as LuaTable).get(type) as LuaTable;
    statics.meta = LuaTable.record({ __index: metatableOf(plugin, type) });
  }
}
