import { describe, expect, test } from "vitest";
import { catalogueOf } from "../src/api/catalogue";
import { parseAction } from "../src/sim/actions";
import { EXAMPLES } from "../src/ui/reference/examples";
import { nameAt } from "../src/ui/reference/f1";
import { Topics } from "../src/ui/reference/topics";
import { sandbox } from "./sandbox";

const TICKS = 75;

/** `--> shows TEXT` and `--> pixel X, Y is R, G, B` are about the picture. Any other is a print. */
function claimsOf(code) {
  const claims = { printed: [], shown: [], pixels: [] };
  for (const [, claim] of code.matchAll(/^--> (.*)/gm)) {
    const pixel = /^pixel (\d+), (\d+) is (.*)/.exec(claim);
    if (pixel)
      claims.pixels.push([Number(pixel[1]), Number(pixel[2]), pixel[3].replaceAll(" ", "")]);
    else if (claim.startsWith("shows ")) claims.shown.push(claim.slice("shows ".length));
    else claims.printed.push(claim);
  }
  return claims;
}

test.each(EXAMPLES)("the example $file does what it says", async ({ code, includes }) => {
  const world = (await sandbox()).run(code, { files: includes }).ticks(5);
  for (const [, action] of code.matchAll(/^-- Try: (.*)/gm))
    for (const { command } of parseAction(`5 ${action}`, () => "chip")) world.send(command);
  world.ticks(TICKS);

  const { printed, shown, pixels } = claimsOf(code);
  expect(printed.length + shown.length + pixels.length).toBeGreaterThan(0);
  expect([...world.errors, ...world.refusals, ...world.lines("unsupported")]).toEqual([]);
  expect(world.printed).toEqual(printed);
  expect(world.texts).toEqual(shown);
  for (const [x, y, color] of pixels) expect(world.pixels()(x, y)).toBe(color);
});

describe("the reference", () => {
  const [topics, tutorial] = ["starfallex", "tutorial"].map((one) => new Topics(catalogueOf(one)));
  const filesUsing = (name) => topics.named(name).examples.map(({ file }) => file);
  const found = (query) => topics.search(query).map(({ label }) => label);

  test("has an example of each major library", () => {
    const libraries =
      `bit constraint coroutine file find game hologram hook http input json material
      math mesh net physenv prop render sound string table timer trace wire`.split(/\s+/);
    const lacksOne = (name) => topics.named(name).members.every(({ examples }) => !examples.length);
    expect(libraries.filter(lacksOne)).toEqual([]);
  });

  test("lists an example under the names that it uses, and no others", () => {
    expect(filesUsing("timer.create")).toEqual(["timers.txt"]);
    expect(filesUsing("hook playersay")).toEqual(["chat-commands.txt"]);
    expect(filesUsing("Entity:setParent")).toEqual(["holograms.txt"]);
    expect(filesUsing("Sound:play")).toEqual(["sounds.txt"]);
    expect(filesUsing("Bass:play")).toEqual([]);
  });

  test("offers only examples that the dialect can run", () => {
    expect(topics.examples.filter(({ example }) => example.dialect !== "starfallex")).toEqual([]);
    expect(tutorial.named("render.drawText").examples[0].file).toBe("tutorial-screen.txt");
  });

  test("can be browsed to every name", () => {
    for (const { contents, catalogue } of [topics, tutorial]) {
      const listed = contents.flatMap(([, pages]) => pages).flatMap(({ members = [] }) => members);
      expect(listed.length).toBe(catalogue.entries.length);
    }
  });

  test("finds names ahead of text", () => {
    expect(found("drawrect")[0]).toBe("render.drawRect");
    expect(found(":getPos")[0]).toBe("Entity:getPos");
    expect(found("timer")[0]).toBe("timer");
    expect(found("first thing between")).toContain("trace.line");
    expect(found("uparrow")).toEqual(["KEY"]);
    expect(found("(no such [thing")).toEqual([]);
    expect(topics.named("KEY.SPACE").label).toBe("KEY");
    expect(topics.named("timer.nothing")).toBeUndefined();
  });

  test("says which permission a name needs", () => {
    expect(topics.named("file.write").entry.permission).toMatch(/^`file.write`.*owner/);
    expect(topics.named("Entity:setPos").entry.permission).toMatch(/must own the entity/);
    expect(tutorial.named("Sound:play").entry.permission).toMatch(/PLAY_CLIENT_SOUNDS/);
    expect(topics.named("Sound:play").entry.permission).toBeUndefined();
  });
});

test.each([
  ["local a = timer.cre|ate(name)", "timer.create"],
  ["local a = ti|mer.create(name)", "timer"],
  ["print(|", "print"],
  ["chip():getPos|()", ":getPos"],
  ["self.door:|getPos()", ":getPos"],
  ['hook.add("Player|Say", "id")', "hook PlayerSay"],
  ["a = | 1", ""],
])("F1 in %s looks up %j", (line, name) => {
  expect(nameAt(line.replace("|", ""), line.indexOf("|"))).toBe(name);
});
