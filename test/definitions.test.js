import { fileURLToPath } from "node:url";
import ts from "typescript";
import { Transpiler } from "typescript-to-lua";
import { expect, test } from "vitest";
import { lualsDefinitions } from "../src/api/definitions/luals";
import { typescriptDefinitions } from "../src/api/definitions/typescript";
import { hostOf } from "../src/api/host";
import { chatHostOf } from "../src/chat/catalogue";
import { startChat } from "./chat/harness";
import { infoJson } from "./chat/scripts";
import { examples } from "./manual";
import { printedBy, runChip } from "./sandbox";

const inTests = (name) => fileURLToPath(new URL(name, import.meta.url)).replaceAll("\\", "/");
const OPTIONS = {
  strict: true,
  target: ts.ScriptTarget.ESNext,
  lib: ["lib.es2020.d.ts"],
  types: [],
  skipDefaultLibCheck: true,
  luaTarget: "JIT",
  luaLibImport: "inline",
  noHeader: true,
  noImplicitSelf: true,
};
const parsed = new Map();

/** Checks the declarations too. Each error is "line: message". */
function compile(host, code, overrides) {
  const options = { ...OPTIONS, ...overrides };
  const files = { [inTests("api.d.ts")]: typescriptDefinitions(host), [inTests("chip.ts")]: code };
  const disk = ts.createCompilerHost(options);
  const getSourceFile = (path, version) => {
    if (path in files) return ts.createSourceFile(path, files[path], version);
    if (!parsed.has(path)) parsed.set(path, disk.getSourceFile(path, version));
    return parsed.get(path);
  };
  const program = ts.createProgram(Object.keys(files), options, { ...disk, getSourceFile });
  let lua;
  const problems = [
    ...ts.getPreEmitDiagnostics(program),
    ...new Transpiler().emit({ program, writeFile: (_, text) => (lua = text) }).diagnostics,
  ];
  const errors = problems.map(({ file, start, messageText }) => {
    const line = file?.text.slice(0, start).split("\n").length;
    return `${file?.text.split("\n")[line - 1].trim()} ${ts.flattenDiagnosticMessageText(messageText)}`;
  });
  return { lua, errors };
}

/** The lines that compile, though they should not. */
function unnoticed(host, mistakes, overrides) {
  const { errors } = compile(host, mistakes.join("\n"), overrides);
  return mistakes.filter((line) => !errors.some((error) => error.startsWith(line)));
}

const CHIP = `
const far = Vector(1, 2, 2).opMul(2).opAdd(Vector()).opNeg();
print(far.getLength(), far.x, Matrix().opMul(Vector(0, 0, 7)).z);

const [from, to] = string.find("starfall", "fall");
print(from, to ?? 0, math.round(2.26, 1), math.round(2.26));

const me: Entity = owner();
print(me.isPlayer(), owner().getName(), TEXT_ALIGN.CENTER, class_("Door").name);

hook.add("Greet", "own", (word: string) => print(word));
hook.run("Greet", "hello");
wire.adjustOutputs(["User"], ["string"]);
hook.add("starfallused", "typed", (user) => (wire.ports.User = user.getName()));
`;

const MISTAKES = [
  `timer.simple("soon", () => {});`,
  `timer.create("too few");`,
  `timer.simpel(1, () => {});`,
  `Vector().dot(Angle());`,
  `Vector().opAdd(1);`,
  `chip().getEyeTrace();`,
  `math.floor(tonumber("1"));`,
  `print(KEY.NO_SUCH_KEY);`,
  `hook.add("PlayerSay", "id", (_, text) => text.getPos());`,
];

test("a TypeScript chip compiles and runs, and each mistake is a type error", async () => {
  const host = hostOf("starfallex");
  const { lua, errors } = compile(host, CHIP);
  expect(errors).toEqual([]);
  const world = (await runChip(`--@server\n${lua}`)).use();
  expect(world.ports("outputs")).toEqual({ User: "Player 1" });
  expect(world.printed).toEqual(["6\t-2\t7", "5\t8\t2.3\t2", "true\tPlayer 1\t1\tDoor", "hello"]);

  expect(unnoticed(host, MISTAKES)).toEqual([]);
});

