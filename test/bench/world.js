import { bundleChip } from "../../src/chip/bundler";
import { memorySource } from "../../src/chip/file-source";
import { Session } from "../../src/sim/session";

/** A world in which work is counted as usual, but passing the quota stops nothing. Like a peer that
 * has read its prelude, it has already run one line. */
export async function startWorld() {
  const session = await Session.start({ enforceQuota: false, realClock: () => performance.now() });
  startChip(session, "print(1)", "first");
  return session;
}

/** Compiles and starts a chip in one tick. Returns what it printed, and throws if it failed. */
export function startChip(session, source, key = "chip", type = "processor") {
  const bundle = bundleChip(memorySource({ "main.txt": source }), "main.txt");
  session.submit({ type: "build", layout: { entities: [{ id: key, type }], wires: [] } });
  session.submit({ type: "run", key, bundle });
  return step(session);
}

export function step(session) {
  const { log } = session.step();
  const error = log.find(({ kind }) => kind === "error");
  if (error) throw new Error(`line ${error.failure.line}: ${error.failure.message}`);
  return log.flatMap(({ spans = [] }) => spans.map(({ text }) => text));
}

export function secondsFor(action) {
  const start = performance.now();
  action();
  return (performance.now() - start) / 1000;
}
