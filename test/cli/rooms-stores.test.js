import { existsSync, utimesSync } from "node:fs";
import { join } from "node:path";
import { Redis } from "ioredis";
import { describe, expect, onTestFinished, test } from "vitest";
import { FolderStore } from "../../src/classroom/folder-store";
import { RedisStore } from "../../src/classroom/redis-store";
import { createRoom } from "../../src/remote/connection";
import { folderWith, startServer } from "./command";
import { enter, eventually } from "./rooms-guest";
import { hasRedis, startRedis } from "./rooms-redis-server";

const CODE = "BCDFGHJKM";
const KEEP_DAYS = 2;
const DAY_SECONDS = 86_400;

function backdate(path, seconds) {
  const then = Date.now() / 1000 - seconds;
  utimesSync(path, then, then);
}

async function clientOf(url) {
  const redis = new Redis(url);
  onTestFinished(() => redis.disconnect());
  await redis.ping();
  return redis;
}

async function checkClaims(store, lapse) {
  const first = await store.claim(CODE, "first");
  expect([await store.has(CODE), await first.read()]).toEqual([false, undefined]);
  await first.write("one");
  expect(await store.claim(CODE, "second")).toBeUndefined();

  await lapse();
  expect(await store.holderOf(CODE)).toBeUndefined();
  await first.write("late, but nobody else has come");
  expect(await first.renew()).toBe(true);
  expect(await store.holderOf(CODE)).toBe("first");

  await lapse();
  const second = await store.claim(CODE, "second");
  await first.write("too late");
  await first.erase();
  await first.release();
  expect(await first.renew()).toBe(false);
  expect(await store.holderOf(CODE)).toBe("second");
  expect(await second.read()).toBe("late, but nobody else has come");
  expect(await store.sweep()).toBe(1);

  await second.erase();
  await second.release();
  expect([await store.has(CODE), await store.holderOf(CODE)]).toEqual([false, undefined]);
  expect(await store.sweep()).toBe(0);
}

describe("a folder", () => {
  test("lets one holder at a time save a room", async () => {
    const folder = join(folderWith({}).cwd, "rooms");
    const store = new FolderStore(folder, KEEP_DAYS);
    expect([await store.sweep(), existsSync(folder)]).toEqual([0, false]);
    await checkClaims(store, () => backdate(join(folder, `${CODE}.lock`), 60));
  });

  test("loses old rooms, and nothing else", async () => {
    const ages = { "BBBBBBBBB.room": 3, "CCCCCCCCC.room": 1, "notes.room": 3, "BBBBBBBBB.txt": 3 };
    const files = Object.keys(ages);
    const { cwd } = folderWith(Object.fromEntries(files.map((file) => [file, ""])));
    for (const file of files) backdate(join(cwd, file), ages[file] * DAY_SECONDS);
    expect(await new FolderStore(cwd, KEEP_DAYS).sweep()).toBe(1);
    expect(files.filter((file) => !existsSync(join(cwd, file)))).toEqual(["BBBBBBBBB.room"]);
  });
});

describe.skipIf(!hasRedis)("Redis", () => {
  test("lets one holder at a time save a room, which expires", async () => {
    const redis = await clientOf(await startRedis());
    const store = new RedisStore(redis, KEEP_DAYS);
    await checkClaims(store, () => redis.del(`wirefall:lease:${CODE}`));
    await (await store.claim(CODE, "third")).write("kept");
    expect((await redis.ttl(`wirefall:room:${CODE}`)) / DAY_SECONDS).toBeCloseTo(KEEP_DAYS);
  });

  test("joins two processes, and a killed one's room returns on the other", async () => {
    const url = await startRedis();
    const redis = await clientOf(url);
    const [first, second] = await Promise.all(
      [url, url].map((each) => startServer("--redis", each)),
    );
    for (const server of [first, second]) onTestFinished(server.stop);
    const awakeAt = async () =>
      (await redis.hvals("roomcaches")).map((room) => `http://${JSON.parse(room).publicAddress}/`);

    const code = await createRoom(new URL(first.url), "Logic");
    const teacher = await enter(first.url, code, { name: "Teacher" });
    const student = await enter(second.url, code, { name: "Student 1" });
    await student.run("chip", "print('in Redis')");
    expect(await teacher.codeOf("chip")).toBe("print('in Redis')");
    expect(await awakeAt()).toEqual([first.url]);
    await eventually(() => redis.get(`wirefall:room:${code}`)).toMatch("in Redis");

    await first.signal("SIGKILL");
    const returner = await enter(second.url, code, { key: student.key });
    expect(returner.player).toBe(student.player);
    expect(await returner.codeOf("chip")).toBe("print('in Redis')");
    expect(await awakeAt()).toEqual([second.url]);
    expect([await second.stop(), second.log()]).toEqual([0, ""]);
  }, 120_000);
});
