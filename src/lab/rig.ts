import { runsIn } from "../chip/bundle";
import type { RunSettings } from "../chip/host";
import type { Command, LogLine } from "../sim/messages";
import { Session } from "../sim/session";
import { secondsAt } from "../world/clock";
import type { ChipKind } from "../world/devices/chips";
import type { Entity } from "../world/entity";
import { gateOf } from "../world/gates";
import { isUnchanged, portNamed, type Datum, type Port } from "../world/ports";
import { fedBy, shakenPorts } from "./shaken";
import { terminalAt, terminalsOf, type Side, type Terminal } from "./terminals";

export interface Circuit {
  /** Build it and start its chips. */
  commands: Command[];
  /** Its terminals, if not the usual ones. Each is an output port of the entity with that key. */
  taps?: { name: string; side: Side; key: string; port: string }[];
}

/** A fault of the circuit under test, as opposed to a bad request. */
export class CircuitFault extends Error {}

export interface Patience {
  /** Ticks without a change, where something works by the clock and so may answer late. */
  quietTicks: number;
  /** A chip's timer is waited for if it is due within this many ticks. */
  timerTicks: number;
  /** It does not settle if this many ticks bring changes. */
  changingTicks: number;
}

export const PATIENT: Patience = { quietTicks: 6, timerTicks: 34, changingTicks: 64 };

/** Bounds the wait for a chip whose timers keep starting others. */
const MOST_TICKS_TO_SETTLE = 400;

/** A hidden world that holds one circuit, with a way to drive and read its terminals. */
export class Rig {
  readonly terminals: Terminal[];
  private readonly hasClientCode: boolean;
  private readonly usesClock: boolean;
  /** The entities that can affect an output, and their ports' values a tick ago. */
  private readonly upstream: Entity[];
  private readonly watched: { port: Port; value: Datum }[];

  /** Throws a CircuitFault if a chip fails, as do `wait` and `settle`. */
  static async open(circuit: Circuit, settings: Partial<RunSettings> = {}): Promise<Rig> {
    const session = await Session.start(settings);
    try {
      return new Rig(session, circuit);
    } catch (error) {
      session.dispose();
      throw error;
    }
  }

  private constructor(
    private readonly session: Session,
    { commands, taps }: Circuit,
  ) {
    const { entities, world, bundles } = session.server;
    for (const command of commands) session.submit(command);
    const { log, requests } = session.step();
    throwFaults(log, true);
    const all = [...entities.values()];
    if (requests.length > 0 && all.some((entity) => bundles.get(entity)?.urls))
      throw new CircuitFault("a chip includes a URL, and marking never uses the network");

    this.terminals =
      taps?.flatMap(({ name, side, key, port }) => {
        const entity = world.find(key);
        const found = portNamed(entity.outputs, port);
        return found ? terminalAt(name, side, entity, found) : [];
      }) ?? terminalsOf(entities);
    this.hasClientCode = all.some((entity) => {
      const bundle = bundles.get(entity);
      return bundle && runsIn(bundle, entity.type as ChipKind, "client");
    });
    const ends = this.terminals.filter(({ side }) => side === "output").map(({ entity }) => entity);
    // A chip can reach anything without a wire.
    this.upstream = this.sourcesOf([...ends, ...all.filter(({ chip }) => chip)]);
    this.usesClock = this.hasClientCode || this.upstream.some((entity) => gateOf(entity)?.isTimed);
    this.watched = this.upstream
      .flatMap(({ inputs, outputs }) => [...inputs, ...outputs])
      .map((port) => ({ port, value: port.value }));
  }

  /** Changes inputs together, at the end of the last tick. For a button, 1 is down and 0 is up. */
  drive(values: Iterable<readonly [Terminal, Datum]>): void {
    const { server } = this.session;
    const { wiring } = server.world;
    const changes = [...values]
      .map(([{ entity, port }, value]) => ({ entity, port, value: levelFor(entity, value) }))
      .filter(({ port, value }) => !isUnchanged(port.value, value));

    // Whatever is told of one change already sees them all.
    for (const { entity, port, value } of changes) {
      if (entity.chip) port.value = value;
      else for (const fed of fedBy(wiring, entity, port)) fed.port.value = value;
    }
    // A timer that starts now then fires after exactly its delay.
    server.tick--;
    for (const { entity, port, value } of changes) {
      // Each has the wires' whole allowance of changes, which many inputs would use up.
      wiring.startTick();
      if (entity.chip) wiring.deliver(entity, port, value);
      else wiring.setOutput(entity, port, value);
    }
    server.tick++;
  }

