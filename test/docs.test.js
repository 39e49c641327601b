import { existsSync, readdirSync } from "node:fs";
import { posix } from "node:path";
import { expect, test } from "vitest";
import { headlessContext } from "../src/cli/png";
import { commandsToOpen } from "../src/files/open-world";
import { parseWorld, worldText } from "../src/files/world-file";
import { checkTask } from "../src/lab/check";
import { readLesson } from "../src/lab/lesson";
import { startChat } from "./chat/harness";
import { examples, PAGES } from "./manual";
import { printedBy, sandbox } from "./sandbox";

test.each(examples("lua"))("the chip in $page prints what it says", async ({ code }) => {
  expect(await printedBy(code)).toEqual([...code.matchAll(/--> (.*)/g)].map(([, line]) => line));
});

test.each(examples("json").filter(({ code }) => code.includes("wirefall-world")))(
  "the world in $page opens",
  async ({ code }) => {
    const world = (await sandbox()).send(...commandsToOpen(parseWorld(code)));
    expect(world.log.map(({ kind }) => kind)).toEqual(["print"]);
  },
);

/** Its lines are in turn what is typed, and what comes of it. */
test.each(examples("chat"))("the chat in $page goes as shown", async ({ page, code }) => {
  const own = examples("lua plugin").filter((example) => example.page === page);
  const chat = await startChat({
    plugins: { example: { "init.lua": own.map((it) => it.code).join("") } },
  });
  for (const [, typed, answer] of code.matchAll(/(.+)\n(.+)\n/g))
    expect((await chat.say(typed)).at(-1).replace(/^.*?: /, "")).toBe(answer);
});

test("the constraints in the formats are built", async () => {
  const { code } = examples("json").find((example) => example.code.startsWith('"constraints"'));
  const { constraints } = JSON.parse(`{${code}}`);
  const entities = constraints.flatMap(({ between }) =>
    between.map((id) => ({ id, type: "prop" })),
  );
  const world = parseWorld(worldText({ entities, constraints }));
  expect(world.constraints).toHaveLength(3);
  expect((await sandbox()).send(...commandsToOpen(world)).log).toEqual([]);
});

test.each([
  ["2 * value", undefined],
  ["3 * value", "it is 12"],
])("the lesson in the docs marks %s", async (answer, happened) => {
  const main = `wire.createInputs({ "In" }, { "normal" }) wire.createOutputs({ "Out" }, { "normal" })
    hook("input", "double", function(_, value) wire.ports.Out = ${answer} end)`;
  const files = {
    "lesson.md": "# Doubler\n",
    "lesson.yaml": examples("yaml")[0].code,
    "starter/main.txt": main,
  };
  const { world, tasks } = readLesson("19-doubler", files);
  expect((await checkTask(world, tasks[0], headlessContext))?.happened).toBe(happened);
});

test("every link leads to a file, and to a heading in it", () => {
  const anchorsOf = (text) =>
    [...text.matchAll(/^#+ (.*)/gm)].map(([, title]) =>
      title
        .toLowerCase()
        .replace(/[^\w -]/g, "")
        .replaceAll(" ", "-"),
    );
  const broken = [...PAGES].flatMap(([page, text]) =>
    [...text.matchAll(/\]\((?!https?:)([^#)]*)(?:#([^)]*))?\)/g)].flatMap(
      ([link, file, anchor]) => {
        const path = file ? posix.join(posix.dirname(page), file) : page;
        const isSound =
          existsSync(path) && (!anchor || anchorsOf(PAGES.get(path)).includes(anchor));
        return isSound ? [] : `${page} ${link}`;
      },
    ),
  );
  expect(broken).toEqual([]);
});

test("the README lists every page, and the architecture every folder", () => {
  const pages = [...PAGES.keys()].slice(1);
  expect(pages.filter((page) => !PAGES.get("README.md").includes(`(${page}`))).toEqual([]);
  const [table] = /## Folders.*?\n## /s.exec(PAGES.get("docs/architecture.md"));
  const listed = [...table.matchAll(/^\| ([^|]*)/gm)].flatMap(
    ([, cell]) => cell.match(/(?<=`)\w+(?=`)/g) ?? [],
  );
  expect(listed.sort()).toEqual(readdirSync("src").sort());
});
