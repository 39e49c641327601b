import { entriesOf } from "../../api/core/tables";
import {
  charge,
  LuaTable,
  reserve,
  reserveString,
  t,
  toText,
  utf8Bytes,
  whileHolding,
} from "../../lua";
import { printedLine } from "../printing";
import { api } from "./run";

const BYTES_PER_PART = 24;
const AFTER_BASE = utf8Bytes(" · ");

const CUSTOM_EVENT = 99;
/** What a stream's chat can be told of. Nothing in Wirefall raises them. */
const EVENT_TYPES = new Map(
  Object.entries({
    live: 0,
    offline: 1,
    title: 2,
    game: 3,
    kick_live: 4,
    kick_offline: 5,
    kick_title: 6,
    kick_game: 7,
    "7tv_new_emote": 10,
    "7tv_deleted_emote": 11,
    "7tv_updated_emote": 12,
    bttv_new_emote: 13,
    bttv_deleted_emote: 14,
    bttv_updated_emote: 15,
    github: 40,
    rss: 45,
    twitter: 46,
    telegram: 47,
  }),
);

export const textLibrary = [
  api("print", {
    doc: "Shows values to the user alone. The bot's answer is what the script returns.",
    params: [t.rest(t.any("values"))],
    run: (run, values) => run.note(printedLine(values, "\t")),
  }),
  api("str_split", {
    doc: "Returns the parts of a string between its separators. An empty last part is left out.",
    params: [t.text("text"), t.text("separator")],
    returns: "table",
    run(_, text, separator) {
      charge(text.length);
      const parts = text.split(separator);
      reserve(text.length + BYTES_PER_PART * parts.length);
      return LuaTable.list(parts.at(-1) === "" ? parts.slice(0, -1) : parts);
    },
  }),
  api("str_make_parts", {
    doc: 'Lists values in lines of at most `max_length` bytes, each of the form "base · @one, @two".',
    params: [
      t.text("base"),
      t.table("values"),
      t.text("prefix"),
      t.text("separator"),
      t.numeric("max_length"),
    ],
    returns: "table",
    run: (_, base, values, prefix, separator, maxLength) =>
      whileHolding([] as string[], (lines) => {
        for (const [, value] of entriesOf(values)) {
          const item = prefix + toText(value);
          const joined = `${lines.at(-1)}${separator}${item}`;
          const fits = lines.length > 0 && joined.length <= maxLength;
          reserveString(item.length + (fits ? separator.length : base.length + AFTER_BASE.length));
          if (fits) lines[lines.length - 1] = joined;
          else lines.push(base + AFTER_BASE + item);
        }
        return LuaTable.list(lines.length > 0 ? lines : [base]);
      }),
  }),
  api("event_type_to_str", {
    doc: 'Returns the name of an event type, such as "live" for 0. An unknown one is "custom".',
    params: [t.integer("type")],
    returns: "string",
    run: (_, type) => [...EVENT_TYPES].find(([, number]) => number === type)?.[0] ?? "custom",
  }),
  api("str_to_event_type", {
    doc: `Returns the number of an event type. An unknown one is ${CUSTOM_EVENT}.`,
    params: [t.text("name")],
    returns: "number",
    run: (_, name) => EVENT_TYPES.get(name) ?? CUSTOM_EVENT,
  }),
  api("array_contains", {
    doc: "Tells whether a table holds a value.",
    params: [t.table("array"), t.any("value")],
    returns: "boolean",
    run: (_, array, wanted) => entriesOf(array).some(([, value]) => value === wanted),
  }),
];
