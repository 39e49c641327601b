import { describe, expect, test } from "vitest";
import { scriptKindOf } from "../src/chat/script-kind";
import { headlessContext } from "../src/cli/png";
import { filesIn } from "../src/files/folder";
import { checkTask } from "../src/lab/check";
import { lessonFolders, readLesson } from "../src/lab/lesson";
import { compile, utf8Bytes } from "../src/lua";
import { readFolder } from "./read-folder";

const course = readFolder("chips/lessons");
const lessonIn = (folder) => readLesson(folder, filesIn(course, folder));
const named = (slug) =>
  lessonFolders(course)
    .map(lessonIn)
    .find((lesson) => lesson.slug === slug);

async function mark(lesson, files) {
  const results = [];
  for (const task of lesson.tasks)
    results.push(await checkTask({ ...lesson.world, files }, task, headlessContext));
  return results;
}

describe.each(lessonFolders(course))("%s", (folder) => {
  const lesson = lessonIn(folder);

  test("the solution passes every task", async () => {
    expect((await mark(lesson, lesson.solution)).filter(Boolean)).toEqual([]);
  });

  test("the starter fails every task", async () => {
    expect(await mark(lesson, lesson.world.files)).not.toContain(undefined);
  });

  test("a plausible mistake fails", async () => {
    const mistake = filesIn(course, `${folder}/mistake`);
    expect(Object.keys(mistake)).not.toEqual([]);
    expect((await mark(lesson, { ...lesson.solution, ...mistake })).some(Boolean)).toBe(true);
  });

  test("its text compares with the original, and its examples are valid Lua", () => {
    const paths = new Set(Object.keys(lesson.solution));
    const script = [...paths].map((path) => scriptKindOf(path, paths)).find(Boolean);
    const original = { bot: "Tinybot", plugin: "Chatterino" }[script] ?? "StarfallEx";
    expect(lesson.text).toContain(`\n## In ${original}\n`);
    for (const [, code] of lesson.text.matchAll(/```lua\n(.*?)```/gs)) {
      expect(() => compile(utf8Bytes(code), folder, script ? "plain" : "glua")).not.toThrow();
    }
  });
});

test("a failure says what was done, what was expected and what happened", async () => {
  const lesson = named("wires");
  const wrong = lesson.solution["main.txt"].replace("^", "*");
  expect((await mark(lesson, { "main.txt": wrong }))[1]).toEqual({
    after: ["input Side 7"],
    expected: "the output Area of Wires is 49",
    happened: "it is 14",
  });
});

test("an answer in the other dialect passes, as only behaviour counts", async () => {
  const code = `--@server
    wire.adjustPorts(nil, { Light = "number" })
    local isStopped = false
    hook.add("PlayerSay", "", function(_, text) isStopped = isStopped or text == "stop" end)
    hook.add("Think", "", function() wire.ports.Light = not isStopped and timer.curtime() % 2 >= 1 end)`;
  expect(await mark(named("hooks-and-timers"), { "main.txt": code })).toEqual([
    undefined,
    undefined,
  ]);
});

test("an endless loop and a missing file are failures, with their cause", async () => {
  const lesson = named("hooks-and-timers");
  expect((await mark(lesson, { "main.txt": "while true do end" }))[0].happened).toContain(
    "main.txt:1: CPU usage exceeded",
  );
  expect((await mark(lesson, {}))[0].expected).toBe("there is a file main.txt");
});

test.each([
  [{}, 'x/lesson.md: it must be there, and start with "# Title"'],
  [{ "lesson.md": "# T\n", "lesson.yaml": "a: [" }, "x/lesson.yaml: Flow sequence"],
  [
    {
      "lesson.md": "# T\n",
      "lesson.yaml": "world: {}\ntasks: [{ goal: g, hints: [h], check: [{ print: [] }] }]",
    },
    'x/lesson.yaml: tasks[0].check[0]: Unrecognized key: "print"',
  ],
])("a faulty lesson names its file and fault", (files, message) => {
  expect(() => readLesson("x", files)).toThrow(message);
});
