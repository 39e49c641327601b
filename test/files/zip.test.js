import { readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { fileMeant, findChips } from "../../src/files/chip-folder";
import { MAX_UNPACKED_BYTES, MAX_UNPACKED_FILES } from "../../src/files/unpacking";
import { readZip } from "../../src/files/zip";
import { makeZip, zipOf } from "./make-zip";

const sample = (name) => readFileSync(new URL(`samples/${name}`, import.meta.url));

function chipsIn(zip) {
  const { files, main } = readZip(zip);
  return findChips(files, main);
}

const pathsIn = (zip) => [...chipsIn(zip).files.keys()];

describe("a zip is refused", () => {
  test.each([
    "../x.txt",
    "a/../../x.txt",
    "a/.. /x.txt",
    "..\\x.txt",
    "/etc/x.txt",
    "\\\\server\\x.txt",
    "C:\\x.txt",
    "./c:x.txt",
  ])("for the path %s", (path) => {
    expect(() => readZip(zipOf({ "main.txt": "", [path]: "" }))).toThrow(
      "leads outside its folder",
    );
  });

  test("for its unpacked size, whatever its headers claim", () => {
    const zip = makeZip([["a.txt", Buffer.alloc(MAX_UNPACKED_BYTES + 1), { size: 10 }]]);
    expect(() => readZip(zip)).toThrow("the limit is 64 MB");
  });

  test("for one file too many", () => {
    const entries = Array.from({ length: MAX_UNPACKED_FILES + 1 }, (_, n) => [
      `${n}`,
      "",
      { method: 0 },
    ]);
    expect(() => readZip(makeZip(entries))).toThrow("too many files: the limit is 5000");
    expect(readZip(makeZip(entries.slice(1))).files.size).toBe(MAX_UNPACKED_FILES);
  });

  const whole = makeZip([["a.txt", "print(1)", { method: 0 }]]);
  const changed = Buffer.from(whole.toString("latin1").replace("(1)", "(2)"), "latin1");
  test.each([
    ["a.txt in it is encrypted", makeZip([["a.txt", "x", { flags: 1 }]])],
    ["compressed by method 14", makeZip([["a.txt", "x", { method: 14 }]])],
    ["holds a.txt twice", zipOf({ "a.txt": "1", "./a.txt": "2" })],
    ["a.txt does not match its checksum", changed],
    ["truncated", whole.subarray(0, -5)],
    ["not a zip", Buffer.from("print('this is only text')")],
  ])("saying: %s", (message, zip) => expect(() => readZip(zip)).toThrow(message));
});

test("a symbolic link is left out, and named", () => {
  const zip = makeZip([["secret.txt", "/etc/passwd", { mode: 0o120777 }]]);
  expect(readZip(zip)).toEqual({ files: new Map(), links: ["secret.txt"] });
});

test("names are read as Windows and macOS write them", () => {
  const zip = makeZip([
    [Buffer.from("Chips\\gr\x81\xe1.txt", "latin1"), "print(1)"],
    ["Chips/cafe\u0301.txt", "print(2)"],
    ["Chips/", ""],
    ["Chips/.DS_Store", "\0"],
    ["__MACOSX/Chips/._cafe.txt", "\0"],
  ]);
  expect(pathsIn(zip)).toEqual(["grüß.txt", "caf\u00e9.txt"]);
});

test.each(["version-1.zip", "zip64.zip"])("the sample %s opens", (name) => {
  const { main, files } = chipsIn(sample(name));
  expect(main).toBe("main.txt");
  expect(Buffer.from(files.get("lib/greet.txt")).toString()).toBe('return "hello"\r\n');
});

describe("the chips' own folder", () => {
  const chip = (root) => ({
    [`${root}toy/main.txt`]: "--@include TOY/Lib.txt\nprint(1)",
    [`${root}toy/lib.txt`]: "return 1",
  });

  test.each(["", "Stuff/", "Stuff/Stuff/", "starfall/", "Backup/GarrysMod/data/Starfall/"])(
    "is found under '%s'",
    (root) => {
      const folder = chipsIn(zipOf(chip(root)));
      expect(folder).toMatchObject({ root, main: "toy/main.txt" });
      for (const path of ["toy/main.txt", `${root}toy/main.txt`, "TOY\\main.txt", "main.txt"])
        expect(fileMeant(folder, path)).toBe("toy/main.txt");
    },
  );

  test("leaves out the rest of the game's data, and what no chip includes", () => {
    const zip = zipOf({
      "data/starfall/a.txt": "--@includedata map.bin\nprint(1)",
      "data/starfall/map.bin": "\0",
      "data/starfall/photo.png": "\0",
      "data/expression2/b.txt": "print(2)",
    });
    expect(pathsIn(zip)).toEqual(["a.txt", "map.bin"]);
  });
});

test("likely main files come first, and several leave the choice open", () => {
  const { chips, main } = chipsIn(
    zipOf({
      "README.txt": "Call run() to start.",
      "a.txt": "print(1)",
      "lib/tools.txt": "--@name Tools\nreturn {}",
      "z.txt": "--@name Clock\n--@includedir lib",
    }),
  );
  expect(main).toBeUndefined();
  expect(chips.filter(({ isLikely }) => isLikely)).toEqual(chips.slice(0, 2));
  expect(chips.map(({ path }) => path)).toEqual(["z.txt", "a.txt", "lib/tools.txt", "README.txt"]);
});
