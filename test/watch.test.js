import { once } from "node:events";
import { mkdirSync, renameSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { createServer, get } from "node:http";
import { join } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { FolderFeed } from "../src/cli/folder-feed";
import { WatchedFolder } from "../src/cli/watched-folder";
import { isAffected, obviousMain } from "../src/ui/watch/chips";
import { folderWith } from "./cli/command";

function watching(files, limits) {
  const { cwd } = folderWith(files);
  const folder = new WatchedFolder(cwd, limits);
  folder.read();
  return { folder, at: (path) => join(cwd, path) };
}

const filesOf = ({ snapshot }) => Object.fromEntries(snapshot.files);

test("a folder gives its code, decoded, and only the data that the code includes", () => {
  const main = "--@includedata maps/a.csv\n--@includedata .env\n--@includedata ../outside.txt";
  const { folder } = watching({
    "main.txt": main,
    "lib/wide.lua": Buffer.from("\ufeffprint('é')\r\n", "utf16le"),
    "maps/a.csv": "1,2\r\n",
    "maps/b.csv": "not included",
    ".env": "hidden",
    "node_modules/x/index.lua": "",
    "picture.txt": Buffer.from("\x89PNG", "latin1"),
  });
  expect(filesOf(folder)).toEqual({
    "main.txt": main,
    "lib/wide.lua": "print('é')\n",
    "maps/a.csv": "1,2\r\n",
  });
  expect(folder.snapshot.problems).toEqual([expect.stringContaining("picture.txt is a PNG")]);
});

test("links are not followed", () => {
  const outside = folderWith({ "private.txt": "private" }).cwd;
  const { folder, at } = watching({ "main.txt": "--@includedata out/private.txt" });
  symlinkSync(outside, at("out"));
  symlinkSync(join(outside, "private.txt"), at("link.txt"));
  folder.read();
  expect(Object.keys(filesOf(folder))).toEqual(["main.txt"]);
  expect(folder.snapshot.problems).toHaveLength(2);
});

test.each([
  [{ files: 2 }, /first 2 files are read/],
  [{ bytes: 10 }, /c.txt is past the limit/],
  [{ entries: 2 }, /first 2 files and folders/],
])("the limit %o leaves the rest out, and says so", (limit, message) => {
  const limits = { files: 9, bytes: 99, entries: 9, ...limit };
  const { folder } = watching({ "a.txt": "--aa", "b.txt": "--bb", "c.txt": "--cc" }, limits);
  expect(Object.keys(filesOf(folder))).toEqual(["a.txt", "b.txt"]);
  expect(folder.snapshot.problems).toEqual([expect.stringMatching(message)]);
});

test("changes count once, when they have settled", () => {
  const { folder, at } = watching({ "main.txt": "--1", "old.txt": "" });
  const polls = (count) => Array.from({ length: count }, () => folder.poll());
  expect(polls(2)).toEqual([false, false]);

  writeFileSync(at("main.txt~"), "--2");
  rmSync(at("main.txt"));
  expect(polls(1)).toEqual([false]);
  renameSync(at("main.txt~"), at("main.txt"));
  rmSync(at("old.txt"));
  mkdirSync(at("new"));
  writeFileSync(at("new/lib.txt"), "--3");
  expect(polls(3)).toEqual([false, true, false]);
  expect(filesOf(folder)).toEqual({ "main.txt": "--2", "new/lib.txt": "--3" });
});

test("only the app's own page is sent the folder", async () => {
  const feed = new FolderFeed(folderWith({ "main.txt": "" }).cwd, "127.0.0.1");
  const server = createServer((request, response) => feed.answer(request, response));
  await once(server.listen(0, "127.0.0.1"), "listening");
  onTestFinished(() => server.close());
  const { port } = server.address();
  const statusWith = async (headers) => {
    const [response] = await once(get({ host: "127.0.0.1", port, headers }), "response");
    response.destroy();
    return response.statusCode;
  };

  const own = `localhost:${port}`;
  expect(await statusWith({ host: own, origin: `http://${own}` })).toBe(200);
  expect(await statusWith({ "sec-fetch-site": "same-origin" })).toBe(200);
  expect(await statusWith({ host: `other.example:${port}` })).toBe(403);
  expect(await statusWith({ host: own, origin: "http://localhost:1" })).toBe(403);
  expect(await statusWith({ origin: "null" })).toBe(403);
  expect(await statusWith({ "sec-fetch-site": "cross-site" })).toBe(403);
});

test("a chip is affected by the files that it includes, or would", () => {
  const before = { "a.txt": "--@includedir lib", "lib/x.txt": "", "b.txt": "--@include c.txt" };
  const affected = (changes) =>
    ["a.txt", "b.txt"].filter((main) => isAffected(main, before, { ...before, ...changes }));
  expect(affected({ "lib/x.txt": "--" })).toEqual(["a.txt"]);
  expect(affected({ "lib/y.txt": "" })).toEqual(["a.txt"]);
  expect(affected({ "c.txt": "" })).toEqual(["b.txt"]);
  expect(affected({ "d.txt": "" })).toEqual([]);
});

test("a chip is started unasked only when it is plain which", () => {
  expect(obviousMain({ "a.txt": "", "main.lua": "" })).toBe("main.lua");
  expect(obviousMain({ "a.txt": "", "door.txt": "--@include a.txt" })).toBe("door.txt");
  expect(obviousMain({ "a.txt": "", "b.txt": "" })).toBeUndefined();
});
