// Lua's `io`, confined to the plugin's data folder.

import { label, type Declaration } from "../../api/core/declare";
import { libraryError } from "../../chip/failure";
import { folderOf, normalizePath } from "../../chip/paths";
import { LuaTable, t, utf8Bytes, utf8Text, type LuaValue } from "../../lua";
import {
  close,
  failed,
  FILE,
  fileObject,
  formats,
  lines,
  read,
  texts,
  usable,
  write,
  type OpenFile,
} from "./file";
import { DATA_FOLDER } from "./package";
import { api, type Plugin } from "./plugin";

const MAX_PATH_LENGTH = 200;
/** The command line keeps the files on a disk, which may be Windows's. */
const UNPORTABLE = /[\p{Cc}\p{Cs}<>:"|?*]|[. ](?:\/|$)/u;

type Side = "input" | "output";

function pathInData(name: string): string {
  const shown = name.slice(0, MAX_PATH_LENGTH);
  const path = /^[\\/]/.test(name) ? undefined : normalizePath(shown);
  if (path === undefined || /^[a-z]:/i.test(name))
    throw libraryError(
      `${shown} is outside the plugin's ${DATA_FOLDER} folder, where all paths start`,
    );
  if (name.length > MAX_PATH_LENGTH || UNPORTABLE.test(path))
    throw libraryError(`"${shown}" cannot be the name of a file`);
  return path;
}

/** A mistake of the plugin's throws. A file that cannot be opened gives nil and the reason. */
function open(plugin: Plugin, name: string, mode: string): LuaTable | LuaValue[] {
  const [, letter, plus] = /^([rwa])(\+?)b*$/.exec(mode) ?? [];
  if (!letter) throw libraryError(`invalid mode "${utf8Text(mode.slice(0, 10))}"`);
  const [canRead, canWrite] = [letter === "r" || plus === "+", letter !== "r" || plus === "+"];
  plugin.demand(canWrite ? "FilesystemWrite" : "FilesystemRead", `open a file in mode "${mode}"`);

  const { data } = plugin;
  const path = pathInData(name);
  const fail = (reason: string, code: number): LuaValue[] =>
    failed(`${utf8Bytes(name)}: ${reason}`, code);
  if (data.isFolder(path)) return fail("Is a directory", 21);
  const exists = data.read(path) !== undefined;
  if (letter === "r" && !exists) return fail("No such file or directory", 2);
  if (letter === "w" || !exists) {
    const now = plugin.outside.settings.now();
    if (!data.createFolder(folderOf(path), now) || !data.create(path, now))
      return fail("Not a directory", 20);
  }
  const appends = letter === "a";
  const position = appends && !canRead ? (data.read(path)?.length ?? 0) : 0;
  return FILE.wrap(plugin, { path, position, canRead, canWrite, appends, isClosed: false });
}

function openOrThrow(plugin: Plugin, name: string, mode: string): LuaTable {
  const opened = open(plugin, name, mode);
  if (opened instanceof LuaTable) return opened;
  throw libraryError(utf8Text(opened[1] as string));
}

function defaultObject({ defaultFiles }: Plugin, side: Side): LuaTable {
  const object = defaultFiles[side];
  if (object) return object;
  throw libraryError(`There is no default ${side} file. Set one with io.${side}(name).`);
}

const targetOf = (object: LuaValue): OpenFile => FILE.targetOf(object) as OpenFile;

function defaultSetter(side: Side, mode: string, permission: string): Declaration<Plugin> {
  return api(`io.${side}`, {
    doc: `Returns the default ${side} file, of which there is none at first. Given a file, or a name to open in mode "${mode}", it sets it.`,
    permission,
    params: [t.optional(t.either("file_or_name", fileObject, label))],
    returns: "File?",
    run(plugin, given) {
      const object = typeof given === "string" ? openOrThrow(plugin, given, mode) : given;
      if (object && usable(targetOf(object))) plugin.defaultFiles[side] = object as LuaTable;
      return plugin.defaultFiles[side];
    },
  });
}

function unavailable(name: string): Declaration<Plugin> {
  const declaration = api(name, {
    doc: "Throws, as it would reach outside the plugin's data folder.",
    params: [],
    run() {
      throw libraryError(`${name} is not available to plugins`);
    },
  });
  return { ...declaration, support: "none" };
}

export const ioLibrary = [
  api("io.open", {
    doc: 'Opens a file in the plugin\'s data folder, in mode "r", "w", "a", "r+", "w+" or "a+". Returns it, or nil and the reason.',
    permission: 'FilesystemRead for "r", and FilesystemWrite for any other mode',
    params: [label("filename"), t.optional(t.string("mode"), "r")],
    returns: "File?, string?",
    cost: 500,
    run: open,
  }),
  defaultSetter("input", "r", "FilesystemRead"),
  defaultSetter("output", "w", "FilesystemWrite"),
  api("io.read", {
    doc: "Like `File:read`, for the default input file.",
    params: [formats],
    returns: "any, ...",
    run: (plugin, wanted) => read(plugin, targetOf(defaultObject(plugin, "input")), wanted),
  }),
  api("io.write", {
    doc: "Like `File:write`, for the default output file.",
    params: [texts],
    returns: "File",
    run: (plugin, pieces) => write(plugin, defaultObject(plugin, "output"), pieces),
  }),
  api("io.lines", {
    doc: "Like `File:lines`, for a file that it opens and closes, or else for the default input file.",
    permission: "FilesystemRead",
    params: [t.optional(label("filename")), formats],
    returns: "function",
    cost: 500,
    run(plugin, name, wanted) {
      const isOwn = name !== undefined;
      const object = isOwn ? openOrThrow(plugin, name, "r") : defaultObject(plugin, "input");
      return lines(plugin, targetOf(object), wanted, isOwn);
    },
  }),
  api("io.close", {
    doc: "Closes a file, or else the default output file.",
    params: [t.optional(FILE.param("file"))],
    returns: "boolean",
    run: (plugin, file) => close(file ?? targetOf(defaultObject(plugin, "output"))),
  }),
  api("io.flush", {
    doc: "Like `File:flush`, for the default output file.",
    params: [],
    returns: "File",
    run: (plugin) => write(plugin, defaultObject(plugin, "output"), []),
  }),
  api("io.type", {
    doc: 'Returns "file", "closed file", or for anything else, nil.',
    params: [t.present("value")],
    returns: "string?",
    run(_, value) {
      const file = FILE.targetOf(value);
      return file && (file.isClosed ? "closed file" : "file");
    },
  }),
  unavailable("io.popen"),
  unavailable("io.tmpfile"),
];
