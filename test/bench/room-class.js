// A class of bots in one room. The teacher runs a real Client, and the students only count bytes.

import { bundleChip } from "../../src/chip/bundler";
import { memorySource } from "../../src/chip/file-source";
import { Attendee } from "../../src/remote/attendee";
import { connect, createRoom } from "../../src/remote/connection";
import { Membership } from "../../src/remote/membership";
import { KICKER } from "./kicker";

export const PLAYERS = 30;
export const PROPS = 200;

const STEER_MILLISECONDS = 50;
const STEERS_BETWEEN_CHATS = 400;
/** What WebSocket, TCP and IP add to a message. */
const HEADER_BYTES = 60;
/** A bot plays no ticks, so it says that it has played them all. */
const CAUGHT_UP = 1e9;

const GAUGE = `--@shared
--@dialect starfallex
local level = 0
if SERVER then
  wire.adjustOutputs({ "Level" }, { "number" })
  hook.add("think", "", function()
    level = math.sin(timer.curtime() + chip():entIndex())
    wire.ports.Level = math.round(level * 10)
  end)
  timer.create("tell", 0.5, 0, function()
    net.start("level") net.writeFloat(level) net.send()
  end)
else
  net.receive("level", function() level = net.readFloat() end)
  hook.add("render", "", function()
    render.drawRect(0, 0, 256 + 256 * level, 64)
    render.drawSimpleText(0, 80, owner():getName() .. ": " .. level)
  end)
end`;

const now = () => performance.now();

function commandsToRun(code, key, pos) {
  const bundle = bundleChip(memorySource({ "main.txt": code }), "main.txt");
  return [
    { type: "build", layout: { entities: [{ id: key, type: "processor", pos }], wires: [] } },
    { type: "run", key, bundle },
  ];
}

function commandsForProps(keepMoving) {
  const entities = Array.from({ length: PROPS }, (_, index) => ({
    id: `p${index}`,
    type: "prop",
    pos: [-900 + 70 * (index % 20), -400 - 70 * Math.floor(index / 20), 30 + (index % 50)],
  }));
  const kicker = keepMoving ? commandsToRun(KICKER, "kicker", [0, -200, 4]) : [];
  return [{ type: "build", layout: { entities, wires: [] } }, ...kicker];
}

/** Resolves once all have joined. `walkers` of them walk in circles, and look about. */
export async function gatherClass(base, { walkers, propsMove }) {
  const code = await createRoom(base, "Bench");
  const traffic = [];
  const problems = [];
  const dialer = () => {
    const meter = { bytes: 0, heardAt: now(), longestGap: 0 };
    traffic.push(meter);
    return ({ onMessage, onClose }) =>
      connect(base, code, {
        onClose,
        onMessage(bytes) {
          meter.bytes += bytes.length + HEADER_BYTES;
          meter.longestGap = Math.max(meter.longestGap, now() - meter.heardAt);
          meter.heardAt = now();
          onMessage(bytes);
        },
      });
  };
  const welcomed = (start) =>
    new Promise((resolve) => {
      const member = start(({ type, text }) => {
        if (type === "welcome") resolve(member);
        if (type === "goodbye" || type === "unsent") problems.push(text);
      });
    });

  const teacher = await welcomed((onNews) => {
    const attendee = new Attendee({ dial: dialer(), name: "Teacher", now, onNews });
    setInterval(() => {
      for (const { kind, text, failure } of attendee.turn().flatMap(({ log }) => log))
        if (kind === "error" || kind === "refusal") problems.push(text ?? failure.message);
    }, 15);
    return attendee;
  });
  teacher.send(...commandsForProps(propsMove));

  const senders = [(...commands) => teacher.send(...commands)];
  while (senders.length < PLAYERS) {
    const student = await welcomed((hear) => {
      const name = `Student ${senders.length}`;
      const membership = new Membership({ dial: dialer(), name, now }, hear);
      membership.turn(CAUGHT_UP);
      setInterval(() => membership.turn(CAUGHT_UP), 250);
      return membership;
    });
    let serial = 0;
    senders.push((...commands) => student.send({ type: "commands", serial: ++serial, commands }));
  }

  for (const [index, send] of senders.entries()) {
    const pos = [-600 + 150 * (index % 10), 800 + 200 * Math.floor(index / 10), 4];
    send(...commandsToRun(GAUGE, `gauge${index}`, pos));
    if (index < walkers) keepWalking(send, index);
  }
  return { teacher, traffic, problems };
}

function keepWalking(send, index) {
  const stride = { forward: 1, left: 0, run: false, jump: false };
  let count = 13 * index;
  setInterval(() => {
    count++;
    const aim = [20 * Math.sin(count / 10), (count * 4) % 360, 0];
    send({ type: "steer", stride, aim }, { type: "mouse", by: [28, 3] });
    if (count % STEERS_BETWEEN_CHATS === 0) send({ type: "say", text: `Step ${count}` });
  }, STEER_MILLISECONDS);
}