  wait(ticks: number): void {
    for (let tick = 0; tick < ticks; tick++) this.step();
  }

  /** Runs until nothing changes. Returns the outputs that were still changing if it gave up. */
  settle({ quietTicks, timerTicks, changingTicks }: Patience): Set<Terminal> {
    const outputs = this.terminals.filter(({ side }) => side === "output");
    const restless = new Set<Terminal>();
    this.takeChange();
    let ticksLeft = Math.max(this.isClocked() ? quietTicks : 1, this.ticksToTimers(timerTicks));
    let changes = 0;
    for (let tick = 0; ticksLeft > 0; tick++) {
      if (changes >= changingTicks || tick >= MOST_TICKS_TO_SETTLE) return restless;
      const isLate = changes >= changingTicks / 2 || tick >= MOST_TICKS_TO_SETTLE / 2;
      const before = isLate ? outputs.map((output) => output.read()) : [];
      this.step();
      ticksLeft = Math.max(ticksLeft - 1, this.ticksToTimers(timerTicks, "once"));
      if (!this.takeChange()) continue;
      changes++;
      ticksLeft = Math.max(this.isClocked() ? quietTicks : 1, this.ticksToTimers(timerTicks));
      before.forEach((value, index) => {
        if (!isSame(value, outputs[index].read())) restless.add(outputs[index]);
      });
    }
    return new Set();
  }

  /** The terminals that a feedback loop which oscillates reaches. */
  shaken(): Terminal[] {
    const loops = this.upstream.filter(({ isOscillating }) => isOscillating);
    if (loops.length === 0) return [];
    const ports = shakenPorts(this.session.server.world, loops);
    return this.terminals.filter(({ port }) => ports.has(port));
  }

  dispose(): void {
    this.session.dispose();
  }

  /** Clients cost most of a tick, so they run only if they have code. */
  private step(): void {
    const { session } = this;
    if (this.hasClientCode) return throwFaults(session.step().log);
    for (const { log } of session.server.step().values()) throwFaults(log);
  }

  private takeChange(): boolean {
    let hasChanged = false;
    for (const watch of this.watched) {
      hasChanged ||= !isSame(watch.value, watch.port.value);
      watch.value = watch.port.value;
    }
    return hasChanged;
  }

  private isClocked(): boolean {
    if (this.usesClock || this.upstream.some(({ isOscillating }) => isOscillating)) return true;
    for (const { hooks } of this.session.server.instances.values())
      if (hooks.handlersOf("think").length + hooks.handlersOf("tick").length > 0) return true;
    return false;
  }

  /** How long until every timer that is due soon has fired. "once" leaves out endless ones. */
  private ticksToTimers(limit: number, kind?: "once"): number {
    let latest = 0;
    for (const { timers } of this.session.server.instances.values()) {
      for (const { state, timeLeft, repeatsLeft } of timers.named.values()) {
        if (state !== "running" || (kind && repeatsLeft === Infinity)) continue;
        const ticks = Math.ceil(timeLeft / secondsAt(1) - 1e-6) + 1;
        if (ticks <= limit) latest = Math.max(latest, ticks);
      }
    }
    return latest;
  }

  /** These entities, and all that is wired into them however far back. */
  private sourcesOf(ends: Entity[]): Entity[] {
    const found = new Set(ends);
    for (const { wires } of found) {
      for (const { from } of wires) {
        const source = this.session.server.entities.get(from);
        if (source) found.add(source);
      }
    }
    return [...found];
  }
}

function levelFor({ type, settings: { on = 1, off = 0 } }: Entity, value: Datum): Datum {
  if (type !== "button") return value;
  return value === 1 ? on : value === 0 ? off : value;
}

function isSame(a: Datum, b: Datum): boolean {
  if (typeof a !== "object") return a === b || Object.is(a, b);
  return a === b || JSON.stringify(a) === JSON.stringify(b);
}

function throwFaults(log: LogLine[], isBuilding = false): void {
  for (const line of log) {
    if (line.kind === "refusal" && isBuilding) throw new CircuitFault(line.text);
    if (line.kind !== "error") continue;
    const { file, line: number, message } = line.failure;
    const realm = line.origin.realm === "client" ? " (on the client)" : "";
    throw new CircuitFault(`${file}:${number}: ${message}${realm}`);
  }
}
