// Logging, commands and completion.

import { enumeration, label } from "../../api/core/declare";
import { libraryError } from "../../chip/failure";
import { t, type LuaValue } from "../../lua";
import { memberOf, namesAsValues, typed } from "../declare";
import { MAX_MESSAGE_LENGTH, PLUGIN_LIMITS } from "../limits";
import { printedLine } from "../printing";
import { LOG_LEVELS, type LogLevel } from "../protocol";
import { botCommandIn, wordsOf } from "../words";
import { api, type Plugin } from "./plugin";

const EVENT_TYPES = ["CompletionRequested"];

function log(plugin: Plugin, level: LogLevel, values: LuaValue[]): void {
  plugin.log(level, printedLine(values, " "));
}

export const c2Library = [
  enumeration("c2.LogLevel", "How serious a line of the log is.", namesAsValues(LOG_LEVELS)),
  enumeration(
    "c2.EventType",
    "What `c2.register_callback` can wait for.",
    namesAsValues(EVENT_TYPES),
  ),
  api("c2.log", {
    doc: "Adds a line to the plugin's log. `level` is a member of `c2.LogLevel`.",
    params: [memberOf("c2.LogLevel", LOG_LEVELS, "level"), t.rest(t.any("values"))],
    run: log,
  }),
  api("print", {
    doc: "Adds a line to the plugin's log, at the level `Debug`.",
    params: [t.rest(t.any("values"))],
    run: (plugin, values) => log(plugin, "Debug", values),
  }),
  api("c2.register_command", {
    doc: 'Runs `handler` in place of any message that starts with `name`, such as "/roll". Returns false if the name is taken.',
    params: [label("name"), typed("CommandHandler", t.func("handler"))],
    returns: "boolean",
    cost: 2000,
    run(plugin, spelled, handler) {
      const name = spelled.length > MAX_MESSAGE_LENGTH ? "" : wordsOf(spelled).join(" ");
      if (name === "")
        throw libraryError(`A command's name must have from 1 to ${MAX_MESSAGE_LENGTH} characters`);
      if (plugin.host.hasCommand(name) || botCommandIn(name)) return false;
      if (plugin.commands.size >= PLUGIN_LIMITS.commands)
        throw libraryError(`A plugin may have ${PLUGIN_LIMITS.commands} commands`);
      plugin.commands.set(name, handler);
      plugin.announce();
      return true;
    },
  }),
  api("c2.register_callback", {
    doc: 'Sets the plugin\'s handler for `c2.EventType.CompletionRequested`, or "CompletionRequested": Tab in the chat box.',
    params: [
      memberOf("c2.EventType", EVENT_TYPES, "event"),
      typed("CompletionHandler", t.func("handler")),
    ],
    run: (plugin, _event, handler) => void (plugin.completer = handler),
  }),
];
