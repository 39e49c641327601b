import { expect, test } from "vitest";
import { printedBy, runChip, sandbox } from "../sandbox";

const SETUP = `--@client
  file.createDir("Notes/old") file.write("notes/A.txt", "one") file.write("notes/b.dat", "\\0\\255")
  local function found(...) local files, folders = ... return table.concat(files, ",") .. "|" .. table.concat(folders, ",") end
  local function fails(...) return not pcall(...) end`;

test.each([
  [`file.read("notes/a.txt"), file.read("none.txt"), file.read("notes")`, "one nil nil"],
  [`file.append("notes/a.txt", "two") or file.read("notes/a.txt")`, "onetwo"],
  [`file.exists("notes"), file.exists("x.txt"), file.isDir("notes/old")`, "true false true"],
  [`file.size("notes/b.dat"), file.size("x.txt"), file.time("notes/a.txt")`, "2 -1 1704110400"],
  [`found(file.find("notes/*")), found(file.find("notes/*.txt"))`, "a.txt,b.dat|old a.txt|"],
  [`found(file.find("notes/*", "namedesc")), found(file.find("*"))`, "b.dat,a.txt|old |notes"],
  [
    `file.delete("notes/a.txt"), file.delete("notes/a.txt"), file.exists("notes/a.txt")`,
    "true nil false",
  ],
  [
    `file.delete("notes") and file.exists("notes"), file.delete("notes", true) and file.exists("notes/old")`,
    "true false",
  ],
  [
    `file.rename("notes", "a/b"), file.read("a/b/a.txt"), file.rename("a", "a/c")`,
    "true one false",
  ],
  [`file.write("../../up.txt", "in") or file.read("up.txt")`, "in"],
  [
    `fails(file.write, "a.lua", ""), fails(file.write, "no/a.txt", ""), fails(file.read, ("a"):rep(300))`,
    "true true true",
  ],
  [
    `file.writeTemp("x/T.png", "pic"), file.readTemp("t.png"), file.exists("t.png")`,
    "data/sf_filedatatemp/1/t.png pic false",
  ],
  [
    `file.existsTemp("t.png"), file.writeTemp("t.png", "") == file.existsTemp("t.png"), file.deleteTemp("t.png"), file.readTemp("t.png")`,
    "nil true true nil",
  ],
  [
    `file.readInGame("data/sf_filedata/notes/a.txt"), file.existsInGame("cfg/config.cfg")`,
    "one false",
  ],
  [
    `found(file.findInGame("data/sf_filedata/notes/*.dat")), found(file.findInGame("*"))`,
    "b.dat| |",
  ],
  [
    `file.openInGame("data/sf_filedata/notes/a.txt", "r"):read(2), file.open("x.txt", "r"), file.open("x.exe", "w")`,
    "on nil nil",
  ],
])("%s", async (expressions, expected) => {
  const [line] = await printedBy(`${SETUP} print(${expressions})`);
  expect(line.replaceAll("\t", " ")).toBe(expected);
});

test("a File writes and reads fields, and moves about", async () => {
  const code = `--@client
    local f = file.open("a.dat", "wb")
    f:write("ab\\ncd") f:writeFloat(1.5) f:writeDouble(0.1) f:writeShort(-2) f:writeULong(4e9)
    f:writeBool(true) f:writeUInt64("18446744073709551615") f:seek(0) f:writeByte(65) f:flush() f:close()
    print((pcall(f.tell, f)))
    f = file.open("a.dat", "rb")
    print(f:size(), f:readLine() == "Ab\\n", f:tell(), f:skip(1), f:read(1), f:readFloat(), f:readDouble())
    print(f:readShort(), f:readULong(), f:readBool(), f:readUInt64(), f:endOfFile(), f:read(1), f:readLong())
    file.open("a.dat", "a"):write("!") print(file.size("a.dat"))`;
  expect(await printedBy(code)).toEqual([
    "false",
    "32\ttrue\t3\t4\td\t1.5\t0.1",
    "-2\t4000000000\ttrue\t18446744073709551615\ttrue\tnil\tnil",
    "33",
  ]);
});

test("asyncRead calls back later", async () => {
  const code = `${SETUP} file.asyncRead("notes/a.txt", print) file.asyncReadInGame("x", print) print("first")`;
  expect(await printedBy(code)).toEqual(["first", "notes/a.txt\t0\tone", "x\t-1\tnil"]);
});

test("saved files come in at the start, and changes go out in frames", async () => {
  const savedFiles = [{ path: "a.txt", time: 5, data: "old" }];
  const world = (await sandbox({ savedFiles })).run(`--@client
    file.write("b.txt", file.read("a.txt") .. "\\255") file.delete("a.txt") file.writeTemp("t.txt", "")`);
  expect(world.frame.files).toEqual({
    written: [{ path: "b.txt", time: 1704110400, data: "old\xff" }],
    removed: ["a.txt"],
  });
  expect(world.ticks(2).frame.files).toBeUndefined();
});

test("a write that does not fit fails, and loses nothing", async () => {
  const code = `--@client
    file.write("a.txt", "kept") file.write("big.txt", ("x"):rep(2 ^ 25 - 4))
    print((pcall(file.write, "a.txt", "longer")), file.read("a.txt"))
    for i = 1, 300 do file.writeTemp(i .. ".txt", "") end print(file.readTemp("1.txt"), file.readTemp("300.txt"))
    for i = 1, 2000 do file.createDir("d" .. i) end`;
  const world = await runChip(code, { enforceQuota: false });
  expect(world.printed).toEqual(["false\tkept", "nil\t"]);
  expect(world.errors).toEqual([expect.stringContaining("2000 files and folders")]);
});

test("only the owner's client has files", async () => {
  const world = await runChip(`--@client\nfile.write("a.txt", "")`, { players: 2 });
  expect(world.lines("error")).toMatchObject([
    { origin: { player: 2 }, failure: { message: expect.stringContaining("player's own chip") } },
  ]);
});

test("someone else's chip reaches saved files, by any way, only once granted", async () => {
  const code = `--@client
    print((pcall(file.read, "a.txt")), (pcall(file.readInGame, "data/sf_filedata/a.txt")),
      (pcall(bass.loadFile, "data/sf_filedata/a.txt", "3d", function() end)), (pcall(file.write, "a.txt", "")))`;
  const world = (await sandbox()).build([{ id: "chip", type: "processor", foreign: true }]);
  world.run(code).ticks(15);
  expect(world.frame.reports).toMatchObject([{ permissions: ["file.read", "file.write"] }]);
  world.send({ type: "grant", key: "chip", permission: "file.read", isGranted: true }).run(code);
  expect(world.printed).toEqual(["false\tfalse\tfalse\tfalse", "true\ttrue\ttrue\tfalse"]);
});
