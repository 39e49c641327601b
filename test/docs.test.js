import { readdirSync, readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { commandsToOpen } from "../src/files/open-world";
import { parseWorld } from "../src/files/world-file";
import { startChat } from "./chat/harness";
import { printedBy, sandbox } from "./sandbox";

const DOCS = new URL("../docs/", import.meta.url);

function examples(language) {
  return readdirSync(DOCS)
    .filter((page) => page.endsWith(".md"))
    .flatMap((page) => {
      const blocks = readFileSync(new URL(page, DOCS), "utf8").matchAll(/```([\w ]*)\n(.*?)```/gs);
      return [...blocks]
        .filter(([, tag]) => tag === language)
        .map(([, , code]) => ({ page, code }));
    });
}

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
