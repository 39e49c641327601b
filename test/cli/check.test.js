import { expect, test } from "vitest";
import { worldText } from "../../src/files/world-file";
import { folderWith } from "./command";

test("errors fail the check, and a library is checked as part of its chip", () => {
  const { wirefall } = folderWith({
    "main.txt": "--@server\n--@include lib.txt\nfunction helper() end\nprint('ran') math.flor(1)",
    "lib.txt": "helper()\nmath.randomseed(1)",
  });
  expect(wirefall("check", "main.txt", "lib.txt")).toMatchObject({
    status: 1,
    stdout: "",
    stderr:
      "lib.txt:2: warning: math.randomseed works here, but the game lacks it\n" +
      "main.txt:4: math.flor does not exist. Did you mean 'math.floor'?\n",
  });
});

test("warnings alone pass, and the options are those of run", () => {
  const { wirefall } = folderWith({
    "chips/main.txt": "--@include lib.txt\nhook.add('render', '', print)",
    "lib.txt": "",
  });
  const options = ["--root", ".", "--dialect", "tutorial", "--as", "processor"];
  expect(wirefall("check", "chips/main.txt", ...options)).toMatchObject({
    status: 0,
    stderr: expect.stringMatching(/^chips\/main.txt:2: warning: .* only runs on the client.*\n$/),
  });
});

test("an unreadable file is a bad call, and the worlds beside it are still checked", () => {
  const entities = [{ id: "chip", type: "processor", main: "main.txt" }];
  const { wirefall } = folderWith({
    "a.wirefall": worldText({ files: { "main.txt": "render.clear()" }, entities }),
    "b.wirefall": worldText({ files: { "main.txt": "print(1)" }, entities }),
  });
  const { status, stderr } = wirefall("check", "none.txt", "a.wirefall", "b.wirefall");
  expect(status).toBe(2);
  expect(stderr.trimEnd().split("\n")).toEqual([
    "wirefall: cannot read none.txt: no such file or folder",
    expect.stringMatching(/^a.wirefall.main.txt:1: render.clear only exists on the client/),
  ]);
});
