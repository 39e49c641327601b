// Lua's own library, with StarfallEx's changes to it.

import {
  coerceToNumber,
  LuaFunction,
  LuaTable,
  standardLibrary,
  t,
  type LuaValue,
} from "../../../lua";
import type { Instance } from "../../../chip/instance";
import { api, constant, standard, starfallTypeName, type Declaration } from "../../core/declare";

const ABSENT = new Set(["rawequal"]);

/** As methods, these also have the game's own spelling, such as `text:Trim()`. */
const CAPITALISED_METHODS = `comma endsWith explode formattedTime getExtensionFromFilename
  getFileFromFilename getPathFromFilename javascriptSafe left niceSize niceTime patternSafe replace
  right setChar split startWith startsWith stripExtension toMinutesSeconds
  toMinutesSecondsMilliseconds toTable trim trimLeft trimRight`.split(/\s+/);

/** Further names that strings have for members of `string`. */
export const STRING_METHOD_SPELLINGS: Record<string, string> = {
  ...Object.fromEntries(
    CAPITALISED_METHODS.map((name) => [name[0].toUpperCase() + name.slice(1), name]),
  ),
  gfind: "gmatch",
};

/** Strings find their methods in a copy of `string`, and a number indexes their bytes. */
export function installStringMethods({ lua }: Instance): void {
  const methods = LuaTable.record((lua.globals.get("string") as LuaTable).fields);
  for (const [spelling, name] of Object.entries(STRING_METHOD_SPELLINGS))
    methods.set(spelling, methods.get(name));
  const __index = new LuaFunction((text, key): LuaValue => {
    const method = methods.get(key);
    const position = method === undefined ? coerceToNumber(key) : undefined;
    if (position === undefined || typeof text !== "string") return method;
    return position === 0 ? "" : (text.at(position > 0 ? position - 1 : position) ?? "");
  });
  lua.stringMeta.set("__index", __index);
}

function typeTest(name: string, type: string, test: (value: LuaValue) => boolean): Declaration {
  return api(name, {
    doc: `Tells whether a value is a ${type}.`,
    params: [t.any("value")],
    returns: "boolean",
    run: (_, value) => test(value),
  });
}

export const luaLibrary: Declaration[] = [
  ...standardLibrary.filter(({ name }) => !ABSENT.has(name)).map((native) => standard(native)),
  constant("_G", "The table of globals.", (chip) => chip.lua.globals),
  constant("math.pi", "The ratio of a circle's circumference to its diameter.", Math.PI),
  constant("math.huge", "Infinity.", Infinity),
  api("type", {
    doc: 'Returns the name of a value\'s type. Game objects give their own, such as "Vector".',
    params: [t.any("value")],
    returns: "string",
    run: (_, value) => starfallTypeName(value),
  }),
  api("getmetatable", {
    doc: "Returns a table's metatable, or for a game object, the name of its type.",
    params: [t.any("value")],
    returns: "any",
    run: (_, value) =>
      value instanceof LuaTable ? (value.meta?.fields.__metatable ?? value.meta) : [],
  }),
  typeTest("isnumber", "number", (value) => typeof value === "number"),
  typeTest("isstring", "string", (value) => typeof value === "string"),
  typeTest("isbool", "boolean", (value) => typeof value === "boolean"),
  typeTest("istable", "table", (value) => value instanceof LuaTable),
  typeTest("isfunction", "function", (value) => value instanceof LuaFunction),
];
