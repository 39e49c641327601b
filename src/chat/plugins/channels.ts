import { enumeration, label, type Declaration } from "../../api/core/declare";
import { libraryError } from "../../chip/failure";
import { t, utf8Bytes, type LuaTable, type LuaValue } from "../../lua";
import type { ChatChannel } from "../../sim/messages";
import { HostType, namesAsValues } from "../declare";
import { MAX_LOG_LENGTH } from "../limits";
import { shortened } from "../outside";
import type { Place } from "../protocol";
import { api, type Plugin } from "./plugin";

const CHANNEL_TYPES = `None Direct Twitch TwitchWhispers TwitchWatching TwitchMentions TwitchLive
  TwitchAutomod TwitchEnd Irc Misc`.split(/\s+/);

const CHANNELS: Record<ChatChannel, { name: string; type: string }> = {
  world: { name: "world", type: "Twitch" },
  whispers: { name: "/whispers", type: "TwitchWhispers" },
  mentions: { name: "/mentions", type: "TwitchMentions" },
};

/** An object has expired when its plugin holds another for that channel, or none. */
interface ChannelTarget {
  channel: ChatChannel;
  object?: LuaTable;
}

const CHANNEL = new HostType<ChannelTarget>("Channel");
const self = CHANNEL.param("channel");

export const nameOfChannel = (channel: ChatChannel): string => CHANNELS[channel].name;

export function channelObject(plugin: Plugin, channel: ChatChannel): LuaTable {
  const target: ChannelTarget = { channel };
  target.object = plugin.channels.get(channel) ?? CHANNEL.wrap(plugin, target);
  plugin.channels.set(channel, target.object);
  return target.object;
}

