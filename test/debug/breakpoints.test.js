import { expect, test } from "vitest";
import { Breakpoints } from "../../src/ui/debugger/breakpoints";
import { Workspace } from "../../src/ui/workspace";

function markedAt(line, text) {
  const workspace = new Workspace();
  workspace.replaceAll({ "a.txt": text });
  const breakpoints = new Breakpoints(workspace);
  breakpoints.toggle("a.txt", line);
  return { workspace, breakpoints };
}

test.each([
  ["a line is added above", "new a b c d", [4]],
  ["a line is added below", "a b c new d", [3]],
  ["a line above is removed", "b c d", [2]],
  ["it is typed in", "a b c2 d", [3]],
  ["it is split", "a b c1 c2 d", [3]],
  ["it is removed", "a b d", []],
  ["lines change on both sides", "x y a b c z", [5]],
  ["it changes with lines on both sides", "x a b c2 z", [4]],
])("a breakpoint follows its line when %s", (_, words, lines) => {
  const { workspace, breakpoints } = markedAt(3, "a\nb\nc\nd");
  workspace.write("a.txt", words.replaceAll(" ", "\n"));
  expect(breakpoints.in("a.txt").map(({ line }) => line)).toEqual(lines);
});

test("breakpoints follow a renamed file, and go with a deleted one", () => {
  const { workspace, breakpoints } = markedAt(1, "a");
  workspace.move({ from: "a.txt", to: "b.txt" });
  expect(breakpoints.files.map(({ path }) => path)).toEqual(["b.txt"]);
  workspace.remove("b.txt");
  expect(breakpoints.files).toEqual([]);
});
