import fc from "fast-check";
import { describe, expect, onTestFinished, test } from "vitest";
import { catalogueOf } from "../../src/api/catalogue";
import { parseAction } from "../../src/sim/actions";
import { Timeline } from "../../src/sim/replay/timeline";
import { MAX_STATUS_UPDATES_PER_SECOND, setTimedOut } from "../../src/sim/status";
import { Refusal } from "../../src/world/refusal";
import { FLAG_NAMES, isStatus, parseStatus, STATUS } from "../../src/world/status";
import { classroom } from "../room/harness";
import { printedBy, sandbox } from "../sandbox";

const { AFK, CURSOR, TYPING, TIMEOUT } = STATUS;
const DIALECTS = ["tutorial", "starfallex"];

const LISTENER = `--@server
hook.add("PlyStatusIcons_Hook_StatusUpdate", "", function(ply, status, lastActive, target)
  print(ply:getName() .. " " .. status .. " " .. lastActive .. " " .. (target and target:getName() or "all"))
end)`;

async function listening({ dialect, ...options } = {}) {
  const world = await sandbox({ players: 2, startTime: 1000, ...options });
  return world.run(LISTENER, { dialect });
}

const say = (world, flags, idleSeconds) =>
  world.session.submit({ type: "status", flags, idleSeconds }, 2);

const statusOf = (world) => world.entity("player:2").status;

describe("the hook", () => {
  test.each(DIALECTS)("hears each change once, with four arguments, in %s", async (dialect) => {
    const world = await listening({ dialect });
    for (const flags of [0, TYPING, TYPING, AFK | CURSOR, AFK, 0]) say(world, flags, 100);
    expect(world.ticks(1).printed).toEqual([
      "Player 2 4 0 all",
      "Player 2 3 900 all",
      "Player 2 1 900 all",
      "Player 2 0 0 all",
    ]);
  });

  test("dates an absence from its start, and names the newcomer who is told of it", async () => {
    const world = (await listening()).seconds(2);
    say(world, AFK);
    world.seconds(2).send({ type: "join" }).ticks(2);
    expect(world.printed).toEqual(["Player 2 1 1002 all", "Player 2 1 1002 Player 3"]);
  });

  test("starts afresh for a player who takes another's number", async () => {
    const world = await listening();
    setTimedOut(world.session.server, world.entity("player:2"), true);
    world.send({ type: "leave", player: 2 }).send({ type: "join" });
    say(world, CURSOR);
    expect(world.ticks(1).printed.at(-1)).toBe("Player 2 2 0 all");
  });
});

describe("the server", () => {
  const flood = (world) => {
    for (let count = 0; count < 100; count++) say(world, count % 2 ? TYPING : CURSOR);
    say(world, STATUS.MAINMENU);
  };

  test("limits one player's rate, and lets their last status through a second later", async () => {
    const world = await listening();
    flood(world);
    world.send({ type: "status", flags: CURSOR }).seconds(0.95);
    expect(world.printed).toHaveLength(MAX_STATUS_UPDATES_PER_SECOND + 1);
    expect(world.printed.at(-1)).toBe("Player 1 2 0 all");
    world.seconds(0.1);
    expect(world.printed.slice(MAX_STATUS_UPDATES_PER_SECOND + 1)).toEqual(["Player 2 16 0 all"]);
  });

  test("lets it through while paused too", async () => {
    const world = await listening();
    flood(world);
    for (let count = 0; count < 70; count++) world.session.step(true);
    expect(statusOf(world)).toBe(STATUS.MAINMENU);
  });

  test("alone sets and clears a timeout in a room, which hides the other flags", async () => {
    const world = await listening({ isShared: true });
    const timeOut = (isOn) => setTimedOut(world.session.server, world.entity("player:2"), isOn);
    say(world, TIMEOUT | AFK, 10);
    world.ticks(1);
    timeOut(true);
    say(world, AFK | CURSOR);
    expect(statusOf(world.ticks(1))).toBe(TIMEOUT);
    timeOut(false);
    expect(world.ticks(1).printed).toEqual([
      "Player 2 1 990 all",
      "Player 2 64 0 all",
      "Player 2 3 990 all",
    ]);
  });

  test("refuses what is not a status", async () => {
    const world = await listening();
    for (const flags of [128, -1, 1.5, NaN]) say(world, flags);
    say(world, AFK, NaN);
    const { log } = world.session.server.step().get(2);
    expect(log.map(({ kind }) => kind)).toEqual(Array(5).fill("refusal"));
    expect(statusOf(world)).toBeUndefined();
  });
});

