import { describe, expect, test } from "vitest";
import { chatCatalogueOf } from "../../src/chat/catalogue";
import { scriptKindOf } from "../../src/chat/script-kind";
import { ApiNames } from "../../src/ui/editor/assist/api-names";
import { hoverAt, signatureAt } from "../../src/ui/editor/assist/help";
import { readScript, scriptOf, scriptOffersAt } from "../../src/ui/editor/assist/script";
import { problemsIn } from "../../src/ui/problems/all-problems";
import { Topics } from "../../src/ui/reference/topics";
import { infoJson } from "../chat/scripts";

const APIS = {
  bot: new ApiNames(chatCatalogueOf("bot")),
  plugin: new ApiNames(chatCatalogueOf("plugin")),
};
const BOT = "roll.bot.lua";
const INIT = "dice/init.lua";
const FILES = {
  "main.txt": "chipGlobal = 1",
  [BOT]: "return 7 // 2",
  [INIT]: "",
  "dice/info.json": infoJson("dice"),
  "dice/lib/tools.lua": "pluginGlobal = 1 << 2\nreturn { roll = function(sides) end }",
};
const inCommand = (code) => `c2.register_command("/a", function(ctx) ${code} end)`;

/** `marked` has a "‸" where the cursor is. */
function at(path, marked) {
  const position = marked.indexOf("‸");
  const files = { ...FILES, [path]: marked.replace("‸", "") };
  const kind = scriptKindOf(path, new Set(Object.keys(files)));
  const script = scriptOf(files, path, kind);
  const reading = readScript(script, APIS[kind]);
  return {
    labels: scriptOffersAt(reading, position, script)?.offers.map(({ label }) => label) ?? [],
    hover: hoverAt(reading, position)?.help,
    signature: signatureAt(reading, position)?.help,
  };
}

describe("completion and help", () => {
  test.each([
    [BOT, "n‸", "net_get storage_get while", "c2 hook SERVER continue pluginGlobal chipGlobal"],
    [BOT, "local a = 7 // ne‸", "net_get", "Response"],
    [BOT, "net_get('').‸", "code text error", "data"],
    [BOT, "net_get('').text:‸", "upper", "Trim"],
    [INIT, "c‸", "c2 require pluginGlobal", "net_get chipGlobal Channel CommandHandler"],
    [INIT, "c2.‸", "log Channel LogLevel", "by_name"],
    [INIT, "c2.Channel.‸", "by_name by_twitch_id", "log"],
    [INIT, "c2.LogLevel.‸", "Debug Critical", "Get"],
    [INIT, inCommand("ctx.‸"), "words channel channel_name", "query"],
    [INIT, inCommand("ctx.channel:‸"), "send_message", "execute upper"],
    [INIT, inCommand("ctx.words[2]:‸"), "upper", "send_message"],
    [INIT, "c2.HTTPRequest.create(a, b):on_error(function(r) r:‸ end)", "status", "execute"],
    [INIT, "local file <close> = io.open('a')\nfile:‸", "seek", "upper"],
    [INIT, "require('lib.tools').‸", "roll", "log"],
    [INIT, "import('lib/tools.lua').‸", "roll", "log"],
    [INIT, "require('‸')", "lib.tools", "init main info"],
    [INIT, "import('‸')", "lib/tools.lua", "lib.tools"],
  ])("%s: %j", (path, marked, offered, withheld) => {
    const { labels } = at(path, marked);
    expect(labels).toEqual(expect.arrayContaining(offered.split(" ")));
    expect(labels.filter((label) => withheld.split(" ").includes(label))).toEqual([]);
  });

  test("there are no directives", () => {
    expect(at(BOT, "--@‸").labels).toEqual([]);
  });

  test("help names the host, and leads to a page of the reference", () => {
    const topics = new Topics(chatCatalogueOf("plugin"));
    const pages = [
      "c2.Chan‸nel.by_name()",
      "c2.LogLevel.In‸fo",
      inCommand("print(ctx.wo‸rds)"),
    ].map((marked) => {
      const { label, result, topic } = at(INIT, marked).hover;
      return [label, result, topics.named(topic).label];
    });
    expect(pages).toEqual([
      ["Chat plugins", "library", "c2.Channel"],
      ["Chat plugins", "string = Info", "c2.LogLevel"],
      ["Chat plugins", "string[]", "CommandContext.words"],
    ]);
    expect(topics.named("ctx.channel").label).toBe("CommandContext.channel");
    expect(topics.search("by_name")[0].label).toBe("c2.Channel.by_name");
  });

  test("a call shows its parameters", () => {
    expect(at(INIT, inCommand("ctx.channel:send_message(7 // 2, ‸)")).signature).toMatchObject({
      params: ["message: string", "execute_commands?: boolean"],
      current: 1,
    });
  });
});

describe("problems", () => {
  const found = (openPath, changes, chips = []) =>
    problemsIn({ files: { ...FILES, ...changes }, chips, openPath }).map(
      ({ file, line, message }) => `${file}:${line}: ${message}`,
    );

  test.each([BOT, INIT, "dice/info.json", "dice/data/notes.txt"])("%s is not a chip", (path) => {
    expect(
      found(path, { [INIT]: "c2.log(1 & 2)", "dice/data/notes.txt": "a b" }, [{ main: path }]),
    ).toEqual([]);
  });

  test("GLua is a syntax error, and the world's chips are still checked", () => {
    const changes = { [BOT]: "local a\nreturn a != 1", "main.txt": "pirnt(1 != 2)" };
    expect(found(BOT, changes, [{ main: "main.txt" }])).toEqual([
      expect.stringMatching(/^main\.txt:1: .*pirnt/),
      expect.stringMatching(/^roll\.bot\.lua:2: .* near '!='/),
    ]);
  });

  test("all of the open plugin is checked, but not its data", () => {
    const broken = { "dice/lib/tools.lua": "x =", "dice/data/a.lua": "x =", [BOT]: "x =" };
    expect(found(INIT, broken)).toEqual([expect.stringMatching(/^dice\/lib\/tools\.lua:1: /)]);
  });

  test.each([
    ['{\n"name": "a"\n"version": 1 }', /^dice\/info\.json:3: line 3 is not valid JSON/],
    [infoJson("a").replace('"version":"1.0.0"', '\n"version":"1"'), /:2: version: it must be/],
    ["{}", /:1: name: it is missing/],
  ])("info.json is held to its form: %j", (json, fault) => {
    expect(found(INIT, { "dice/info.json": json })).toEqual([expect.stringMatching(fault)]);
  });
});
