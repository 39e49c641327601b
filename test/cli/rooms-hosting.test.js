// The host's own duties, in this process, around a stand-in for the room.

import { once } from "node:events";
import { mkdirSync, readFileSync, rmSync } from "node:fs";
import { createServer, request } from "node:http";
import { join } from "node:path";
import { Client } from "colyseus.js";
import { expect, onTestFinished, test, vi } from "vitest";
import { hostRooms } from "../../src/classroom";
import { FolderStore } from "../../src/classroom/folder-store";
import {
  CONNECTIONS_PER_PLAYER,
  DEFAULTS,
  MAX_CRASHES,
  OPENINGS,
  WRONG_CODES,
} from "../../src/classroom/limits";
import { createRoom } from "../../src/remote/connection";
import { MAX_MESSAGE_BYTES } from "../../src/room/limits";
import { FinalRefusal, JOIN_PATH, OPEN_PATH, RELAYED } from "../../src/room/routes";
import { folderWith } from "./command";
import { eventually, openLine } from "./rooms-guest";

const NO_ROOM = "BBBBBBBBB";
const textOf = (bytes) => new TextDecoder().decode(bytes);

async function host(settings) {
  const data = folderWith({}).cwd;
  const store = new FolderStore(data, DEFAULTS.keepDays);
  const log = [];
  const spy = vi.spyOn(console, "error").mockImplementation((line) => log.push(line));
  const server = createServer();
  const { door, close } = await hostRooms(
    server,
    { store },
    {
      ...DEFAULTS,
      script: new URL("rooms-stand-in.js", import.meta.url),
      heapMegabytes: 32,
      stuckSeconds: 60,
      idleSeconds: 60,
      host: "127.0.0.1",
      proxies: 0,
      publicAddress: () => undefined,
      ...settings,
    },
  );
  server.on(
    "request",
    (asked, response) => door.answer(asked, response) || response.writeHead(404).end(),
  );
  await once(server.listen(0, "127.0.0.1"), "listening");
  onTestFinished(async () => {
    await close();
    server.close();
    spy.mockRestore();
  });
  const url = `http://127.0.0.1:${server.address().port}/`;

  async function post(path, body, headers) {
    const options = { method: "POST", headers: { "Content-Type": "application/json", ...headers } };
    const [response] = await once(
      request(url + path, options).end(JSON.stringify(body)),
      "response",
    );
    return { status: response.statusCode, text: (await response.toArray()).join("") };
  }

  async function visit(code) {
    const line = await openLine(url, code, textOf);
    line.say = (text) => line.send(Buffer.from(text));
    line.ask = async (text) => {
      line.say(text);
      await eventually(() => line.heard.length).toBe(1);
      return line.heard.pop();
    };
    return line;
  }

  const seatFor = async (code) => JSON.parse((await post(JOIN_PATH, { code })).text);
  return {
    ...{ url, data, store, log, post, visit, seatFor },
    open: (name = "new") => createRoom(new URL(url), name),
    statusOf: async (...what) => (await post(...what)).status,
    sit: async (code) => new Client(url).consumeSeatReservation(await seatFor(code)),
  };
}

/** Stops the clock that allowances read, so that they do not refill. */
function stopClock() {
  const spy = vi.spyOn(performance, "now").mockReturnValue(performance.now());
  onTestFinished(() => spy.mockRestore());
  return (seconds) => spy.mockReturnValue(performance.now() + seconds * 1000);
}

test.each([
  ["throw", /asked to throw/],
  ["grow", /reaching memory limit/],
  ["hang", /made no step for 3 seconds/],
])("a room that is made to %s returns from its save, and no other notices", async (act, cause) => {
  const { open, visit, log } = await host({ stuckSeconds: act === "hang" ? 3 : 60 });
  const [code, otherCode] = [await open(), await open("other")];
  const [victim, neighbour] = [await visit(code), await visit(otherCode)];
  await victim.ask("note kept");
  victim.say(act);
  await eventually(() => victim.reason).toMatch(/crashed/);
  expect(await neighbour.ask("read")).toBe("other");
  expect(await (await visit(code)).ask("read")).toBe("kept");
  expect(log).toEqual([expect.stringMatching(cause)]);
  expect(log[0]).not.toContain(code);
});

test("a room that keeps crashing wakes paused, and then not at all", async () => {
  const { open, visit } = await host();
  const code = await open();
  const states = [];
  while (states.length < MAX_CRASHES) {
    const line = await visit(code);
    states.push(await line.ask("read"));
    line.say("throw");
    await eventually(() => line.reason).toMatch(/crashed/);
  }
  expect(states).toEqual(["new", "new", "new, paused"]);
  await expect(visit(code)).rejects.toThrow(FinalRefusal);
});

test("an empty room sleeps, gives up its place, and wakes once for a crowd", async () => {
  const { open, visit, store } = await host({ idleSeconds: 1, maxRooms: 1 });
  const code = await open();
  const line = await visit(code);
  await line.ask("note kept");
  await expect(open()).rejects.toThrow("running as many rooms as it may");
  line.close();
  await eventually(() => store.holderOf(code)).toBeUndefined();
  const crowd = await Promise.all([code, code, code].map(visit));
  expect(await crowd[0].ask("read")).toBe("kept");
  await crowd[1].ask("note shared");
  expect(await crowd[2].ask("read")).toBe("shared");
});