test("the TypeScript chip in the docs runs", async () => {
  const { code } = examples("ts").find(({ page }) => page === "docs/editor.md");
  const { lua, errors } = compile(hostOf("starfallex"), code);
  expect(errors).toEqual([]);
  const world = (await runChip(lua)).send({ type: "say", text: "where am I?" });
  expect(world.printed).toEqual([expect.stringMatching(/^(-?[\d.]+ ?){3}$/)]);
});

test("the tutorial's dialect can be written in TypeScript too", async () => {
  const code = `hook("think", "once", () => { hook("think", "once"); print(ents.owner().nick()); });`;
  const { lua, errors } = compile(hostOf("tutorial"), code);
  expect(errors).toEqual([]);
  expect(await printedBy(lua, { dialect: "tutorial" })).toEqual(["Player 1"]);
});

test.each(["starfallex", "tutorial"])("the LuaLS file of %s defines its names", async (dialect) => {
  const host = hostOf(dialect);
  const functions = host.entries.filter(({ kind }) => kind === "function").map(({ name }) => name);
  const code = `--@server
    --@includedata api.lua
    local defined = {}
    setfenv(assert(loadstring(getScripts()["api.lua"])), defined)()
    for name in string.gmatch("${functions.join(" ")}", "%S+") do
      local value = defined
      for part in string.gmatch(name, "[^.]+") do value = value[part] end
      if value == nil then print(name) end
    end
    print(defined.KEY.A == KEY.A)`;
  const files = { "api.lua": lualsDefinitions(host) };
  expect(await printedBy(code, { files, dialect: "starfallex" })).toEqual(["true"]);
});

const LUA_54 = { luaTarget: "5.4" };

const PLUGIN = `
const save = (file: c2.File) => file.write("kept").close();
const show: c2.ResponseHandler = (response) => print(response.status() ?? response.data());
const prepare = () => c2.HTTPRequest.create(c2.HTTPMethod.Get, "").on_success(show);

c2.register_command("/half", ({ words, channel }) => {
  const [file] = io.open("note.txt", "w");
  if (file) save(file);
  package_.loaded.seven = 7;
  channel.add_system_message(\`\${tonumber(words[1])! >>> 1} \${package_.loaded.seven} \${import_("six.lua")}\`);
  c2.log(c2.LogLevel.Info, c2.Channel.by_name("world")?.get_type() === c2.ChannelType.Twitch);
});
c2.register_callback("CompletionRequested", (event) => ({ values: [event.query], hide_others: true }));
`;

const PLUGIN_MISTAKES = [
  `c2.log("Loud", 1);`,
  `c2.log(c2.HTTPMethod.Get, 1);`,
  `c2.Channel.by_name("world").get_name();`,
  `c2.register_command("/a", (ctx) => ctx.word);`,
  `c2.register_command("/b", (ctx) => ctx.channel.send_message(ctx.words));`,
  `c2.register_callback("CompletionRequested", (event) => ({ values: event.query }));`,
  `c2.HTTPRequest.create("Get", "").on_error((response) => response.code);`,
  `timer.simple(1, () => {});`,
];

test("a TypeScript plugin compiles and runs, and each mistake is a type error", async () => {
  const host = chatHostOf("plugin");
  const { lua, errors } = compile(host, PLUGIN, LUA_54);
  expect(errors).toEqual([]);
  const files = {
    "init.lua": lua,
    "six.lua": "return 6",
    "info.json": infoJson("half", "FilesystemWrite"),
  };
  const chat = await startChat({ plugins: { half: files } });
  expect(await chat.say("/half 9")).toEqual(["system: 4 7 6"]);
  expect(chat.logs).toEqual(["Info: true"]);
  expect(chat.saved).toEqual({ "note.txt": "kept" });

  expect(unnoticed(host, PLUGIN_MISTAKES, LUA_54)).toEqual([]);
});