test("in a paused room, others see a status, a drop and a return", async () => {
  const room = await classroom();
  const [teacher, student] = room.gather(1);
  teacher
    .run(LISTENER)
    .send({ type: "status", flags: CURSOR })
    .ask({ kind: "pause", isPaused: true });
  student.send({ type: "status", flags: TYPING | TIMEOUT });
  expect(teacher.entity("player:2").status).toBe(TYPING);
  student.drop();
  expect(teacher.entity("player:2").status).toBe(TIMEOUT);
  expect(room.join("", student.key).entity("player:1").status).toBe(CURSOR);
  expect(teacher.printed).toEqual([
    "Teacher 2 0 all",
    "Student 1 4 0 all",
    "Student 1 64 0 all",
    "Student 1 4 0 all",
    "Teacher 2 0 Student 1",
  ]);
});

describe.each(DIALECTS)("in %s", (dialect) => {
  test("helpers read and change flags", async () => {
    const code = `--@server
      local PSI, F = PlayerStatusIcons, PlayerStatusIcons.StatusFlags
      assert(PSI.flagGet(5, F.TYPING) == true and PSI.flagGet(5, F.CURSOR) == false)
      print(table.concat({ PSI.flagAdd(5, F.AFK), PSI.flagAdd(5, F.ALTTAB), PSI.flagRemove(5, F.AFK),
        PSI.flagRemove(5, F.TIMEOUT), PSI.flagSet(1, F.SPAWNMENU, true), PSI.flagSet(17, F.MAINMENU, false) }, " "))`;
    expect(await printedBy(code, { dialect })).toEqual(["5 37 4 5 9 1"]);
  });

  test("a client reads a player's status", async () => {
    const world = await sandbox({ startTime: 1000 });
    world.send({ type: "status", flags: AFK | TYPING | TIMEOUT, idleSeconds: 60 });
    const code = `--@client
      local ply = player()
      assert(ply:isTyping() and ply:isTimingOut())
      print(ply:getStatus() .. " " .. ply:getLastActive())`;
    expect(world.run(code, { dialect }).ticks(2).printed).toEqual(["69 940"]);
  });

  test("the reference says that the game lacks the helpers", () => {
    const helper = catalogueOf(dialect).entries.find(({ member }) => member === "flagGet");
    expect(helper).toMatchObject({ owner: "PlayerStatusIcons", isInGame: false });
  });
});

test("the page's own status leaves the recorded future alone, and a simulated player's ends it", async () => {
  const timeline = await Timeline.start({ players: 2 });
  onTestFinished(() => timeline.session.dispose());
  for (let tick = 0; tick < 10; tick++) timeline.step();
  timeline.restart();
  timeline.step();
  timeline.submit({ type: "status", flags: CURSOR });
  expect(timeline.settle()).toEqual([]);
  timeline.step();
  expect(timeline.end).toBe(9);
  timeline.submit({ type: "status", flags: AFK }, 2);
  timeline.settle();
  expect(timeline.end).toBe(1);
});

describe("--at TICK status FLAGS", () => {
  test.each([
    ["5", 5],
    ["0x40", 64],
    ["active", 0],
    ["AFK|TYPING", 5],
    ["afk + alt-tab, 2 spawn_menu ", 43],
  ])("reads %s", (text, flags) => {
    expect(parseAction(`7 status ${text}`)).toEqual([
      { tick: 7, command: { type: "status", flags } },
    ]);
  });

  test.each([
    ["1 status", "a status is missing"],
    ["1 status AFK|", "a status is missing"],
    ["1 status 128", "there is no status 128"],
    ["1 status -1", "there is no status -1"],
    ["1 status AFK,asleep", "there is no status asleep"],
  ])("refuses %s", (text, fault) => {
    expect(() => parseAction(text)).toThrow(
      `--at "${text}": ${fault}. Give a number from 0 to 127`,
    );
  });

  test("reads any names back, and any other text as a status or a refusal", () => {
    const names = fc.shuffledSubarray(FLAG_NAMES, { minLength: 1 });
    const property = fc.property(
      names,
      fc.constantFrom("|", " + ", ","),
      fc.string(),
      (some, joint, text) => {
        expect(parseStatus(some.join(joint))).toBe(
          some.reduce((sum, name) => sum + STATUS[name], 0),
        );
        try {
          expect(isStatus(parseStatus(text))).toBe(true);
        } catch (error) {
          expect(error).toBeInstanceOf(Refusal);
        }
      },
    );
    fc.assert(property, { seed: 1 });
  });
});
