import { describe, expect, test } from "vitest";
import { Chat } from "../../src/chat/chat";
import { parseManifest } from "../../src/chat/plugins/manifest";
import { pluginFolders, readPackage } from "../../src/chat/plugins/package";
import { webServer } from "../web-server";
import { BUILD, packageOf, startChat } from "./harness";
import { infoJson } from "./scripts";

/** Starts one plugin, "p". */
const withPlugin = (code, files = {}, options = {}) =>
  startChat({ plugins: { p: { "init.lua": code, ...files } }, ...options });

const allowed = (...permissions) => ({ "info.json": infoJson("p", ...permissions) });

/** What it prints as it starts, and then its error. */
async function outcome(...args) {
  const { logs, failures } = await withPlugin(...args);
  return [
    ...logs.map((line) => line.replace("Debug: ", "")),
    ...failures.map(({ message }) => message),
  ];
}

/** A Chat with no world, and all that it sends. */
function bareChat(plugins) {
  const sent = [];
  const [owner, user] = [
    { id: 1, name: "Teacher" },
    { id: 2, name: "Student" },
  ];
  const place = { key: "a", name: "Room A", user, owner, maxLength: 300 };
  const chat = new Chat({ build: BUILD, seed: 0, now: () => 0 }, place, (message) =>
    sent.push(message),
  );
  for (const [id, code] of Object.entries(plugins))
    chat.receive({ type: "load", plugin: packageOf(id, { "init.lua": code }), isDebug: false });
  const tell = (message) => {
    sent.length = 0;
    chat.receive(message);
    return sent;
  };
  return { place, tell, type: (text, channel = "world") => tell({ type: "line", text, channel }) };
}

describe("packages", () => {
  const manifest = (changes) => JSON.stringify({ ...JSON.parse(infoJson("p")), ...changes });

  test.each(["0.0.0", "1.20.3-rc.1", "1.0.0-0a.x-y+build.007"])("%s is a version", (version) => {
    expect(
      parseManifest(manifest({ version, $schema: "x", permissions: undefined })),
    ).toMatchObject({ version, permissions: [] });
  });

  test.each([
    ...["1.0", "v1.0.0", "01.0.0", "1.0.0-01", "1.0.0+", "1.0.0 "].map((version) => [
      { version },
      "version: it must be a semantic version",
    ]),
    [{ version: 1 }, "version: it must be a string"],
    [{ name: undefined, license: undefined }, "name: it is missing; license: it is missing"],
    [{ authors: "me" }, "authors: it must be a list of strings"],
    [
      { permissions: [{ type: "Root" }] },
      "permissions[0].type: it must be one of FilesystemRead, FilesystemWrite, Network",
    ],
    [{ permissions: ["Network"] }, "permissions[0]: it must be an object such as"],
  ])("%j is refused", (changes, fault) => {
    expect(() => parseManifest(manifest(changes))).toThrow(fault);
  });

  test("a fault names its file", () => {
    expect(() => packageOf("p", { "info.json": '{\n"name" 1}' })).toThrow(
      "p/info.json: line 2 is not valid JSON",
    );
    expect(() => packageOf("p", {})).toThrow("p: there is no init.lua beside info.json");
  });

  test("a folder may hold several, and only their code and data are kept", () => {
    const paths = [
      "x/a/info.json",
      "x/a/init.lua",
      "x/a/logo.png",
      "x/a/data/info.json",
      "x/b/info.json",
    ];
    expect(pluginFolders(paths)).toEqual(["x/a", "x/b"]);
    const { id, files, data } = readPackage(
      new Map(paths.map((path) => [path, Buffer.from(infoJson("a"))])),
      "x/a",
    );
    expect([id, Object.keys(files), data.map(({ path }) => path)]).toEqual([
      "a",
      ["info.json", "init.lua"],
      ["info.json"],
    ]);
  });
});

