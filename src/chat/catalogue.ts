// The bot's and the plugins' names as plain data, with the shapes of the tables that they pass.

import { entryOf, typeNamesIn, type Catalogue, type Entry } from "../api/catalogue";
import type { Host } from "../api/definitions/outline";
import { IMPORT_LIBRARY } from "./bot/library";
import { PLUGIN_LIBRARY } from "./plugins/library";
import type { ScriptKind } from "./script-kind";

const described = (name: string, doc: string): Entry =>
  entryOf({ name, doc, kind: "function", support: "full" });

function field(name: string, type: string, doc: string): Entry {
  return { ...described(name, doc), kind: "field", type };
}

function callback(
  name: string,
  doc: string,
  takes: Record<string, string>,
  returns?: string,
): Entry {
  const params = Object.entries(takes).map(([name, type]) => ({
    name,
    type,
    isOptional: false,
    isRest: false,
  }));
  return { ...described(name, doc), kind: "callback", params, returns };
}

const BOT_SHAPES = [
  field("Response.code", "number", "The status code, or 0 if no answer came."),
  field("Response.text", "string", "The body, which may be any bytes."),
  field("Response.error", "string?", "Why no answer came."),
];

const PLUGIN_SHAPES = [
  callback("CommandHandler", "Carries out a command.", { ctx: "CommandContext" }),
  field(
    "CommandContext.words",
    "string[]",
    "The words that were typed, from the command's name on.",
  ),
  field("CommandContext.channel", "Channel", "Where they were typed."),
  field("CommandContext.channel_name", "string", "The name of that channel."),

  callback(
    "CompletionHandler",
    "Offers ways to finish a word in the chat box.",
    { event: "CompletionEvent" },
    "CompletionList",
  ),
  field("CompletionEvent.query", "string", "The word to finish."),
  field("CompletionEvent.full_text_content", "string", "All that is in the chat box."),
  field("CompletionEvent.cursor_position", "number", "Where the cursor is in that text."),
  field("CompletionEvent.is_first_word", "boolean", "Whether no other word comes before it."),
  field("CompletionList.values", "string[]", "What may replace the word."),
  field("CompletionList.hide_others", "boolean?", "Whether to offer these alone."),

  callback("ResponseHandler", "Receives the outcome of a request.", { response: "HTTPResponse" }),
];

const HOSTS = {
  bot: { host: "Bot scripts", library: IMPORT_LIBRARY, shapes: BOT_SHAPES, typeNamespace: "bot" },
  plugin: {
    host: "Chat plugins",
    library: PLUGIN_LIBRARY,
    shapes: PLUGIN_SHAPES,
    typeNamespace: "c2",
  },
};

/** Everything that such a script can name, under `!luaimport` or with the debug setting. */
export function chatCatalogueOf(kind: ScriptKind): Catalogue<ScriptKind> {
  const { host, library, shapes } = HOSTS[kind];
  const entries = [...library.map(entryOf), ...shapes].map((entry) => ({ ...entry, host }));
  const types = typeNamesIn(entries).map((name) => ({ name, fields: [] }));
  return { dialect: kind, entries, types, stringMethodSpellings: {} };
}

/** As the writers of definitions take it. */
export function chatHostOf(kind: ScriptKind): Host {
  const { host, typeNamespace } = HOSTS[kind];
  const title = `${host} in Lua 5.4, written by \`wirefall api\`.`;
  return { ...chatCatalogueOf(kind), title, hookAdders: [], typeNamespace };
}