function channelNamed(name: string): ChatChannel | undefined {
  const wanted = name.toLowerCase().replace(/^#/, "");
  return (Object.keys(CHANNELS) as ChatChannel[]).find((key) => CHANNELS[key].name === wanted);
}

const isOpen = ({ channels }: Plugin, { channel, object }: ChannelTarget): boolean =>
  channels.get(channel) === object;

function opened(plugin: Plugin, target: ChannelTarget): ChatChannel {
  if (isOpen(plugin, target)) return target.channel;
  throw libraryError("This Channel has expired, as its world was closed. Check with is_valid().");
}

function send({ host }: Plugin, channel: ChatChannel, whole: string, runsCommands: boolean): void {
  const text = shortened(whole, MAX_LOG_LENGTH);
  host.perform(() => (runsCommands ? host.submit(text, channel) : host.post(text, channel)));
}

function show({ host, outside }: Plugin, channel: ChatChannel, text: string): void {
  host.perform(() =>
    outside.send({ type: "system", channel, text: shortened(text, MAX_LOG_LENGTH) }),
  );
}

function getter(
  name: string,
  doc: string,
  returns: string,
  read: (channel: ChatChannel, place: Place) => LuaValue,
): Declaration<Plugin> {
  return api(`Channel:${name}`, {
    doc,
    params: [self],
    returns,
    run: (plugin, target) => read(opened(plugin, target), plugin.outside.place),
  });
}

function worldGetter(
  name: string,
  doc: string,
  returns: string,
  read: (place: Place) => LuaValue,
): Declaration<Plugin> {
  return getter(name, `${doc} Only for the world's channel.`, returns, (channel, place) => {
    if (channel === "world") return read(place);
    throw libraryError(
      `${name} is only for a Twitch channel, and ${nameOfChannel(channel)} is none`,
    );
  });
}

const isOwner = ({ user, owner }: Place): boolean => user.id === owner.id;

export const channelLibrary = [
  enumeration(
    "c2.ChannelType",
    "The kinds of channel. The world's is `Twitch`.",
    namesAsValues(CHANNEL_TYPES),
  ),
  enumeration("c2.Platform", "Where channels are.", namesAsValues(["Twitch"])),
  api("c2.Channel.by_name", {
    doc: 'Returns the channel "world", "/whispers" or "/mentions", and nil for any other name.',
    params: [label("name"), t.optional(t.string("platform"), "Twitch")],
    returns: "Channel?",
    cost: 100,
    run(plugin, name, platform) {
      if (platform !== "Twitch") throw libraryError("The platform must be c2.Platform.Twitch");
      const channel = channelNamed(name);
      return channel && channelObject(plugin, channel);
    },
  }),
  api("c2.Channel.by_twitch_id", {
    doc: "Returns the world's channel if `id` is its owner's player number, and otherwise nil.",
    params: [t.text("id")],
    returns: "Channel?",
    run: (plugin, id) =>
      id === String(plugin.outside.place.owner.id) ? channelObject(plugin, "world") : undefined,
  }),
  api("c2.send_msg", {
    doc: "Like `Channel:send_message`, by the channel's name, and always running commands. Returns false if there is no such channel.",
    params: [label("channel"), label("text")],
    returns: "boolean",
    run(plugin, name, text) {
      const channel = channelNamed(name);
      if (channel) send(plugin, channel, text, true);
      return channel !== undefined;
    },
  }),
  api("c2.system_msg", {
    doc: "Like `Channel:add_system_message`, by the channel's name. Returns false if there is no such channel.",
    params: [label("channel"), label("text"), t.rest(t.any("nothingMore"))],
    returns: "boolean",
    run(plugin, name, text, others) {
      if (others.length > 0)
        throw libraryError("system_msg takes two arguments: a channel and a text");
      const channel = channelNamed(name);
      if (channel) show(plugin, channel, text);
      return channel !== undefined;
    },
  }),
  api("Channel:is_valid", {
    doc: "Tells whether the channel is still open. The world's closes when another world opens, and its other methods then throw.",
    params: [self],
    returns: "boolean",
    run: isOpen,
  }),
  api("Channel:send_message", {
    doc: "Says something as the user, for other players and chips to hear. With `execute_commands`, a plugin's command is run instead.",
    params: [self, label("message"), t.optional(t.truthy("execute_commands"), false)],
    run: (plugin, target, text, runsCommands) =>
      send(plugin, opened(plugin, target), text, runsCommands),
  }),
  api("Channel:add_system_message", {
    doc: "Shows a line in the channel, to the user alone.",
    params: [self, label("message")],
    run: (plugin, target, text) => show(plugin, opened(plugin, target), text),
  }),
  api("Channel:__tostring", {
    doc: "Names the channel.",
    params: [self],
    returns: "string",
    run: (plugin, target) =>
      `Channel: ${isOpen(plugin, target) ? nameOfChannel(target.channel) : "expired"}`,
  }),
  getter("get_name", "Returns the name that `by_name` takes.", "string", nameOfChannel),
  getter(
    "get_type",
    "Returns a member of `c2.ChannelType`.",
    "string",
    (channel) => CHANNELS[channel].type,
  ),
  getter(
    "get_display_name",
    "Returns the name of the world or room.",
    "string",
    (channel, place) => (channel === "world" ? utf8Bytes(place.name) : nameOfChannel(channel)),
  ),
  getter(
    "is_twitch_channel",
    'Tells whether its type starts with "Twitch", as all here do.',
    "boolean",
    (channel) => CHANNELS[channel].type.startsWith("Twitch"),
  ),
  worldGetter("get_twitch_id", "Returns its owner's player number.", "string", ({ owner }) =>
    String(owner.id),
  ),
  worldGetter(
    "is_broadcaster",
    "Tells whether the user owns the world, or is the teacher.",
    "boolean",
    isOwner,
  ),
  worldGetter(
    "is_mod",
    "Tells whether the user may moderate it, as only its owner may.",
    "boolean",
    isOwner,
  ),
  worldGetter("is_vip", "Returns false, as Wirefall has no VIPs.", "boolean", () => false),
];