describe("commands", () => {
  test("a command takes the place of its line", async () => {
    const chat = await withPlugin(`
      print(c2.register_command("/yell", function(ctx)
        ctx.channel:send_message(table.concat(ctx.words, "+"):upper())
        ctx.channel:add_system_message("in " .. ctx.channel:get_name())
      end))
      print(c2.register_command("/yell", print), c2.register_command("!lua", print))
      c2.register_command("/yell softly", function() c2.log(c2.LogLevel.Warning, "hm", 1, nil) end)`);
    expect(await chat.say("/yell  at   é")).toEqual(["Player 1: /YELL+AT+é", "system: in world"]);
    expect(await chat.say("/yell softly now")).toEqual([]);
    expect(await chat.say("/yelling")).toEqual(["Player 1: /yelling"]);
    expect(chat.logs).toEqual(["Debug: true", "Debug: false false", "Warning: hm 1 nil"]);
  });

  test("the older functions go by a channel's name, and run commands", async () => {
    const chat = await withPlugin(`
      c2.register_command("/inner", function(ctx) c2.system_msg(ctx.channel_name, "inner") end)
      c2.register_command("/old", function(ctx)
        print(c2.send_msg(ctx.channel_name, "/inner"), c2.system_msg("elsewhere", "x"), c2.send_msg("elsewhere", "x"))
        print((pcall(c2.system_msg, "world")), (pcall(c2.system_msg, "world", "x", "y")))
        ctx.channel:send_message("/inner")
        ctx.channel:send_message("!lua 1 + 1")
      end)`);
    expect(await chat.say("/old")).toEqual([
      "system: inner",
      "Player 1: /inner",
      "Player 1: !lua 1 + 1",
      "Bot: 2",
    ]);
    expect(chat.logs).toEqual(["Debug: true false false", "Debug: false false"]);
  });

  test.each([
    ["at once", 'ctx.channel:send_message("/a", true)'],
    ["through another plugin", 'c2.send_msg("world", "/b")'],
    ["in spite of pcall", 'while true do pcall(c2.send_msg, "world", "/a") end'],
  ])("a command that triggers itself %s ends with one error", async (_, body) => {
    const chat = await startChat({
      plugins: {
        a: {
          "init.lua": `c2.register_command("/a", function(ctx) if ctx.words[2] then return print("fine") end\n${body} end)`,
        },
        b: { "init.lua": 'c2.register_command("/b", function() c2.send_msg("world", "/a") end)' },
      },
    });
    expect(await chat.say("/a")).toEqual([
      expect.stringContaining("The command /a keeps triggering itself"),
    ]);
    expect(chat.failures).toHaveLength(1);
    await chat.say("/a again");
    expect(chat.logs).toEqual(["Debug: fine"]);
  });

  test("a flood of messages or of log lines is cut off", async () => {
    const chat = await withPlugin(
      'for i = 1, 1000 do print(i) end while true do c2.send_msg("world", "x") end',
    );
    expect(chat.heard).toHaveLength(100);
    expect(chat.logs.slice(199)).toEqual(["Debug: 200", "Debug: (More lines are left out.)"]);
    expect(chat.failures).toMatchObject([{ message: "Plugins may send 100 messages at once." }]);
  });

  test.each([
    ["the formats of a file's iterator", 'kept[i] = io.open("a", "w+"):lines(block(i))'],
    [
      "the bodies of requests",
      'kept[i] = c2.HTTPRequest.create("Post", "http://127.0.0.1/") kept[i]:set_payload(same)',
    ],
    [
      "what table.unpack has read so far",
      "table.unpack(setmetatable({}, { __index = function(_, key) return block(key) end }), 1, 60)",
    ],
  ])("%s count as memory", async (_, statement) => {
    const code = `local function block(i) return ("x"):rep(1e6) .. i end
      local same = block(0) kept = {} for i = 1, 60 do ${statement} end`;
    expect(await outcome(code, allowed("FilesystemWrite", "Network"))).toEqual([
      "RAM usage exceeded! The memory limit is 32 MB.",
    ]);
  });

  test.each([
    ['c2.register_command("/a" .. (" "):rep(600), print)', /must have from 1 to 512 characters/],
    ['io.open("a" .. ("/"):rep(300), "w")', /cannot be the name of a file/],
    ['error(("x"):rep(1e6), 0)', /^x{2000}$/],
    [
      `local channel = c2.Channel.by_name("world")
      channel.__index.__metatable = nil
      setmetatable(channel, io.open("a", "w").__index):close()`,
      /^calling 'close' on bad self/,
    ],
  ])("%s fails in plain words", async (code, message) => {
    expect(await outcome(code, allowed("FilesystemWrite"))).toEqual([
      expect.stringMatching(message),
    ]);
  });

  test("a command gets only the start of a very long line", async () => {
    const code = `c2.register_command("/count", function(ctx) print(#ctx.words) end)
      c2.send_msg("world", "/count" .. (" a"):rep(1e5))`;
    expect(await outcome(code)).toEqual(["998"]);
  });

  test("a failing plugin leaves the others alone", async () => {
    const command = (name, body) => `c2.register_command("/${name}", function(ctx) ${body} end)\n`;
    const codes = {
      syntax: "x = 1\nif x != 1 then end",
      start: `${command("ping", "")} string.rep = nil shared = 1 error("no")`,
      slow: command("slow", "while true do end"),
      greedy: command("greedy", 'kept = {} for i = 1, 1e9 do kept[i] = ("x"):rep(1e5) .. i end'),
      good: command(
        "ping",
        'c2.send_msg("world", "/slow") ctx.channel:send_message(("o"):rep(2) .. tostring(shared))',
      ),
    };
    const plugins = Object.fromEntries(
      Object.entries(codes).map(([id, code]) => [id, { "init.lua": code }]),
    );
    const chat = await startChat({ plugins });
    expect(await chat.say("/greedy")).toEqual([
      expect.stringContaining("The memory limit is 32 MB."),
    ]);
    expect(await chat.say("/greedy")).toEqual(["Player 1: /greedy"]);
    expect(await chat.say("/ping")).toEqual([
      "system: /slow failed in the plugin slow: Time limit exceeded! A plugin's callback may run for 1000 ms.",
      "Player 1: oonil",
    ]);
    expect(chat.failures.map(({ file, line }) => `${file}:${line}`)).toEqual([
      "syntax/init.lua:2",
      "start/init.lua:2",
      "greedy/init.lua:1",
      "slow/init.lua:1",
    ]);
  });

  test("an unloaded plugin gives up its commands", () => {
    const { tell, type } = bareChat({ p: 'c2.register_command("/x", function() end)' });
    expect(type("/x")).toEqual([]);
    expect(tell({ type: "unload", plugin: "p" })).toMatchObject([
      { isRunning: false, commands: [] },
    ]);
    expect(type("/x")).toMatchObject([{ type: "say", text: "/x" }]);
  });
});