test("a save that fails leaves the last one whole, and is tried again", async () => {
  const { open, visit, data, log, store } = await host();
  const code = await open("first");
  const saved = () => readFileSync(join(data, `${code}.room`), "utf8");
  await eventually(() => store.has(code)).toBe(true);
  const obstacle = join(data, `${code}.draft`);
  mkdirSync(obstacle);
  await (await visit(code)).ask("note second");
  await eventually(() => log.join()).toMatch("cannot be saved");
  expect(saved()).toBe("first");
  rmSync(obstacle, { recursive: true });
  await eventually(saved).toBe("second");
});

test("saved rooms and a room's connections are bounded", async () => {
  const { open, visit, store } = await host({ maxSavedRooms: 1, maxPlayers: 1 });
  const code = await open();
  await eventually(() => store.has(code)).toBe(true);
  await expect(open()).rejects.toThrow("keeps as many rooms as it may");
  for (let count = 0; count < CONNECTIONS_PER_PLAYER; count++) await visit(code);
  await expect(visit(code)).rejects.toThrow("too many connections");
});

test("whoever sends too much, or reads too little, is dropped alone", async () => {
  const { open, visit, sit } = await host();
  const code = await open();
  const [calm, large, chatty, bulky] = await Promise.all(Array(4).fill(code).map(visit));
  const [odd, slow] = [await sit(code), await sit(code)];
  const reasons = {};
  odd.onLeave((_, reason) => (reasons.odd = reason));
  slow.onLeave((_, reason) => (reasons.slow = reason));
  slow.onMessage(RELAYED, () => {});
  stopClock();

  calm.send(new Uint8Array(MAX_MESSAGE_BYTES));
  large.send(new Uint8Array(MAX_MESSAGE_BYTES + 1));
  for (let count = 0; count < 2000; count++) chatty.say("");
  for (let count = 0; count < 3; count++) bulky.send(new Uint8Array(MAX_MESSAGE_BYTES));
  odd.send(RELAYED, { not: "bytes" });
  const { ws } = slow.connection.transport;
  ws.pause();
  slow.sendBytes(RELAYED, Buffer.from("flood"));
  slow.sendBytes(RELAYED, Buffer.from("note flooded"));
  while ((await calm.ask("read")) !== "flooded");
  ws.resume();

  await eventually(() => ({
    ...reasons,
    sent: [large, chatty, bulky].map((line) => line.reason),
  })).toEqual({
    odd: "That was not a message for a room.",
    slow: "The connection is too slow for the room.",
    sent: [
      "A message was too large for the room.",
      ...Array(2).fill("Too much was sent to the room at once."),
    ],
  });
  expect(calm.reason).toBeUndefined();
});

test("guessing is cut off for an address, but not for the class that is already there", async () => {
  const { open, statusOf } = await host({ proxies: 1 });
  const [ours, theirs] = [await open(), await open()];
  const pass = stopClock();
  let forged = 0;
  const join = (code, address) =>
    statusOf(JOIN_PATH, { code }, { "X-Forwarded-For": `192.0.2.${forged++}, ${address}` });

  expect(await join(ours, "2001:db8::1")).toBe(200);
  const statuses = [];
  for (let count = 0; count <= WRONG_CODES.atOnce; count++)
    statuses.push(await join(NO_ROOM, `2001:db8:0:0:${count}::2`));
  expect(statuses).toEqual([...Array(WRONG_CODES.atOnce).fill(404), 429]);
  expect(await join(theirs, "2001:db8::1")).toBe(429);
  expect(await join(ours, "2001:db8::3")).toBe(200);
  expect(await join(theirs, "2001:db8:0:1::1")).toBe(200);
  pass(60);
  expect(await join(theirs, "2001:db8::1")).toBe(200);
});

test("one address opens only so many rooms, whatever it claims to forward", async () => {
  const { statusOf } = await host({ maxRooms: 1 });
  stopClock();
  const statuses = [];
  for (let count = 0; count <= OPENINGS.atOnce; count++)
    statuses.push(
      await statusOf(OPEN_PATH, { name: "" }, { "X-Forwarded-For": `192.0.2.${count}` }),
    );
  expect(statuses).toEqual([200, ...Array(OPENINGS.atOnce - 1).fill(503), 429]);
});

test("only the page itself, with a code, gets a seat, and a seat is good once", async () => {
  const { url, open, statusOf, seatFor, log } = await host();
  const code = await open();
  const name = "new";
  for (const headers of [
    { Origin: "https://other.example" },
    { "Sec-Fetch-Site": "cross-site" },
    { Host: "rebound.example", Origin: "http://rebound.example" },
  ])
    expect(await statusOf(OPEN_PATH, { name }, headers)).toBe(403);
  expect(await statusOf(OPEN_PATH, { name }, { "Content-Type": "text/plain" })).toBe(400);
  for (const body of [null, { name: 1 }, { name: "x".repeat(5000) }])
    expect(await statusOf(OPEN_PATH, body)).toBe(400);
  expect(await statusOf(JOIN_PATH, { code: `../${code}x` })).toBe(404);
  await expect(new Client(url).joinOrCreate("classroom")).rejects.toMatchObject({ code: 404 });

  const seat = await seatFor(code);
  expect(JSON.stringify(seat)).not.toContain(code);
  const warnings = vi.spyOn(console, "warn").mockImplementation(() => {});
  onTestFinished(() => warnings.mockRestore());
  const sit = (ticket) => new Client(url).consumeSeatReservation(ticket);
  await expect(sit({ ...seat, sessionId: "guess" })).rejects.toThrow();
  await sit(seat);
  await expect(sit(seat)).rejects.toThrow();
  expect(log).toEqual([]);
});
