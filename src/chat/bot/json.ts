import { label } from "../../api/core/declare";
import { fromJson, JSON_COST, parseJsonText } from "../../api/core/json";
import { deeper, entriesOf } from "../../api/core/tables";
import { libraryError } from "../../chip/failure";
import {
  charge,
  coerceToNumber,
  LuaTable,
  t,
  TextBuilder,
  typeName,
  type LuaValue,
} from "../../lua";
import { api } from "./run";

/** Keys are sorted, so that equal tables give equal text. */
function write(value: LuaValue, text: TextBuilder, depth: number): void {
  charge(JSON_COST.perValue + (typeof value === "string" ? JSON_COST.perByte * value.length : 0));
  if (typeof value !== "object") return text.add(JSON.stringify(value ?? null));
  if (!(value instanceof LuaTable)) throw libraryError(`JSON cannot hold a ${typeName(value)}`);
  const entries = entriesOf(value);
  const isList = entries.length === value.array.filter((item) => item !== undefined).length;
  const members = isList
    ? Array.from(value.array, (item) => ["", item] as const)
    : entries.map(([key, item]) => [`${nameOf(key)}:`, item] as const);
  if (!isList) members.sort(([a], [b]) => (a < b ? -1 : 1));
  text.add(isList ? "[" : "{");
  members.forEach(([name, item], at) => {
    text.add(at > 0 ? `,${name}` : name);
    write(item, text, deeper(depth));
  });
  text.add(isList ? "]" : "}");
}

function nameOf(key: NonNullable<LuaValue>): string {
  if (typeof key === "object") throw libraryError(`A key in JSON cannot be a ${typeName(key)}`);
  return JSON.stringify(String(key));
}

export const jsonLibrary = [
  api("json_parse", {
    doc: "Reads JSON as a Lua value. null becomes nil.",
    params: [label("text")],
    returns: "any",
    run(_, text) {
      charge(JSON_COST.perByte * text.length);
      let parsed: unknown;
      try {
        parsed = parseJsonText(text);
      } catch (error) {
        throw libraryError(`The text is not JSON: ${(error as SyntaxError).message}`);
      }
      return fromJson(parsed);
    },
  }),
  api("json_stringify", {
    doc: "Writes a value as JSON. A table with only the keys 1, 2, 3 and so on is an array.",
    params: [t.any("value")],
    returns: "string",
    run(_, value) {
      const text = new TextBuilder();
      write(value, text, 0);
      return text.finish();
    },
  }),
  api("json_get_value", {
    doc: 'Follows a path such as "data.items.1.name" into a table. Returns nil where it leads nowhere.',
    params: [t.table("body"), t.text("path")],
    returns: "any",
    run(_, body, path) {
      charge(JSON_COST.perByte * path.length);
      const follow = (value: LuaValue, key: string): LuaValue =>
        value instanceof LuaTable ? (value.get(key) ?? value.get(coerceToNumber(key))) : undefined;
      return path.split(".").filter(Boolean).reduce(follow, body);
    },
  }),
];