describe("completion", () => {
  const complete = ({ tell }, typed) =>
    tell({ type: "complete", id: 1, text: typed.replace("|", ""), cursor: typed.indexOf("|") }).at(
      -1,
    );
  const completer = (event, result) =>
    `c2.register_callback(${event}, function(e) return ${result} end)`;

  test.each([
    ["foo|", ["foo", "foo", "3", "true"]],
    ["fo|o", ["fo", "foo", "2", "true"]],
    ["foo bar|", ["bar", "foo bar", "7", "false"]],
    ["foo |bar", ["foo", "foo bar", "4", "false"]],
  ])("the event for %s", (typed, values) => {
    const fields = "e.query, e.full_text_content, e.cursor_position, tostring(e.is_first_word)";
    const chat = bareChat({
      p: completer('"CompletionRequested"', `{ hide_others = true, values = { ${fields} } }`),
    });
    expect(complete(chat, typed).values).toEqual(values);
  });

  test("plugins add to each other's, unless one hides the others", () => {
    const event = "c2.EventType.CompletionRequested";
    const chat = bareChat({
      a: completer(event, '{ values = { "a" } }'),
      broken: completer(event, "e.no.field"),
      b: completer(event, '{ hide_others = e.query == "b", values = { "b" } }'),
    });
    expect(complete(chat, "x|")).toMatchObject({ values: ["a", "b"], hidesOthers: false });
    expect(complete(chat, "b|")).toMatchObject({ values: ["b"], hidesOthers: true });
  });
});

