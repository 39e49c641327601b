import { onTestFinished } from "vitest";
import { bundleChip } from "../src/chip/bundler";
import { memorySource } from "../src/chip/file-source";
import { headlessContext } from "../src/cli/png";
import { CanvasPainter } from "../src/draw/canvas-painter";
import { reachesOwner } from "../src/sim/messages";
import { Session } from "../src/sim/session";
import { TICK_SECONDS } from "../src/world/clock";
import { toJson } from "../src/world/port-text";

/** A running world for one test. Each action takes one tick. */
class Sandbox {
  log = [];
  /** What chips have asked of the web, and has not been answered. */
  requests = [];
  painter = new CanvasPainter(headlessContext);

  constructor(session) {
    this.session = session;
  }

  send(...commands) {
    for (const command of commands) this.session.submit(command);
    return this.ticks(1);
  }

  ticks(count) {
    for (let tick = 0; tick < count; tick++) {
      this.frame = this.session.step();
      for (const line of this.frame.log) this.log.push(line);
      this.requests.push(...this.frame.requests);
      for (const update of this.frame.targets) this.painter.update(update);
    }
    return this;
  }

  /** Answers every waiting request with `result`, or with what that function gives for it. */
  answer(result) {
    for (const request of this.requests.splice(0)) {
      const { id, realm, player } = request;
      const own = typeof result === "function" ? result(request) : result;
      this.session.submit({ type: "answer", id, realm, result: own }, player);
    }
    return this.ticks(1);
  }

  seconds(seconds) {
    return this.ticks(Math.ceil(seconds / TICK_SECONDS));
  }

  build(entities, wires = {}) {
    const list = Object.entries(wires).map(([to, from]) => ({ from, to }));
    return this.send({ type: "build", layout: { entities, wires: list } });
  }

  /** Starts `code` as main.txt, in a new chip or in the one that has this key. */
  run(code, { key = "chip", files = {}, as, dialect } = {}) {
    const bundle = bundleChip(memorySource({ "main.txt": code, ...files }), "main.txt", dialect);
    const exists = [...this.session.server.entities.values()].some((entity) => entity.key === key);
    const entities = exists ? [] : [{ id: key, type: as ?? bundle.kind ?? "processor" }];
    return this.send(
      { type: "build", layout: { entities, wires: [] } },
      { type: "run", key, bundle },
    );
  }

  wire(from, to) {
    return this.send({ type: "wire", wire: { from, to } });
  }

  input(input, text, key = "chip") {
    return this.send({ type: "setInput", key, input, text });
  }

  use(key = "chip") {
    return this.send({ type: "use", key, isPressed: true }).send({
      type: "use",
      key,
      isPressed: false,
    });
  }

  entity(key = "chip") {
    return this.session.server.world.find(key);
  }

  /** The values of one side's ports, by name. */
  ports(side, key = "chip") {
    return Object.fromEntries(
      this.entity(key)[side].map(({ name, value }) => [name, toJson(value)]),
    );
  }

  lines(kind) {
    return this.log.filter((line) => line.kind === kind);
  }

  get printed() {
    return this.lines("print")
      .filter(reachesOwner)
      .map(({ spans }) => spans.map(({ text }) => text).join(""));
  }

  get errors() {
    return this.lines("error").map(
      ({ failure }) => `${failure.file}:${failure.line}: ${failure.message}`,
    );
  }

  get refusals() {
    return this.lines("refusal").map(({ text }) => text);
  }

  get hints() {
    return this.log.flatMap((line) =>
      line.kind === "hint" ? line.text : (line.failure?.hint ?? []),
    );
  }

  get list() {
    return this.frame.sights.pictures[0].list;
  }

  /** Gives a function from a pixel of the first picture to its "r,g,b". */
  pixels(width = 512, height = 512) {
    const { data } = this.painter
      .picture(this.list, width, height)
      .getImageData(0, 0, width, height);
    return (x, y) => data.slice(4 * (width * y + x), 4 * (width * y + x) + 3).join();
  }

  get texts() {
    return this.frame.sights.pictures.flatMap(({ texts }) => texts);
  }
}

export async function sandbox(options) {
  const faults = [];
  const session = await Session.start({ onFault: (fault) => faults.push(fault), ...options });
  onTestFinished(() => {
    session.dispose();
    if (faults.length > 0) throw faults[0];
  });
  return new Sandbox(session);
}

/** Runs one chip for a few ticks. */
export async function runChip(code, options = {}) {
  return (await sandbox(options)).run(code, options).ticks(options.ticks ?? 3);
}

/** What a chip prints. It throws if the chip fails. */
export async function printedBy(code, options) {
  const world = await runChip(code, options);
  if (world.errors.length > 0) throw new Error(world.errors.join("\n"));
  return world.printed;
}
