import { LuaTable, utf8Bytes } from "../../lua";
import { BOT_NAME } from "../../sim/messages";
import { api } from "./run";

/** Wirefall joins no other chats, and has no paste service. */
const COMMAND_SETTINGS = {
  join_allowed: false,
  join_allow_from_other_chats: false,
  rpost_path: "",
  rpost_url: "",
  paste_path: "",
  paste_body_name: "",
  paste_title_name: "",
  paste_url: "",
  help_url: "",
};

export const aboutLibrary = [
  api("bot_get_compiler_version", {
    doc: "Returns the language that Wirefall is written in, with its version.",
    params: [],
    returns: "string",
    run: ({ outside }) => outside.settings.build.compiler,
  }),
  api("bot_get_uptime", {
    doc: "Returns the whole seconds since the bot started.",
    params: [],
    returns: "number",
    run: ({ job, outside }) => Math.floor(job.time - outside.startTime),
  }),
  api("bot_get_memory_usage", {
    doc: "Returns the bytes that this script uses, with any garbage that has not been looked for yet.",
    params: [],
    returns: "number",
    run: ({ lua }) => Math.round(lua.memory.used),
  }),
  api("bot_get_compile_time", {
    doc: "Returns when this copy of Wirefall was built, in seconds from 1970.",
    params: [],
    returns: "number",
    run: ({ outside }) => outside.settings.build.time,
  }),
  api("bot_get_version", {
    doc: "Returns Wirefall's version.",
    params: [],
    returns: "string",
    run: ({ outside }) => outside.settings.build.version,
  }),
  api("bot_config", {
    doc: "Returns the bot's name in `twitch.username`, the world's `owner`, and the settings of `commands` that Wirefall lacks, all empty or false.",
    params: [],
    returns: "table",
    run: ({ job: { place } }) =>
      LuaTable.record({
        twitch: LuaTable.record({ username: BOT_NAME }),
        commands: LuaTable.record(COMMAND_SETTINGS),
        owner: LuaTable.record({ id: place.owner.id, name: utf8Bytes(place.owner.name) }),
      }),
  }),
];
