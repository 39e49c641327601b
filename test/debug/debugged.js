import { onTestFinished } from "vitest";
import { bundleChip } from "../../src/chip/bundler";
import { memorySource } from "../../src/chip/file-source";
import { Timeline } from "../../src/sim/replay/timeline";
import { Playback } from "../../src/ui/worker/playback";

/** Breakpoints for the lines that end in `--!`, which a condition may follow. */
function breakpointsIn(text) {
  return text.split("\n").flatMap((line, index) => {
    const [mark, condition] = /--! ?(.*)$/.exec(line) ?? [];
    return mark ? { id: index + 1, line: index + 1, condition: condition || undefined } : [];
  });
}

/** Stands in for the page of someone who is debugging, and for the wall clock. */
class Debugged {
  now = 0;
  frames = [];
  log = [];
  answers = [];

  constructor(timeline) {
    this.timeline = timeline;
    this.playback = new Playback(timeline, () => this.now);
  }

  /** Lets up to 30 ticks pass, until a chip is stopped and the worker has nothing left to do. */
  ask(request) {
    this.playback.take(request);
    for (let turn = 0; turn < 30 && this.playback.rest < Infinity; turn++) {
      this.now += 15;
      const progress = structuredClone(this.playback.turn());
      if (progress) this.read(progress);
    }
    return this;
  }

  read({ frames, debug, position, restored }) {
    this.playback.take({ isReceipt: true });
    this.playback.take({ credit: 100 });
    this.position = position;
    this.frames.push(...frames);
    if (restored) this.log = restored.log;
    this.log.push(...frames.flatMap(({ log }) => log), ...(debug?.printed ?? []));
    if (debug?.departure) this.stop = undefined;
    Object.assign(this, debug?.arrival);
    this.answers.push(...(debug?.answers ?? []));
  }

  mark(text, { stopsOnError = false, path = "main.txt" } = {}) {
    const files = [{ path, text, breakpoints: breakpointsIn(text) }];
    this.playback.take({ debug: { settings: { files, stopsOnError } } });
    return this;
  }

  send(...commands) {
    return this.ask({ player: 1, viewer: 1, commands });
  }

  run(code, files = {}) {
    const bundle = bundleChip(memorySource({ "main.txt": code, ...files }), "main.txt");
    const entities =
      this.timeline.tick < 0 ? [{ id: "chip", type: bundle.kind ?? "processor" }] : [];
    return this.send(
      { type: "build", layout: { entities, wires: [] } },
      { type: "run", key: "chip", bundle },
    );
  }

  move(motion) {
    return this.ask({ debug: { motion } });
  }

  /** The line after each of some motions. */
  walk(motions) {
    return motions.split(" ").map((motion) => this.move(motion).line);
  }

  question(question) {
    const { stopNumber } = this;
    this.ask({
      debug: { question: { call: 0, path: [], skip: 0, ...question }, id: 1, stopNumber },
    });
    return this.answers.pop()[1];
  }

  evaluate(expression, call = 0) {
    const { variable, error } = this.question({ root: { expression }, call });
    return variable?.text ?? `error: ${error}`;
  }

  variables(scope, call = 0) {
    return this.stop.calls[call][scope].map(({ name, text }) => `${name} = ${text}`);
  }

  get line() {
    return this.stop?.calls[0].line;
  }

  get stack() {
    return this.stop.calls.map(({ name, line }) => `${name}:${line}`);
  }

  get printed() {
    return this.log.flatMap(({ spans }) => spans?.map(({ text }) => text).join("") ?? []);
  }
}

export async function debugged(options) {
  const faults = [];
  const timeline = await Timeline.start({ onFault: (fault) => faults.push(fault), ...options });
  onTestFinished(() => {
    timeline.session.dispose();
    if (faults.length > 0) throw faults[0];
  });
  return new Debugged(timeline);
}

/** Runs a chip as far as its first marked line. */
export async function debug(code, options) {
  return (await debugged()).mark(code, options).run(code);
}
