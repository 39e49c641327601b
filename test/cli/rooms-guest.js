import { expect, onTestFinished } from "vitest";
import { bundleChip } from "../../src/chip/bundler";
import { memorySource } from "../../src/chip/file-source";
import { connect } from "../../src/remote/connection";
import { pack, unpack } from "../../src/room/packing";
import { PROTOCOL_VERSION } from "../../src/room/protocol";

const NEAR = { pos: [0, 0, 40], ang: [0, 0, 0] };

export const eventually = (read) => expect.poll(read, { timeout: 40_000, interval: 25 });

/** A connection that keeps what it is sent, read by `decode`, and why it was closed. */
export async function openLine(url, code, decode) {
  const line = { heard: [], reason: undefined };
  const connection = await connect(new URL(url), code, {
    onMessage: (bytes) => line.heard.push(decode(bytes)),
    onClose: (reason) => (line.reason = reason),
  });
  onTestFinished(() => connection.close());
  return Object.assign(line, connection);
}

/** A member who speaks the protocol over a real socket, and runs no Client. */
export async function enter(url, code, hello) {
  const line = await openLine(url, code, unpack);
  const send = (message) => line.send(pack(message));
  const hear = async (isWanted) => {
    await eventually(() => line.heard.some(isWanted) || line.reason).toBeTruthy();
    return line.heard.find(isWanted) ?? expect.unreachable(`closed: ${line.reason}`);
  };
  let count = 0;
  const ask = async (question) => {
    const id = ++count;
    send({ type: "ask", id, question });
    const reply = await hear((message) => message.id === id);
    return reply.type === "answer" ? reply.answer : expect.unreachable(reply.text);
  };
  let serial = 0;
  const run = async (key, code) => {
    const bundle = bundleChip(memorySource({ "main.txt": code }), "main.txt");
    const spawn = { type: "spawn", spec: { id: key, type: "processor" }, near: NEAR };
    send({ type: "commands", serial: ++serial, commands: [spawn, { type: "run", key, bundle }] });
    await hear(({ obeyed }) => obeyed === serial);
  };
  const codeOf = async (key) => (await ask({ kind: "readChip", key })).files["main.txt"];

  send({ type: "hello", version: PROTOCOL_VERSION, name: "", ...hello });
  const first = await hear(({ type }) => type === "welcome" || type === "goodbye");
  return { ...first, line, ask, run, codeOf };
}
