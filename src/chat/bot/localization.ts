import { entriesOf } from "../../api/core/tables";
import { libraryError } from "../../chip/failure";
import {
  charge,
  coerceToString,
  LuaTable,
  t,
  TextBuilder,
  toText,
  utf8Bytes,
  utf8Text,
  type LuaValue,
} from "../../lua";
import { BOT_PREFIX } from "../words";
import { api, type Run } from "./run";

/** Wirefall speaks one language, and so does every channel. */
const LANGUAGE = "english";

/** What a function that a script returns is called with. */
export function requestTable({ job: { place, script } }: Run): LuaTable {
  const party = (id: number, name: string): LuaTable =>
    LuaTable.record({ id, alias_id: id, alias_name: utf8Bytes(name) });
  return LuaTable.record({
    command_id: script === undefined ? "lua" : "luaimport",
    sender: party(place.user.id, place.user.name),
    channel: party(place.owner.id, place.name),
    channel_preference: LuaTable.record({ language: LANGUAGE, prefix: BOT_PREFIX }),
  });
}

/** What `request` says, or else what is true of this command. */
function settingsOf(run: Run, request: LuaTable | undefined): (...path: string[]) => string {
  const read = (table: LuaValue, path: string[]): string | undefined =>
    coerceToString(
      path.reduce((value, key) => (value instanceof LuaTable ? value.get(key) : undefined), table),
    );
  const actual = requestTable(run);
  return (...path) => read(request, path) ?? read(actual, path) ?? "";
}

export const localizationLibrary = [
  api("l10n_line_request", {
    doc: "Returns a line from `lines[language]`, or else from its first language. `{}` takes the next of `parameters`; `{sender.alias_name}`, `{source.alias_name}`, `{default.prefix}` and `{channel.prefix}` are filled in too.",
    params: [
      t.optional(t.table("request")),
      t.table("lines"),
      t.text("line_id"),
      t.optional(t.table("parameters")),
    ],
    returns: "string",
    cost: 500,
    run(run, request, lines, id, parameters) {
      const setting = settingsOf(run, request);
      const language =
        lines.get(setting("channel_preference", "language")) ?? entriesOf(lines).at(0)?.[1];
      const line = language instanceof LuaTable ? coerceToString(language.get(id)) : undefined;
      if (line === undefined) throw libraryError(`There is no line "${utf8Text(id)}"`);

      const tokens = new Map([
        ["{sender.alias_name}", setting("sender", "alias_name")],
        ["{source.alias_name}", setting("channel", "alias_name")],
        ["{default.prefix}", BOT_PREFIX],
        ["{channel.prefix}", setting("channel_preference", "prefix")],
      ]);
      const text = new TextBuilder();
      let used = 0;
      charge(10 * line.length);
      for (const piece of line.split(/(\{[\w.]*\})/)) {
        const parameter = piece === "{}" ? parameters?.get(++used) : undefined;
        text.add(parameter === undefined ? (tokens.get(piece) ?? piece) : toText(parameter));
      }
      return text.finish();
    },
  }),
  api("l10n_get_localization_names", {
    doc: 'Returns the languages that a channel may have: only "english".',
    params: [],
    returns: "table",
    run: () => LuaTable.list([LANGUAGE]),
  }),
];
