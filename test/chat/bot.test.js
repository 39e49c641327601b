import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { Chat } from "../../src/chat/chat";
import { redirectTo, webServer } from "../web-server";
import { BUILD, startChat } from "./harness";
import { COUNTER } from "./scripts";

const EMPTY = "Empty or unsupported response";

async function answers(chat, text, player) {
  const lines = await chat.say(text, player);
  return lines.filter((line) => line.startsWith("Bot: ")).map((line) => line.slice("Bot: ".length));
}

const lua = async (code, options) =>
  (await answers(await startChat(options), `!lua ${code}`)).join("\n");

describe("!lua", () => {
  test("the answer follows the line that asked", async () => {
    expect(await (await startChat()).say("!lua 2+2")).toEqual(["Player 1: !lua 2+2", "Bot: 4"]);
  });

  test("other lines are only said", async () => {
    const chat = await startChat();
    expect(await chat.say("!luau 1")).toEqual(["Player 1: !luau 1"]);
    expect(await chat.say("try !lua 1")).toEqual(["Player 1: try !lua 1"]);
  });

  test.each([
    ['function twice(word) return word .. word end return twice("ha")', "haha"],
    ["7 // 2 | 8", "11"],
    ['utf8.len("héllo") .. "é"', "5é"],
    ["1 < 2", "true"],
    ["false", "false"],
    ['{ "one", "two" }', "one\ntwo"],
    ['"two\\nlines"', "two lines"],
    ["function(request) return request.sender.alias_name end", "Player 1"],
    ['"!lua 1"', "!lua 1"],
    ["local x = 1", EMPTY],
    ["nil", EMPTY],
    ['""', EMPTY],
    ["{}", EMPTY],
    [
      "type(os) .. type(io) .. type(load) .. type(require) .. type(debug) .. type(string.dump)",
      "nil".repeat(6),
    ],
    ['error("no")', "Error: no"],
  ])("%s", async (code, answer) => expect(await lua(code)).toBe(answer));

  test.each([
    ["1 != 2", /^Error: .*~=/],
    ["2 +", /^Error: .*near '?<eof>/],
    ["local = 1", /^Error: .*<name>.* expected/],
    ["storage_get()", /'storage_get'.*Only !luaimport has storage\.$/],
    ["while true do end", /^Error: Time limit exceeded! A script may run for 500 ms\.$/],
    ["while true do pcall(function() while true do end end) end", /500 ms/],
    ['("x"):rep(3e6)', /The memory limit is 2 MB\.$/],
    ["local t = {} for i = 1, 1e7 do t[i] = {} end", /The memory limit is 2 MB\.$/],
    [
      'local v = setmetatable({}, { __tostring = function() return ("x"):rep(5e5) .. math.random() end }) return #str_make_parts("", { v, v, v, v, v, v, v, v, v }, "@", "", 1)',
      /2 MB/,
    ],
    [
      'table.concat({ [2^53] = "x" }, "", 2^53, 2^54)',
      /invalid value \(nil\) at index 9007199254740992/,
    ],
    ['local s = "x" while true do pcall(function() s = s .. s end) end', /2 MB/],
  ])("%s is an error", async (code, error) => expect(await lua(code)).toMatch(error));

  test("garbage does not count, a long answer is cut, and nothing outlasts a command", async () => {
    const chat = await startChat();
    const garbage = '!lua for i = 1, 100 do kept = ("x"):rep(1e5) end return kept';
    expect(await answers(chat, garbage)).toEqual([`${"x".repeat(511)}…`]);
    expect(await answers(chat, "!lua kept")).toEqual([EMPTY]);
  });

  test("print is for the user alone", async () => {
    expect((await (await startChat()).say('!lua print("a", 1)')).slice(1)).toEqual([
      "system: a\t1",
      `Bot: ${EMPTY}`,
    ]);
  });

  test("a chip hears the answer, from the player who asked", async () => {
    const main = `--@server
      hook.add("PlayerSay", "ear", function(who, text) print(who:getName(), text) end)`;
    const world = {
      files: { "main.txt": main },
      entities: [{ id: "c", type: "processor", main: "main.txt" }],
      wires: [],
    };
    const chat = await startChat({ world, players: 2 });
    await chat.say("!lua 6 * 7", 2);
    const printed = chat.lines.flatMap(
      ({ spans }) => spans?.map(({ text }) => text).join("") ?? [],
    );
    expect(printed).toEqual(["Player 2\t!lua 6 * 7", "Player 2\t42"]);
  });
});

describe("the library", () => {
  test.each([
    ["bot_get_version()", "1.2.3"],
    ["bot_get_compiler_version()", "TypeScript 6.0.0"],
    ["bot_get_compile_time()", "1700000000"],
    [
      "bot_config().twitch.username .. bot_config().owner.name .. bot_config().owner.id",
      "BotPlayer 11",
    ],
    ["bot_config().commands.join_allowed", "false"],
    [
      'local before = bot_get_memory_usage() big = ("x"):rep(1e6) return (bot_get_memory_usage() - before) // 1e6',
      "1",
    ],
    ["time_current()", "1704110400"],
    ["time_humanize(1488)", "24m48s"],
    [
      "time_humanize(0) .. time_humanize(60) .. time_humanize(3725) .. time_humanize(90061) .. time_humanize(-5)",
      "0s1m0s1h2m1d1h-5s",
    ],
    ['time_format(1758462814, "%Y-%m-%d %H:%M:%S")', "2025-09-21 13:53:34"],
    ['time_format(1758462814, "%F %T, %A %%F")', "2025-09-21 13:53:34, Sunday %F"],
    ['time_parse("2025-09-21 13:53:34", "%Y-%m-%d %H:%M:%S")', "1758462814"],
    ['time_parse("2 jan 70  1:00 PM +0100", "%d %b %y %I:%M %p %z")', "129600"],
    ['time_parse("2025-02-30", "%F")', 'Error: "2025-02-30" is not a time in the format "%F"'],
    ['time_parse("1", "%Q")', "Error: Bad date format '%Q'"],
    ['json_stringify({ b = { 1, 2.5, "é" }, a = true })', '{"a":true,"b":[1,2.5,"é"]}'],
    [
      'json_stringify("x") .. json_stringify(nil) .. json_stringify({}) .. json_stringify({ [5] = 1 })',
      '"x"null[]{"5":1}',
    ],
    ["json_stringify({ type })", "Error: JSON cannot hold a function"],
    ['json_parse([[{"a": [1, "\\u00e9"], "1": null}]]).a[2] .. json_parse("7")', "é7"],
    ['json_get_value({ data = { keys = { "k" } } }, "data.keys.1")', "k"],
    ['tostring(json_get_value({ a = 1 }, "a.b.c"))', "nil"],
    ['table.concat(str_split("a,,b,", ","), "|")', "a||b"],
    ['table.concat(str_split("a::b", "::"), "|")', "a|b"],
    ['str_make_parts("Hi", { "ann", "bo", "cy" }, "@", ", ", 16)', "Hi · @ann, @bo\nHi · @cy"],
    [
      'event_type_to_str(str_to_event_type("github")) .. str_to_event_type("live") .. event_type_to_str(7.7e3)',
      "github0custom",
    ],
    [
      'tostring(array_contains({ 1, "a" }, "a")) .. tostring(array_contains({ 1 }, "1"))',
      "truefalse",
    ],
    ["l10n_get_localization_names()", "english"],
    [
      'l10n_line_request({}, { other = { hi = "no" }, english = { hi = "{sender.alias_name} in {source.alias_name}: {} {} {} {channel.prefix}{default.prefix}" } }, "hi", { "{}", 2 })',
      "Player 1 in World: {} 2 {} !!",
    ],
    [
      'l10n_line_request({ sender = { alias_name = "Ann" } }, { russian = { hi = "Привет, {sender.alias_name}" } }, "hi", {})',
      "Привет, Ann",
    ],
    ['l10n_line_request(nil, { english = {} }, "hi")', 'Error: There is no line "hi"'],
  ])("%s", async (code, answer) => expect(await lua(code)).toBe(answer));

  test("bad JSON and cycles are errors", async () => {
    expect(await lua('json_parse("{")')).toMatch(/^Error: The text is not JSON/);
    expect(await lua("local t = {} t.t = t return json_stringify(t)")).toMatch(/cyclic/);
  });

  test("uptime follows the clock", async () => {
    const chat = await startChat();
    for (let tick = 0; tick < 200; tick++) chat.session.step();
    expect(await answers(chat, "!lua bot_get_uptime()")).toEqual(["3"]);
  });

  test("times and JSON come back as they went", async () => {
    const chat = await startChat();
    const json = fc.letrec((tie) => ({
      value: fc.oneof(
        { maxDepth: 2 },
        fc.oneof(fc.boolean(), fc.integer(), fc.string({ unit: "grapheme", maxLength: 3 })),
        fc.array(tie("value"), { maxLength: 3 }),
        fc.dictionary(fc.string({ maxLength: 3 }), tie("value"), {
          minKeys: 1,
          maxKeys: 3,
          noNullPrototype: true,
        }),
      ),
    })).value;
    const property = fc.asyncProperty(
      fc.integer({ min: -2e9, max: 2e11 }),
      json,
      async (time, value) => {
        const format = '"%a %e %B %Y, %r"';
        const code = `{ tostring(time_parse(time_format(${time}, ${format}), ${format})),
        json_stringify(json_parse([====[${JSON.stringify(value)}]====])) }`;
        const [seconds, text] = await answers(chat, `!lua ${code}`);
        expect([Number(seconds), JSON.parse(text)]).toEqual([time, value]);
      },
    );
    await fc.assert(property, { seed: 1, numRuns: 100 });
  });
});

describe("the network", () => {
  test("requests carry their headers and fields, and are each sent once", async () => {
    const server = await webServer({ "/a": "héllo" });
    const code = `
      local urls = ("/a /b"):gsub("%S+", function(path) return net_get("${server.url}" .. path).code end)
      local got = net_get_with_headers("${server.url}/a", { ["X-Number"] = 1 })
      net_post_multipart_with_headers("${server.url}/a", { note = "é" }, { Accept = "text/x" })
      return urls .. " " .. got.text`;
    expect(await lua(code, { hosts: [server.host] })).toBe("200 404 héllo");
    expect(server.seen.map(({ method, url }) => method + url)).toEqual([
      "GET/a",
      "GET/b",
      "GET/a",
      "POST/a",
    ]);
    expect(server.seen[2].headers["x-number"]).toBe("1");
    const { body, headers } = server.seen[3];
    expect(headers.accept).toBe("text/x");
    expect([...(await new Response(body, { headers }).formData())]).toEqual([["note", "é"]]);
  });

  test("a host that is not allowed is not contacted, even by a redirect", async () => {
    const other = await webServer({ "/": "secret" });
    const server = await webServer({ "/": redirectTo(other.url) });
    const chat = await startChat({ hosts: [server.host] });
    for (const { url } of [other, server]) {
      const [, note, answer] = await chat.say(`!lua net_get("${url}").code`);
      expect(note).toContain(`${other.host} is not allowed`);
      expect(answer).toBe("Bot: 0");
    }
    expect(other.seen).toEqual([]);
  });

  test("sizes, counts and addresses are checked", async () => {
    const server = await webServer({ "/big": "x".repeat(2 ** 20 + 1) });
    const options = { hosts: [server.host] };
    expect(await lua(`net_get("${server.url}/big").error`, options)).toBe("it is larger than 1 MB");
    expect(await lua(`while true do net_get("${server.url}") end`, options)).toBe(
      "Error: A script may make 8 requests",
    );
    expect(await lua('net_get("file:///x")')).toMatch(/is not an http:\/\/ or https:\/\/ address/);
    expect(await lua(`net_get_with_headers("${server.url}", { a = "b\\nc" })`)).toMatch(/one line/);
  });
});

describe("!luaimport", () => {
  test.each([
    ["text/plain", "ok"],
    ["text/plain; charset=utf-8", "ok"],
    ["text/x-lua", "ok"],
    ["text/x-lua; charset=UTF-8", "ok"],
    ["text/html", "is text/html. A script must be text/plain or text/x-lua"],
    ["text/plain; charset=koi8-r", "A script must be"],
  ])("a script served as %s", async (type, answer) => {
    const serve = (response) =>
      response.writeHead(200, { "content-type": type }).end('return "ok"');
    const server = await webServer({ "/s.lua": serve });
    const chat = await startChat({ hosts: [server.host] });
    expect(await answers(chat, `!luaimport ${server.url}/s.lua`)).toEqual([
      expect.stringContaining(answer),
    ]);
  });

  test("faults name their cause and place", async () => {
    const server = await webServer({});
    const files = { "bare.lua": "2 + 2", "lib/bad.lua": "\nerror('no')" };
    const chat = await startChat({ files, hosts: [server.host] });
    const ask = async (what) => (await answers(chat, `!luaimport ${what}`)).join();
    expect(await ask("bare.lua")).toMatch(/^Error in bare\.lua:1: unexpected symbol/);
    expect(await ask("lib/bad")).toBe("Error in lib/bad.lua:2: no");
    expect(await ask("../bare.lua")).toMatch(/^Error: you have no file/);
    expect(await ask(`${server.url}/x`)).toMatch(/answered with status 404$/);
    expect(await ask("")).toMatch(/^Write a script's URL/);
  });

  test("each script has a cell for each user, and one for the channel", async () => {
    const chat = await startChat({ files: { "a.bot.lua": COUNTER, "b.lua": COUNTER }, players: 2 });
    const counts = [];
    for (const [name, player] of [
      ["a", 1],
      ["A.bot.lua", 1],
      ["a", 2],
      ["b", 1],
    ])
      counts.push(...(await answers(chat, `!luaimport ${name}`, player)));
    expect(counts).toEqual(["1/1", "2/2", "1/3", "1/1"]);
  });

  test("a failed script and an oversized text store nothing, and any bytes are kept", async () => {
    const script = `
      local kept = storage_get()
      if kept == "" then return storage_put("\\255\\0é") end
      if storage_put(("x"):rep(16385)) or kept ~= "\\255\\0é" then return "wrong" end
      storage_put("lost")
      error("kept")`;
    const chat = await startChat({ files: { "s.lua": script } });
    expect(await answers(chat, "!luaimport s")).toEqual(["true"]);
    for (let time = 0; time < 2; time++)
      expect(await answers(chat, "!luaimport s")).toEqual(["Error in s.lua:6: kept"]);
  });

  test("when someone else gets to the channel's cell first, the script runs again from theirs", () => {
    const [said, stored] = [[], []];
    const meet = {
      file: () => ({ path: "a.lua", text: COUNTER }),
      cells: () => ({ user: "", channel: "4" }),
      store: ({ after }) => (stored.push(after.channel) === 1 ? { rival: "9" } : {}),
    };
    const user = { id: 1, name: "Ann" };
    const place = { key: "room", name: "Room", user, owner: user, maxLength: 300 };
    const chat = new Chat({ build: BUILD, seed: 0, now: () => 0 }, place, ({ id, need, text }) =>
      need ? chat.receive({ type: "answer", id, answer: meet[need.kind](need) }) : said.push(text),
    );
    chat.receive({ type: "line", text: "!luaimport a", channel: "world" });
    expect(stored).toEqual(["5", "10"]);
    expect(said).toEqual(["!luaimport a", "1/10"]);
  });
});
