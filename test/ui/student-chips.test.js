import { expect, test } from "vitest";
import { addCopy } from "../../src/ui/room/student-chips";
import { Workspace } from "../../src/ui/workspace";

const chip = (text) => ({ main: "main.txt", files: { "main.txt": text, "lib/a.txt": "a" } });

test("a student's chip opens as foreign, and never over another file", () => {
  const workspace = new Workspace();
  workspace.replaceAll({ "main.txt": "mine", "student 1/notes.txt": "mine too" });
  for (const text of ["first", "second", "first"]) addCopy(workspace, "Student 1", chip(text));
  const copies = {
    "Student 1 (2)/main.txt": "first",
    "Student 1 (2)/lib/a.txt": "a",
    "Student 1 (3)/main.txt": "second",
    "Student 1 (3)/lib/a.txt": "a",
  };
  expect(workspace.record).toEqual({
    "main.txt": "mine",
    "student 1/notes.txt": "mine too",
    ...copies,
  });
  expect([...workspace.foreign]).toEqual(Object.keys(copies));
  expect(workspace.openPath).toBe("Student 1 (2)/main.txt");
});

test("neither a name nor a path leads out of the student's folder", () => {
  const workspace = new Workspace();
  const climbing = { main: "a.txt", files: { "a.txt": "", "../b.txt": "" } };
  expect(() => addCopy(workspace, "Student 1", climbing)).toThrow("leads outside its folder");
  addCopy(workspace, "../lib", chip(""));
  expect([...workspace.files.keys()]).toEqual(["-lib/main.txt", "-lib/lib/a.txt"]);
});
