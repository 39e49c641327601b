// Running a plugin's other files.

import { constant, label } from "../../api/core/declare";
import { chunkNameOf, libraryError, nameOfChunk } from "../../chip/failure";
import { candidatePaths, findIgnoringCase } from "../../chip/paths";
import {
  call,
  charge,
  coerceToString,
  first,
  frameAt,
  isTruthy,
  LuaError,
  LuaFunction,
  LuaTable,
  ownCopy,
  reserveString,
  t,
  TextBuilder,
  utf8Bytes,
  utf8Text,
  type LuaValue,
  type Results,
} from "../../lua";
import { Refusal } from "../../world/refusal";
import { DATA_FOLDER, isInData, textOf } from "./package";
import { api, type Plugin } from "./plugin";

const MAX_CHUNK_NAME_LENGTH = 60;
const COMPILE_COST = 30_000;
const COMPILE_COST_PER_BYTE = 50;
const SEARCH_COST = 2000;
const SEARCH_COST_PER_FILE = 200;

/** `path` is one of the plugin's files. */
export function runFile(plugin: Plugin, path: string, ...args: LuaValue[]): Results {
  charge(COMPILE_COST + COMPILE_COST_PER_BYTE * plugin.source.files[path].length);
  let text: string;
  try {
    text = textOf(plugin.source, path);
  } catch (error) {
    throw error instanceof Refusal ? libraryError(error.message) : error;
  }
  return call(plugin.compile(text, `${plugin.id}/${path}`), ...args);
}

/** The plugin's file whose code is running, or "". */
function callingFile({ id }: Plugin): string {
  const prefix = chunkNameOf(`${id}/`);
  for (let level = 1, frame; (frame = frameAt(level)); level++) {
    const chunkName = frame.fn?.proto?.chunkName;
    if (chunkName?.startsWith(prefix)) return nameOfChunk(chunkName).slice(id.length + 1);
  }
  return "";
}

/** Beside the calling file, and then from the plugin's folder. */
function locate(plugin: Plugin, wanted: string, name: string): string {
  const paths = Object.keys(plugin.source.files).filter((path) => /\.lua$/i.test(path));
  charge(SEARCH_COST + SEARCH_COST_PER_FILE * paths.length);
  const candidates = candidatePaths(wanted, callingFile(plugin));
  const found = candidates.flatMap((path) => findIgnoringCase(paths, path) ?? []).at(0);
  if (found !== undefined) return found;
  if (candidates.some(isInData))
    throw libraryError(`module '${name}' is in ${DATA_FOLDER}/, from where no code is ever loaded`);
  const tried = candidates.map((path) => `${plugin.id}/${path}`).join(" or ");
  const reason = tried ? `there is no file ${tried}` : "it lies outside the plugin's folder";
  throw libraryError(`module '${name}' not found: ${reason}`);
}

function requireModule(plugin: Plugin, name: string): Results {
  const { loaded, preload, loading } = plugin.modules;
  const key = utf8Bytes(name);
  if (isTruthy(loaded.get(key))) return loaded.get(key);
  if (loading.has(name))
    throw libraryError(`module '${name}' requires itself, by way of others or not`);
  const loader = preload.get(key);
  const path = loader ? ":preload:" : locate(plugin, `${name.replaceAll(".", "/")}.lua`, name);
  loading.add(name);
  try {
    const args = [key, utf8Bytes(path)];
    const result = first(loader ? call(loader, ...args) : runFile(plugin, path, ...args));
    loaded.set(key, result ?? loaded.get(key) ?? true);
    return [loaded.get(key), args[1]];
  } finally {
    loading.delete(name);
  }
}

function readChunk(chunk: string | LuaFunction): string {
  if (typeof chunk === "string") return chunk;
  const text = new TextBuilder();
  for (let piece; (piece = coerceToString(first(call(chunk))));) text.add(piece);
  return text.finish();
}

export const moduleLibrary = [
  api("require", {
    doc: 'Runs "a.b" once, as the file a/b.lua beside the calling file or else in the plugin\'s folder, and returns its result. Binary files and those in data/ are refused.',
    params: [label("modname")],
    returns: "any",
    cost: 200,
    run: requireModule,
  }),
  api("import", {
    doc: 'Runs a file such as "lib/tools.lua" each time, and returns its results. It is the forerunner of `require`.',
    params: [label("filename")],
    returns: "any",
    cost: 200,
    run: (plugin, name) => runFile(plugin, locate(plugin, name, name)),
  }),
  constant<Plugin>(
    "package.loaded",
    "What `require` has returned, by name.",
    ({ modules }) => modules.loaded,
  ),
  constant<Plugin>(
    "package.preload",
    "Functions that `require` calls in place of a file, by name.",
    ({ modules }) => modules.preload,
  ),
];

export const debugLibrary = [
  api("load", {
    doc: "Compiles text, never bytecode. Returns a function, or nil and the error. It exists only in the debug setting.",
    params: [
      t.either("chunk", t.string, t.func),
      t.optional(label("chunkname"), "chunk"),
      t.optional(t.string("mode"), "t"),
      t.optional(t.table("env")),
    ],
    returns: "function?, string?",
    run(plugin, chunk, name, mode, globals?: LuaTable) {
      if (!mode.includes("t")) return [undefined, "only text can be loaded"];
      const text = readChunk(chunk);
      reserveString(text.length);
      charge(COMPILE_COST + COMPILE_COST_PER_BYTE * text.length);
      const path = ownCopy(name.replace(/^[=@]/, "").slice(0, MAX_CHUNK_NAME_LENGTH));
      try {
        return plugin.compile(utf8Text(text), path, globals);
      } catch (error) {
        if (error instanceof LuaError && error.constructor === LuaError)
          return [undefined, error.value];
        throw error;
      }
    },
  }),
];
