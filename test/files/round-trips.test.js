import fc from "fast-check";
import { unzipSync } from "fflate";
import { describe, expect, test } from "vitest";
import { findChips } from "../../src/files/chip-folder";
import { chipOfWorld, worldOfChip, worldOfLink } from "../../src/files/chip-world";
import { readLink, writeLink } from "../../src/files/link";
import { Originals } from "../../src/files/originals";
import { formatWorld, parseWorld } from "../../src/files/world-file";
import { readZip, writeZip } from "../../src/files/zip";
import { Refusal } from "../../src/world/refusal";
import { linkAround } from "./make-link";

const PAGE = "https://example.org/";
const check = (numRuns, ...property) => fc.assert(fc.property(...property), { seed: 1, numRuns });

const ENCODINGS = [
  (text) => Buffer.from(text),
  (text) => Buffer.from(`\ufeff${text}`),
  (text) => Buffer.from(`\ufeff${text}`, "utf16le"),
  (text) => Buffer.from(text, "latin1"),
];
const savers = fc.tuple(fc.constantFrom(...ENCODINGS), fc.constantFrom("\n", "\r\n", "\r")).map(
  ([encode, end]) =>
    (lines) =>
      new Uint8Array(encode(lines.join(end) + end)),
);
const comments = fc.array(fc.constantFrom("-- grüß", "", "x = 1", "\t"), { maxLength: 3 });
const includes = fc.uniqueArray(
  fc.record({
    stem: fc.stringMatching(/^(lib\/|Lib 2\/é\/)?[a-z]{1,3}$/),
    code: fc.tuple(savers, comments).map(([save, lines]) => save(lines)),
    data: fc.option(fc.uint8Array({ maxLength: 40 })),
  }),
  { selector: ({ stem }) => stem, maxLength: 4 },
);
const chips = fc
  .tuple(fc.constantFrom("main.txt", "toys/init.lua"), includes, savers)
  .map(([main, included, save]) => {
    const lines = included.map(({ stem, data }) => `--@include${data ? "data" : ""} ${stem}.txt`);
    const files = included.map(({ stem, code, data }) => [`${stem}.txt`, data ?? code]);
    return { main, files: new Map([[main, save([...lines, "print(1)"])], ...files]) };
  });

function worldOfZip(zip) {
  const { files, main } = readZip(zip);
  const folder = findChips(files, main);
  return folder.main && worldOfChip(folder, folder.main);
}

describe("every byte of a chip survives", () => {
  test("a zip, also as another reader sees it", () => {
    check(50, chips, (chip) => {
      expect(readZip(writeZip(chip))).toEqual({ ...chip, links: [] });
      expect(unzipSync(writeZip(chip))).toEqual(Object.fromEntries(chip.files));
    });
  });

  test("a link", () => {
    check(50, chips, (chip) => void expect(readLink(writeLink(PAGE, { chip }))).toEqual({ chip }));
  });

  test("being opened, saved with its world and exported", () => {
    check(50, chips, (chip) => {
      const saved = Buffer.from(formatWorld(worldOfZip(writeZip(chip)))).toString();
      expect(chipOfWorld(parseWorld(saved), chip.main)).toEqual(chip);
    });
  });
});

test("a world survives a link", () => {
  const files = fc.dictionary(
    fc.stringMatching(/^[a-z]{1,5}\.txt$/),
    fc.string({ unit: "binary" }),
  );
  const positions = fc.array(
    fc.tuple(fc.integer(), fc.nat(), fc.nat()).map((pos) => pos.map((x) => x % 999 || 0)),
  );
  check(50, files, positions, fc.string(), (files, positions, name) => {
    const entities = positions.map((pos, index) => ({ id: `l${index}`, type: "lamp", pos }));
    const world = parseWorld(formatWorld({ files, entities, wires: [] }));
    expect(readLink(writeLink(PAGE, { world, name }))).toEqual({ world, name });
  });
});

test("an original follows a rename, and never stands for other text", () => {
  const originals = new Originals({ "a.txt": "\ufeffx = 1\r\n" });
  expect(originals.recordFor({ "b.txt": "x = 1\n" })).toEqual({ "b.txt": "\ufeffx = 1\r\n" });
  expect(originals.recordFor({ "a.txt": "x = 2\n" })).toEqual({});
});

describe("a reader gives a result or a Refusal", () => {
  const edits = fc.array(fc.tuple(fc.nat(), fc.oneof(fc.nat(255), fc.constantFrom(0, 255))), {
    minLength: 1,
    maxLength: 4,
  });
  function edited(bytes, changes) {
    const copy = Uint8Array.from(bytes);
    for (const [at, byte] of changes) copy[at % copy.length] = byte;
    return copy;
  }
  function attempt(read) {
    try {
      return read();
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
    }
  }

  test("for a damaged zip, and never changed files", () => {
    check(400, chips, edits, (chip, changes) => {
      const zip = edited(writeZip(chip), changes);
      attempt(() => worldOfZip(zip));
      for (const [path, bytes] of attempt(() => readZip(zip).files) ?? [])
        expect(bytes).toEqual(chip.files.get(path));
    });
  });

  test("for a damaged link, and never another chip", () => {
    check(150, chips, edits, (chip, changes) => {
      const link = Buffer.from(edited(Buffer.from(writeLink("", { chip })), changes));
      expect(attempt(() => readLink(link.toString()).chip) ?? chip).toEqual(chip);
    });
  });

  test("for anything at all behind a good checksum", () => {
    const entities = [{ id: "c", type: "processor", main: "a.txt" }];
    const contents = fc.constantFrom(
      [
        "chip",
        JSON.stringify({
          main: "a.txt",
          files: [
            ["a.txt", "--@include b"],
            ["b", ""],
          ],
        }),
      ],
      [
        "world",
        JSON.stringify({
          format: "wirefall-world",
          version: 1,
          name: "",
          files: { "a.txt": "" },
          entities,
        }),
      ],
    );
    check(400, contents, edits, ([what, text], changes) => {
      const link = linkAround(what, edited(Buffer.from(text), changes.slice(0, 1)));
      const opened = attempt(() => worldOfLink(readLink(link)));
      if (opened) expect(parseWorld(formatWorld(opened.world)).files).toEqual(opened.world.files);
    });
  });
});
