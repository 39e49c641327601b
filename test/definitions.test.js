import { fileURLToPath } from "node:url";
import ts from "typescript";
import { Transpiler } from "typescript-to-lua";
import { expect, test } from "vitest";
import { lualsDefinitions } from "../src/api/definitions/luals";
import { typescriptDefinitions } from "../src/api/definitions/typescript";
import { hostOf } from "../src/api/host";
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
function compile(host, code) {
  const files = { [inTests("api.d.ts")]: typescriptDefinitions(host), [inTests("chip.ts")]: code };
  const disk = ts.createCompilerHost(OPTIONS);
  const getSourceFile = (path, version) => {
    if (path in files) return ts.createSourceFile(path, files[path], version);
    if (!parsed.has(path)) parsed.set(path, disk.getSourceFile(path, version));
    return parsed.get(path);
  };
  const program = ts.createProgram(Object.keys(files), OPTIONS, { ...disk, getSourceFile });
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

  const wrong = compile(host, MISTAKES.join("\n")).errors;
  expect(MISTAKES.filter((line) => !wrong.some((error) => error.startsWith(line)))).toEqual([]);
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