test("the bot's Response is not the DOM's", () => {
  const code = `const answer: bot.Response = net_get("");
    storage_put(answer.text + answer.code);
    answer.json();
    storage_put(answer.error);`;
  const lib = [...OPTIONS.lib, "lib.dom.d.ts"];
  expect(compile(chatHostOf("bot"), code, { ...LUA_54, lib }).errors).toEqual([
    expect.stringMatching(/^answer\.json/),
    expect.stringMatching(/^storage_put\(answer\.error/),
  ]);
});

test.each([
  ["bot", ["---@field error? string # Why no answer came.", "---@return Response"]],
  [
    "plugin",
    [
      "---@alias CommandHandler fun(ctx: CommandContext)",
      "---@param level c2.LogLevel",
      'Info = "Info",',
      "function Channel:get_name() end",
    ],
  ],
])("the LuaLS file of a %s is plain Lua, and defines its names", async (kind, lines) => {
  const host = chatHostOf(kind);
  const text = lualsDefinitions(host);
  expect(text.split(/\n */)).toEqual(expect.arrayContaining(lines));

  const values = host.entries.filter(({ kind }) => kind === "function" || kind === "constant");
  // A constant may be declared as nil, so each assignment is noted.
  const code = `local assigned = {}
    local function watch(held, prefix)
      return setmetatable({}, { __index = held, __newindex = function(_, key, value)
        assigned[prefix .. key] = true
        held[key] = type(value) == "table" and watch(value, prefix .. key .. ".") or value
      end })
    end
    assert(load([====[${text}]====], "api", "t", watch({}, "")))()
    local missing = {}
    for name in string.gmatch("${values.map(({ name }) => name).join(" ")}", "%S+") do
      if not assigned[name] then table.insert(missing, name) end
    end
    print("missing", #missing, table.unpack(missing))`;
  const chat = await startChat({ plugins: { reader: { "init.lua": code } }, isDebug: true });
  expect(chat.failures).toEqual([]);
  expect(chat.logs).toEqual(["Debug: missing 0"]);
});

test("another host's names, however awkward, are written for both", () => {
  const param = (name, type, more) => ({ name, type, ...more });
  const entry = (name, kind, more) => {
    const [, owner = "", member] = /^(?:(\w+)[.:])?(.*)/.exec(name);
    const usual = { params: [], doc: "A */ doc.", support: "full", isInGame: true };
    return { name, owner, member, kind, ...usual, ...more };
  };
  const host = {
    title: "A turtle",
    hookAdders: ["turtle.on"],
    types: [
      { name: "Block", fields: ["depth"] },
      { name: "Ore", parent: "Block", fields: [] },
    ],
    entries: [
      entry("bump", "hook", { params: [param("block", "Block")] }),
      entry("turtle.on", "function", { params: [param("e", "string"), param("f", "function")] }),
      entry("turtle.new", "function", { returns: "Ore?, ...string", realm: "server" }),
      entry("turtle.repeat", "function", {
        params: [param("end", "number", { isOptional: true }), param("end", "Block or string")],
      }),
      entry("Block:mine", "method", { returns: "number" }),
      entry("Ore:mine", "method", { params: [param("tool", "string")], returns: "boolean" }),
      entry("Block:__add", "method", { params: [param("other", "Block")], returns: "Block" }),
    ],
  };

  const { lua, errors } = compile(
    host,
    `const [ore] = turtle.new();
    turtle.on("Bump", (block) => turtle.repeat(undefined, block.opAdd(ore!)));`,
  );
  expect(errors).toEqual([]);
  expect(lua).toContain(`turtle["repeat"](nil, block + ore)`);

  expect(lualsDefinitions(host).split(/\n */)).toEqual(
    expect.arrayContaining([
      "---@class Ore: Block",
      "---@field depth number",
      "---@operator add(Block): Block",
      '---@overload fun(e: "bump", f: fun(block: Block))',
      "---Only on the server.",
      "---@return Ore?",
      "---@return string ...",
      "---@param end_? number",
      "---@param end__ Block|string",
      'turtle["repeat"] = function(end_, end__) end',
    ]),
  );
});
