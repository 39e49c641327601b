import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { unzipSync } from "fflate";
import { expect, test } from "vitest";
import { zipOf } from "../files/make-zip";
import { folderWith } from "./command";

const CHIP = {
  "toy/main.txt": Buffer.from(
    "\ufeff--@include lib/word.txt\r\n--@includedata toy/map.bin\r\nprint(require('lib/word.txt'))\r\n",
  ),
  "toy/map.bin": Buffer.from([0, 13, 10, 255]),
  "lib/word.txt": Buffer.from("return 'grüß'", "latin1"),
};

test("pack writes a chip and exactly its includes, byte for byte, and run takes the zip or a link", () => {
  const { cwd, wirefall } = folderWith({ ...CHIP, "toy/other.txt": "print(2)" });
  expect(wirefall("pack", "toy/main.txt", "--root", ".").status).toBe(0);
  const unpacked = Object.entries(unzipSync(readFileSync(join(cwd, "main.zip"))));
  expect(Object.fromEntries(unpacked.map(([path, bytes]) => [path, Buffer.from(bytes)]))).toEqual(
    CHIP,
  );

  const base = "https://example.org/app/";
  const { stdout: link } = wirefall("pack", "toy/main.txt", "--root=.", "--link", "--base", base);
  expect(link).toContain(`${base}#/chip/`);
  const { stdout, status } = wirefall("run", "main.zip", link.trim(), "--ticks=1");
  expect({ stdout, status }).toEqual({ stdout: "grüß\ngrüß\n", status: 0 });
});

test("pack writes nothing when an include is missing", () => {
  const { cwd, wirefall } = folderWith({ "a.txt": "\n--@include b.txt" });
  const { status, stderr } = wirefall("pack", "a.txt");
  expect(stderr).toMatch(/^a\.txt:2: the included file 'b\.txt' does not exist/);
  expect([status, existsSync(join(cwd, "a.zip"))]).toEqual([1, false]);
});

test("run lists the chips of the game's folder, and --main chooses", () => {
  const { wirefall } = folderWith({
    "game.zip": zipOf({
      "garrysmod/data/starfall/a.txt": "print('a')",
      "garrysmod/data/starfall/toy/b.txt": "--@name Bee\nprint('b')",
    }),
  });
  const { status, stderr } = wirefall("run", "game.zip");
  expect(status).toBe(2);
  expect(stderr).toContain('--main PATH:\n  toy/b.txt  "Bee"\n  a.txt\n');
  expect(wirefall("run", "game.zip", "--main", "toy/b.txt", "--ticks=1").stdout).toBe("b\n");
});
