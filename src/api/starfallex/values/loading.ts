// Included files, and code compiled at run time.

import { chunkNameOf, libraryError } from "../../../chip/failure";
import type { Instance } from "../../../chip/instance";
import { loadChunk } from "../../../chip/modules";
import {
  first,
  LuaTable,
  reserveString,
  t,
  toText,
  utf8Bytes,
  utf8Text,
  waitFor,
  type LuaValue,
  type Outcome,
} from "../../../lua";
import { aliases, api, label, typeMismatch } from "../../core/declare";
import { entity } from "../../core/entities";
import { perChip } from "../../core/state";

const FILE_COST = 500;

function byPath(entries: Iterable<[path: string, value: LuaValue]>): LuaTable {
  const table = new LuaTable();
  for (const [path, value] of entries) table.set(utf8Bytes(path), value);
  return table;
}

const sharing = perChip(() => ({ isOn: false }));

/** In a room, code from the shared area is kept from its owner, and may not read the owner's. */
function mayRead(reader: Instance, other: Instance): boolean {
  if (reader === other) return true;
  return (
    reader.entity.owner === other.entity.owner && !reader.bundle.isSealed && !other.bundle.isSealed
  );
}

function sourcesOf({ modules: { files } }: Instance): LuaTable {
  for (const { text } of files.values()) reserveString(text.length);
  return byPath([...files].map(([path, { text }]) => [path, utf8Bytes(text)]));
}

/** Loads a folder's files, those named in `priority` ahead of the rest, and maps paths to results. */
function loadFolder(
  { modules }: Instance,
  folder: string,
  priority: LuaTable | undefined,
  load: (path: string) => Outcome,
): LuaTable {
  const paths = modules.inFolder(folder);
  const leading = (priority?.array ?? []).flatMap((name) => {
    const path = modules.resolve(`${folder}/${utf8Text(toText(name))}`);
    return path !== undefined && paths.includes(path) ? [path] : [];
  });
  return byPath(
    [...new Set([...leading, ...paths])].map((path) => [path, first(waitFor(() => load(path)))]),
  );
}

const library = [
  api("require", {
    doc: "Runs an included file once, and returns its result. Later calls return the same result.",
    params: [label("path"), t.rest(t.any("arguments"))],
    returns: "any",
    cost: FILE_COST,
    run: ({ modules }, path, args) => modules.require(modules.resolve(path) ?? path, args),
  }),
  api("dofile", {
    doc: "Runs an included file, every time, and returns its results.",
    params: [label("path"), t.rest(t.any("arguments"))],
    returns: "...",
    cost: FILE_COST,
    run: ({ modules }, path, args) => modules.run(modules.resolve(path) ?? path, args),
  }),
  api("requiredir", {
    doc: "Requires each included file of a folder, those named in `first` before the rest.",
    params: [label("folder"), t.optional(t.table("first"))],
    returns: "table",
    cost: FILE_COST,
    run: (chip, folder, names) =>
      loadFolder(chip, folder, names, (path) => chip.modules.require(path)),
  }),
  api("dodir", {
    doc: "Runs each included file of a folder, those named in `first` before the rest.",
    params: [label("folder"), t.optional(t.table("first"))],
    returns: "table",
    cost: FILE_COST,
    run: (chip, folder, names) => loadFolder(chip, folder, names, (path) => chip.modules.run(path)),
  }),
  api("loadfile", {
    doc: "Returns an included file as a function, without running it, or nil if there is none.",
    params: [label("path")],
    returns: "function?",
    cost: FILE_COST,
    run: ({ modules }, path) => modules.functions.get(modules.resolve(path) ?? path),
  }),
  api("getScript", {
    doc: "Returns the text of an included file, and its compiled function.",
    params: [label("path")],
    returns: "string?, function?",
    cost: FILE_COST,
    run({ modules }, path) {
      const file = modules.files.get(modules.resolve(path) ?? path);
      return file && [utf8Bytes(file.text), modules.functions.get(file.path)];
    },
  }),
  api("getScripts", {
    doc: "Returns the text of each of a chip's files, by path, and for this chip also their functions.",
    params: [t.optional(entity("chip"))],
    returns: "table, table?",
    cost: 20 * FILE_COST,
    run(chip, target) {
      if (!target) return [sourcesOf(chip), byPath(chip.modules.functions)];
      const other = chip.host.instances.get(target.id);
      if (!other) throw libraryError("Invalid starfall chip");
      if (!mayRead(chip, other) && !sharing(other).isOn)
        throw libraryError("Not allowed: that chip has not called shareScripts");
      return sourcesOf(other);
    },
  }),
  api("shareScripts", {
    doc: "Lets other players' chips read this one's files with `getScripts`.",
    params: [t.boolean("enable")],
    run: (chip, isOn) => void (sharing(chip).isOn = isOn),
  }),
  api("compileString", {
    doc: "Compiles Lua source. Returns the function, or a syntax error as a string.",
    params: [t.string("code"), t.optional(t.string("name")), t.optional(t.table("environment"))],
    returns: "function or string",
    cost: 20 * FILE_COST,
    run: ({ lua }, code, name, env = lua.globals) =>
      loadChunk(code, chunkNameOf("") + (name ?? toText(env)), env),
  }),
  api("load", {
    doc: "Compiles Lua source. Returns the function, or nil and a syntax error. A mode is ignored.",
    params: [
      t.string("code"),
      t.optional(t.string("name"), "=(load)"),
      t.any("mode"),
      t.any("environment"),
    ],
    returns: "function?, string?",
    cost: 20 * FILE_COST,
    run({ lua }, code, name, third, fourth) {
      const env =
        (third === undefined || typeof third === "string" ? fourth : third) ?? lua.globals;
      if (!(env instanceof LuaTable))
        throw typeMismatch("table", env, "function load, for 'environment'");
      const loaded = loadChunk(code, chunkNameOf("") + name, env);
      return typeof loaded === "string" ? [undefined, loaded] : loaded;
    },
  }),
];

export const loadingLibrary = [...library, ...aliases(library, { loadstring: "load" })];