describe("channels", () => {
  test("the world, whispers and mentions", async () => {
    const code = `
      local world = c2.Channel.by_name("world", c2.Platform.Twitch)
      print(world:get_type() == c2.ChannelType.Twitch, world:get_type() == "Twitch", world:get_display_name(),
        world:is_broadcaster(), world:is_mod(), world:is_vip(), c2.Channel.by_twitch_id(world:get_twitch_id()) == world)
      for _, name in ipairs({ "/whispers", "/mentions" }) do
        local channel = c2.Channel.by_name(name)
        print(c2.Channel.get_name(channel), channel:get_type(), channel:is_twitch_channel(), (pcall(channel.is_mod, channel)))
      end
      print(c2.Channel.by_name("/live"), c2.Channel.by_twitch_id("7"), (pcall(world.get_name, {})))`;
    expect(await outcome(code)).toEqual([
      "true true World true true false true",
      "/whispers TwitchWhispers true false",
      "/mentions TwitchMentions true false",
      "nil nil false",
    ]);
  });

  test("the world's object expires with its world, even if the user comes back", () => {
    const { place, tell, type } = bareChat({
      p: `local world, whispers = c2.Channel.by_name("world"), c2.Channel.by_name("/whispers")
        c2.register_command("/x", function(ctx)
          print(world:is_valid(), whispers:is_valid(), ctx.channel:get_display_name(), ctx.channel:is_mod())
          world:get_name()
        end)`,
    });
    expect(type("/x")).toMatchObject([{ text: "true true Room A false" }]);
    tell({ type: "enter", place: { ...place, key: "b" } });
    tell({ type: "enter", place });
    const [log, { failure }] = type("/x");
    expect(log.text).toBe("false true Room A false");
    expect(failure).toMatchObject({ line: 4, message: expect.stringContaining("has expired") });
  });

  test("nothing that is typed among whispers or mentions reaches the world", () => {
    const { type } = bareChat({});
    expect(type("secret", "whispers")).toMatchObject([{ type: "system", channel: "whispers" }]);
    expect(type("!lua 1", "mentions")).toMatchObject([{ type: "system", channel: "mentions" }]);
    expect(type("/w Teacher hi", "whispers")).toMatchObject([
      { type: "say", text: "/w Teacher hi" },
    ]);
  });

  test("a whisper is for two players, and no chip", async () => {
    const files = {
      "main.txt": '--@server\nhook.add("PlayerSay", "ear", function(_, text) print(text) end)',
    };
    const world = {
      files,
      entities: [{ id: "c", type: "processor", main: "main.txt" }],
      wires: [],
    };
    const chat = await startChat({ world, players: 12 });
    expect(await chat.say("/w player 12 psst")).toEqual(["Player 1 to Player 12: psst"]);
    expect(await chat.say("/w Player 1 hello", 2)).toEqual(["Player 2 to Player 1: hello"]);
    expect(await chat.say("/w Player 3 not for 1", 2)).toEqual([]);
    expect(await chat.say("/w 5")).toEqual(["Player 1: /w 5"]);
    expect(chat.lines.flatMap(({ spans }) => spans?.[0].text ?? [])).toEqual(["/w 5"]);
  });
});

