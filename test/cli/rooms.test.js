import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { createRoom, hasRooms } from "../../src/remote/connection";
import { formatCode } from "../../src/room/codes";
import { FinalRefusal } from "../../src/room/routes";
import { Refusal } from "../../src/world/refusal";
import { folderWith, startServer } from "./command";
import { enter, eventually } from "./rooms-guest";

async function serve(...options) {
  const server = await startServer(...options);
  onTestFinished(server.stop);
  return server;
}

test("a room's people, things and code outlive its server, until the teacher ends it", async () => {
  const data = folderWith({}).cwd;
  const first = await serve("--data", data, "--max-players", "2");
  expect(await hasRooms(new URL(first.url))).toBe(true);
  const code = await createRoom(new URL(first.url), "Logic");
  const file = join(data, `${code}.room`);
  const teacher = await enter(first.url, code, { name: "Teacher" });
  const student = await enter(first.url, formatCode(code).toLowerCase(), { name: "Student 1" });
  expect([teacher.player, student.player]).toEqual([1, 2]);
  expect((await enter(first.url, code, { name: "Student 2" })).text).toMatch(/full/);
  await student.run("early", "print('before the kill')");
  await eventually(() => existsSync(file) && readFileSync(file, "utf8")).toMatch("before the kill");

  await first.signal("SIGKILL");
  await eventually(() => student.line.reason).toBe("The connection was lost.");
  const unreachable = await enter(first.url, code, {}).catch((error) => error);
  expect(unreachable).toEqual(new Refusal("The server cannot be reached."));
  expect(unreachable).not.toBeInstanceOf(FinalRefusal);

  const second = await serve("--data", data);
  const returner = await enter(second.url, code, { key: student.key });
  expect(returner.player).toBe(2);
  expect(await returner.codeOf("early")).toBe("print('before the kill')");
  await returner.run("late", "print('just before the signal')");
  expect(await second.signal("SIGINT")).toBe(0);
  expect(readdirSync(data)).toEqual([`${code}.room`]);

  const third = await serve("--data", data);
  const head = await enter(third.url, code, { key: teacher.key });
  expect(await head.codeOf("late")).toBe("print('just before the signal')");
  await head.ask({ kind: "end" });
  await eventually(() => readdirSync(data)).toEqual([]);
  expect(head.line.heard.at(-1)).toMatchObject({ type: "goodbye", isFinal: true });
  await expect(enter(third.url, code, {})).rejects.toThrow(FinalRefusal);
  expect([first, second, third].map(({ log }) => log())).toEqual(["", "", ""]);
}, 120_000);

test("a save from a newer Wirefall is reported, and left alone", async () => {
  const saved = JSON.stringify({ format: "wirefall-room", version: 99 });
  const { cwd } = folderWith({ "BCDFGHJKM.room": saved });
  const server = await serve("--data", cwd);
  const refusal = await enter(server.url, "BCDFGHJKM", {}).catch((error) => error);
  expect(refusal).toBeInstanceOf(FinalRefusal);
  expect(refusal.message).toMatch(/save cannot be read.*newer/);
  await server.stop();
  expect(server.log()).toMatch(/room BCD\.\.\. is left as it was saved.*newer/);
  expect(readFileSync(join(cwd, "BCDFGHJKM.room"), "utf8")).toBe(saved);
});

test("--no-rooms serves only the app", async () => {
  const base = new URL((await serve("--no-rooms")).url);
  expect(await hasRooms(base)).toBe(false);
  await expect(createRoom(base, "Logic")).rejects.toThrow("This server does not host rooms.");
});

test.each([
  [["--data", "file"], "cannot keep rooms in file"],
  [["--redis", "localhost"], "--redis needs a URL such as"],
  [["--public-address", "a b"], "It must be HOST"],
])("serve %j is refused", (options, message) => {
  const { status, stderr } = folderWith({ file: "" }).wirefall("serve", "--port", "0", ...options);
  expect(stderr).toContain(message);
  expect(status).toBe(2);
});
