import { cpSync, existsSync, mkdirSync, readFileSync, symlinkSync } from "node:fs";
import { join, resolve } from "node:path";
import { strToU8, zipSync } from "fflate";
import { expect, test } from "vitest";
import { COUNTER, infoJson } from "../chat/scripts";
import { webServer } from "../web-server";
import { folderWith } from "./command";

const saying = (...lines) => [
  "--ticks",
  "9",
  ...lines.flatMap((line, at) => ["--at", `${2 * at + 1} say ${line}`]),
];
const chatOf = ({ stdout }) => JSON.parse(stdout).chat.map(({ from, text }) => `${from}: ${text}`);

test("the bot needs no chip, and its storage lasts from run to run", () => {
  const { wirefall } = folderWith({
    "count.bot.lua": COUNTER,
    "cells.json": readFileSync("test/files/samples/bot-storage-version-1.json"),
  });
  const args = [
    "run",
    "--storage",
    "cells.json",
    ...saying("!luaimport count", "!lua bot_get_version()"),
  ];
  const { version } = JSON.parse(readFileSync("package.json", "utf8"));
  expect(wirefall(...args)).toMatchObject({
    status: 0,
    stdout: "",
    stderr: `Bot: 42/100\nBot: ${version}\n`,
  });
  expect(chatOf(wirefall(...args, "--json")).slice(0, 2)).toEqual([
    "Player 1: !luaimport count",
    "Bot: 43/101",
  ]);
});

test("the example plugins keep notes, and drive a circuit", () => {
  const { cwd, wirefall } = folderWith({});
  cpSync("chips/plugins", join(cwd, "plugins"), { recursive: true });
  const run = (...lines) =>
    wirefall(
      "run",
      "plugins/nibble/circuit/receiver.txt",
      "--plugin",
      "plugins",
      "--json",
      ...saying(...lines),
    );
  const first = JSON.parse(
    run("/note six bits 0110", "/nibble 9", "/nibble left", "/nibble flip 2").stdout,
  );
  expect(first.outputs).toEqual({ Eights: 0, Fours: 1, Twos: 1, Ones: 1, Value: 7 });
  expect(first.logs.at(-1)).toEqual({
    plugin: "nibble",
    level: "Info",
    text: "The value is now 7",
  });
  expect(readFileSync(join(cwd, "plugins/notes/data/notes.txt"), "utf8")).toBe("six bits 0110\n");
  const second = run("/recall six", "/forget six");
  expect(JSON.parse(second.stdout).outputs.Value).toBe(6);
  expect(chatOf(second)).toEqual([
    "Player 1: bits 0110",
    "System: You have no notes. Write /note NAME TEXT.",
  ]);
});

test("a zip runs beside a plugin that cannot be read and one that fails", () => {
  const zipped = {
    "init.lua": 'c2.system_msg("world", load("return 7 // 2")())',
    "info.json": infoJson("Z"),
  };
  const { wirefall } = folderWith({
    "z.zip": zipSync(
      Object.fromEntries(Object.entries(zipped).map(([path, text]) => [path, strToU8(text)])),
    ),
    "old/info.json": infoJson("Old").replace("1.0.0", "1.0"),
    "old/init.lua": "",
    "bad/info.json": infoJson("Bad"),
    "bad/init.lua": '\nerror("no")',
  });
  const plugins = (...paths) => [
    "run",
    "--ticks",
    "1",
    "--plugin-debug",
    ...paths.flatMap((path) => ["--plugin", path]),
  ];
  const unread = wirefall(...plugins("old", "z.zip"));
  expect(unread.stderr).toMatch(
    /^wirefall: old\/info\.json: version: it must be a semantic version.*\nSystem: 3\n$/,
  );
  expect(unread.status).toBe(2);
  const failed = wirefall(...plugins("bad", "z.zip"), "--json");
  expect(JSON.parse(failed.stdout).errors).toEqual([
    { file: "bad/init.lua", line: 2, realm: "client", message: "no" },
  ]);
  expect([failed.status, chatOf(failed)]).toEqual([1, ["System: 3"]]);
});

test("a symbolic link does not lead a plugin out of its data", () => {
  const { cwd, wirefall } = folderWith({
    "p/info.json": infoJson("P", "FilesystemRead", "FilesystemWrite"),
    "p/init.lua": 'print(io.open("out/secret") == nil) io.open("out/new", "w"):write("x")',
    "elsewhere/secret": "x",
  });
  mkdirSync(join(cwd, "p/data"));
  symlinkSync(resolve(cwd, "elsewhere"), join(cwd, "p/data/out"));
  expect(wirefall("run", "--plugin", "p", "--ticks", "1").stderr).toMatch(
    /^\[p\] Debug: true\n.*it is a symbolic link\n$/,
  );
  expect(existsSync(join(cwd, "elsewhere/new"))).toBe(false);
});

test("a plugin's permission opens the network to it, and not to the bot", async () => {
  const server = await webServer({ "/": "hello" });
  const { wirefallLater } = folderWith({
    "p/info.json": infoJson("P", "Network"),
    "p/init.lua": `local request = c2.HTTPRequest.create("Get", "${server.url}")
      request:on_success(function(response) c2.system_msg("world", response:data()) end)
      request:execute()`,
  });
  const { stderr } = await wirefallLater(
    "run",
    "--plugin",
    "p",
    ...saying(`!luaimport ${server.url}`),
  );
  expect(stderr).toMatch(/^System: hello\nBot: Error: .* To allow it, add --allow-host/);
  expect(server.seen).toHaveLength(1);
});