describe("io", () => {
  const DATA = { "data/f": "abc" };
  const both = { ...allowed("FilesystemRead", "FilesystemWrite"), ...DATA };

  test.each([
    ["r", "abc", false, "abc", false],
    ["w", undefined, true, "X", true],
    ["a", undefined, true, "abcX", true],
    ["r+", "abc", true, "Xbc", false],
    ["w+b", "", true, "X", true],
    ["a+", "abc", true, "abcX", true],
  ])("mode %s", async (mode, read, writes, after, creates) => {
    const code = `
      local file = io.open("f", "${mode}")
      local read = file:read("a")
      file:seek("set")
      print(read, file:write("X") == file, io.open("new", "${mode}") ~= nil)`;
    const [needed, other] = mode === "r" ? ["Read", "Write"] : ["Write", "Read"];
    const chat = await withPlugin(code, { ...allowed(`Filesystem${needed}`), ...DATA });
    expect(chat.logs).toEqual([`Debug: ${read ?? "nil"} ${writes} ${creates}`]);
    expect(chat.saved.f ?? "abc").toBe(after);
    expect(await outcome(code, { ...allowed(`Filesystem${other}`), ...DATA })).toEqual([
      expect.stringContaining(`lacks the Filesystem${needed} permission`),
    ]);
  });

  test.each([
    "../init.lua",
    "a/../../x",
    "/etc/x",
    "..\\\\x",
    "C:\\\\x",
    "x:stream",
    "a\\0b",
    ".. /x",
  ])("%s cannot be opened", async (name) => {
    const chat = await withPlugin(`io.open("${name}", "w")`, both);
    expect(chat.failures[0].message).toMatch(/outside the plugin's data folder|cannot be the name/);
    expect(chat.saved).toEqual({});
  });

  test("formats, default files and closing", async () => {
    const code = String.raw`
      print(io.input(), io.stdout, select(2, pcall(io.write, "x")):match("no default output"))
      io.output("sub/g")
      io.write("one\n", 2.5, " 0x10 end\n\255"):flush()
      print(io.close(), io.type(io.output()), io.type(7), (pcall(io.flush)))
      io.input("sub/./g")
      print(io.read("*l", "n", "n", 2, "L"))
      print(io.read(0), #io.read("a"), io.read(0), io.read(), io.read("a"), io.input():seek())
      for first, rest in io.lines("sub/g", 1, "l") do print(#first, rest) end
      print(io.open("none"))
      print((pcall(io.lines, "none")), (pcall(io.popen, "ls")), (pcall(io.tmpfile)), (pcall(io.open, "f", "x")))`;
    expect(await outcome(code, both)).toEqual([
      "nil nil no default output",
      "true closed file nil false",
      "one 2.5 16  e nd\n",
      " 1 nil nil  18",
      "1 ne",
      "1 .5 0x10 end",
      "1 nil",
      "nil none: No such file or directory 2",
      "false false false false",
    ]);
  });

  test("the data folder has a size", async () => {
    const code = 'local file = io.open("f", "w") file:seek("set", 1e12) file:write("x")';
    expect(await outcome(code, both)).toEqual([expect.stringContaining("may hold 8 MB")]);
  });
});

describe("require", () => {
  test("looks beside the calling file and then at the top, and runs a module once", async () => {
    const files = {
      "lib/a.lua": 'print(...) return require("near") .. require("top")',
      "lib/near.lua": 'return "near"',
      "near.lua": 'return "far"',
      "top.lua": 'return "top"',
      "empty.lua": "",
    };
    const code = `print((require("lib.a")), require("lib.a"), (require("empty")), import("near.lua"))
      print(require("string") == string, package.loaded.top)`;
    expect(await outcome(code, files)).toEqual([
      "lib.a lib/a.lua",
      "neartop neartop true far",
      "true top",
    ]);
  });

  test.each([
    ["data.file", "no code is ever loaded"],
    ["DATA/file", "no code is ever loaded"],
    ["binary", "p/binary.lua is compiled Lua bytecode"],
    ["missing.one", "there is no file p/missing/one.lua"],
    ["loop", "requires itself"],
  ])("refuses %s", async (name, reason) => {
    const files = {
      "data/file.lua": "print(1)",
      "binary.lua": "\x1bLuaT\0",
      "loop.lua": 'require("loop")',
    };
    expect(await outcome(`require("${name}")`, files)).toEqual([expect.stringContaining(reason)]);
  });

  test("an error in a module names its file", async () => {
    const { failures } = await withPlugin('require("lib.a")', { "lib/a.lua": "\nlocal = 1" });
    expect(failures).toMatchObject([{ file: "p/lib/a.lua", line: 2 }]);
  });

  test("a binary init.lua is blamed itself", async () => {
    const { failures } = await withPlugin("\x1bLuaT\0");
    expect(failures).toMatchObject([{ file: "p/init.lua", line: 1 }]);
  });

  test("load exists only in the debug setting, and takes only text", async () => {
    expect(await outcome("print(load, loadfile, dofile, os, debug, string.dump)")).toEqual([
      "nil nil nil nil nil nil",
    ]);
    const code = String.raw`print(load("return x // 2", "c", "t", { x = 7 })(), (load("\27Lua")), (load("x =")))`;
    expect(await outcome(code, {}, { isDebug: true })).toEqual(["3 nil nil"]);
  });
});

describe("HTTP", () => {
  const request = (method, url, more = "") => `
    local request = c2.HTTPRequest.create(${method}, "${url}")
    request:on_success(function(response) print("success", response:status(), response:data(), response:error()) end)
    request:on_error(function(response) print("error", response:status(), response:data(), response:error()) end)
    request:finally(function() print("finally") end)
    ${more}
    request:execute()
    print("sent")`;

  test("a request carries its method, headers and payload", async () => {
    const server = await webServer({ "/": "héllo" });
    const code = request(
      '"Post"',
      server.url,
      'request:set_payload("é") request:set_header("X-N", 1)',
    );
    expect(await outcome(code, allowed("Network"))).toEqual([
      "sent",
      "success 200 héllo nil",
      "finally",
    ]);
    expect(server.seen).toMatchObject([{ method: "POST", body: "é", headers: { "x-n": "1" } }]);
  });

  test("an error status, a timeout and a large answer go to on_error", async () => {
    const server = await webServer({ "/never": () => {}, "/big": "x".repeat(2 ** 22 + 1) });
    const errorOf = async (path, more) =>
      (
        await outcome(request("c2.HTTPMethod.Get", server.url + path, more), allowed("Network"))
      ).slice(-2);
    expect(await errorOf("/none")).toEqual(["error 404  404", "finally"]);
    expect(await errorOf("/never", "request:set_timeout(20)")).toEqual([
      `error nil  ${server.host} took over 0.02 seconds`,
      "finally",
    ]);
    expect(await errorOf("/big")).toEqual(["error nil  it is larger than 4 MB", "finally"]);
  });

  test("nothing is sent without the permission", async () => {
    const server = await webServer({});
    expect(await outcome(request('"Get"', server.url))).toEqual([
      expect.stringContaining("lacks the Network permission"),
    ]);
    expect(server.seen).toEqual([]);
  });

  test("a command that triggers itself from a callback ends too, and so does a flood", async () => {
    const server = await webServer({});
    const again = 'request:finally(function() c2.send_msg("world", "/poll") end)';
    const code = `c2.register_command("/poll", function() ${request('"Get"', server.url, again)} end)
      c2.register_command("/flood", function() while true do ${request('"Get"', server.url)} end end)`;
    const chat = await withPlugin(code, allowed("Network"));
    await chat.say("/poll");
    await chat.say("/flood");
    expect(chat.failures.map(({ message }) => message)).toEqual([
      "The command /poll keeps triggering itself, 16 deep.",
      "The HTTP request burst limit has been exceeded.",
    ]);
    expect(server.seen).toHaveLength(20);
  });
});
