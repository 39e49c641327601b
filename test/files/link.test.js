import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { worldOfLink } from "../../src/files/chip-world";
import { lengthWarning, readLink, writeLink } from "../../src/files/link";
import { MAX_UNPACKED_BYTES } from "../../src/files/unpacking";
import { linkAround } from "./make-link";

const [chipLink, worldLink] = readFileSync(
  new URL("samples/links-version-1.txt", import.meta.url),
  "utf8",
).split(/\r?\n/);

test("links of version 1 open", () => {
  expect(worldOfLink(readLink(chipLink))).toMatchObject({
    name: "Greeter",
    world: { files: { "lib/greet.txt": 'return "hello"\n' }, entities: [{ main: "main.txt" }] },
  });
  expect(readLink(worldLink)).toMatchObject({
    name: "lamp",
    world: { wires: [{ from: "a.Out", to: "l.On" }] },
  });
});

test.each([
  ["punctuation", (link) => `(${link}).`],
  ["Markdown", (link) => `_<${link.replaceAll("_", "\\_")}>_`],
  ["percent-encoding", (link) => encodeURIComponent(link).replaceAll("-", "%2d")],
  ["percent-encoding twice", (link) => encodeURIComponent(encodeURIComponent(link))],
  ["wrapped lines", (link) => link.replace(/.{40}/g, "$&\r\n")],
  ["a tracking parameter", (link) => `${link}?from=chat`],
])("a link survives %s", (_, mangle) => {
  expect(readLink(mangle(chipLink))).toEqual(readLink(chipLink));
});

test("a link that is cut anywhere is told from one that is changed anywhere", () => {
  for (let at = chipLink.indexOf("#/chip") + 6; at < chipLink.length; at++) {
    for (const ending of ["", "…"])
      expect(() => readLink(chipLink.slice(0, at) + ending)).toThrow("truncated");
  }
  for (let at = chipLink.lastIndexOf("/") + 1; at < chipLink.length; at++) {
    const changed =
      chipLink.slice(0, at) + (chipLink[at] === "a" ? "b" : "a") + chipLink.slice(at + 1);
    expect(() => readLink(changed)).toThrow("damaged");
  }
});

const chipOf = (paths) =>
  JSON.stringify({ main: paths[0], files: paths.map((path) => [path, ""]) });

test.each([
  ["from a newer Wirefall", () => chipLink.replace("/chip/1/", "/chip/2/")],
  ["the limit is 64 MB", () => linkAround("chip", Buffer.alloc(MAX_UNPACKED_BYTES + 1))],
  [
    "too many files",
    () => linkAround("chip", chipOf(Array.from({ length: 5001 }, (_, n) => `${n}`))),
  ],
  ["leads outside", () => linkAround("chip", chipOf(["../a.txt"]))],
])("a link is refused, saying: %s", (message, link) => {
  expect(() => readLink(link())).toThrow(message);
});

test("a link replaces the page's own fragment, and warns past 2,000 characters", () => {
  const link = writeLink("https://example.org/app/#/lessons", readLink(chipLink));
  expect(link).toMatch(/^https:\/\/example\.org\/app\/#\/chip\/1\//);
  expect(lengthWarning("x".repeat(2000))).toBeUndefined();
  expect(lengthWarning("x".repeat(2001))).toContain("2,001 characters");
});
