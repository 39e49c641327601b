import {
  all,
  call,
  currentState,
  FatalError,
  LuaState,
  LuaTable,
  ownCopy,
  runningOwner,
  stackDepth,
  waitFor,
  where,
  type LuaError,
  type LuaFunction,
  type LuaValue,
  type Results,
} from "../lua";
import { secondsAt } from "../world/clock";
import type { Entity } from "../world/entity";
import type { PermissionRequest } from "../world/permissions";
import type { Bundle, Realm } from "./bundle";
import { describeFailure, thrownText, type Failure } from "./failure";
import { Hooks } from "./hooks";
import type { Host } from "./host";
import { Modules } from "./modules";
import type { Profile, Role } from "./profile";
import { CPU_LIMITS, Quota } from "./quota";
import type { RoomCpu } from "./room-cpu";
import { ROOM_LIMITS } from "./room-limits";
import { Timers } from "./timers";

const MAX_NESTED_CALLBACKS = 128;
const MAX_HINTS = 100;
/** All states share one stack, so a caller this deep could make another player's chip overflow it. */
const DEEPEST_VISITOR = 100;
/** Entering a state takes about this many seconds, however little it then does. */
const SECONDS_PER_VISIT = 1e-6;
/** A guest pays for its censuses, or it could hold up the room by staying near its limit. */
const GUEST_CENSUS_COST = 0.25;

/** Unwinds Lua code whose instance has stopped underneath it. */
const HALTED = new FatalError("the chip has stopped");

/** Unwinds a whole tick, and leaves each chip's state as it was. That world cannot go on. */
export const ABANDONED = new FatalError("the tick was abandoned");

const shortened = (text: string): string => ownCopy(text.slice(0, ROOM_LIMITS.messageLength));

/** The instance whose Lua code called the running API function. */
export function currentInstance(): Instance {
  const instance = currentState().owner as Instance;
  if (!instance.isRunning) throw HALTED;
  return instance;
}

/** One copy of a chip: its Lua state on the server, or on one player's client. */
export class Instance {
  readonly realm: Realm;
  /** Whether it runs in a room, on a machine that is not its owner's. `ROOM_LIMITS` then apply. */
  readonly isGuest: boolean;
  readonly lua: LuaState;
  readonly modules: Modules;
  readonly quota: Quota;
  readonly hooks = new Hooks();
  readonly timers = new Timers(() => this.time);
  readonly startTick: number;
  /** Private state of the API's libraries. */
  readonly slots: unknown[] = [];
  /** The permissions that it has asked for, or has been refused. */
  readonly permissions = new Set<string>();
  permissionRequest: PermissionRequest | undefined;
  /** What it has made that must go when it stops. */
  readonly cleanups = new Set<() => void>();
  /** False for good once it has failed or been stopped. */
  isRunning = true;
  failure: Failure | undefined;
  /** Present while it is being profiled. */
  profile: Profile | undefined;
  private nesting = 0;
  /** The bytes allocated that the room has been told of. */
  private declaredBytes = 0;
  private readonly hints = new Set<string>();

  /** `run` tells this start of the chip from others. */
  constructor(
    readonly host: Host,
    readonly entity: Entity,
    readonly bundle: Bundle,
    readonly run: number,
  ) {
    const { realm, settings, playerId = 0, room } = host;
    this.realm = realm;
    this.isGuest = room !== undefined && playerId !== entity.owner;
    this.startTick = host.tick;
    this.lua = new LuaState(
      settings.seed + (run * 101 + playerId) / 2 ** 20,
      this,
      settings.memoryLimit ?? (this.isGuest ? ROOM_LIMITS.memory.chip : undefined),
    );
    if (this.isGuest) this.lua.memory.censusCost = GUEST_CENSUS_COST;
    this.modules = new Modules(bundle.files, realm);
    const client = playerId === entity.owner ? CPU_LIMITS.ownClient : CPU_LIMITS.otherClient;
    const limit = realm === "server" ? CPU_LIMITS.server : client;
    const factor = (): number =>
      settings.enforceQuota ? ((room ? undefined : entity.quotaFactor) ?? 1) : Infinity;
    const tenancy = room && {
      pace: () => room.cpu.pace,
      isOnProbation: () => room.cpu.isOnProbation(entity.owner),
    };
    this.quota = new Quota(this.lua, limit, factor, this.isGuest ? tenancy : undefined);
    this.lua.realClock = settings.realClock;
    this.lua.onFault = settings.onFault;
    this.lua.memory.roots = () => [
      this.lua.globals,
      this.lua.stringMeta,
      this.hooks,
      this.timers,
      this.modules,
      this.slots,
      entity.outputs,
    ];
    this.lua.memory.outsiders = () => [host, host.entities, ...host.instances.values()];
    this.lua.onCheckpoint = () => currentInstance().quota.check();
  }

  /** Simulated seconds since the world began. */
  get time(): number {
    return secondsAt(this.host.tick);
  }

  /** Whether it has a frame to run in this tick. The first comes on the tick after it starts. */
  get isDueFrame(): boolean {
    return this.isRunning && this.host.tick > this.startTick;
  }

  /** Whether none of its code is on the stack. */
  get isIdle(): boolean {
    return this.nesting === 0;
  }

  /** Whether the two may share tables and functions. In a room, only one player's own code does. */
  trusts({ entity: { owner, settings } }: Instance): boolean {
    if (!this.host.room) return true;
    return owner === this.entity.owner && !settings.foreign === !this.entity.settings.foreign;
  }

  /** Takes a census now. The chip must be idle. */
  countMemory(): void {
    this.enter("", () => this.lua.memory.takeCensus([]));
  }

  /** Returns whether every file is free of syntax errors. */
  compile(): boolean {
    this.guard("", () => this.modules.compileAll(this.lua.globals, this.isGuest));
    return this.isRunning;
  }

  runMain(): void {
    const { main, clientMain } = this.bundle;
    const path = this.realm === "server" ? main : clientMain;
    const run = (): Results => waitFor(() => this.modules.run(path));
    const file = this.modules.functions.get(path);
    this.guard("", () => (this.profile ? this.profile.measure("main", "", file, run) : run()));
  }

  /** Runs every handler of an event. `makeArguments` is called inside the Lua state. */
  fire(event: string, makeArguments?: () => LuaValue[]): void {
    this.dispatch(event, makeArguments, false);
  }

  /** Like `fire`, but stops at the first handler that gives a result, and returns its results. */
  ask(event: string, makeArguments?: () => LuaValue[]): LuaValue[] {
    return this.dispatch(event, makeArguments, true) ?? [];
  }

  /** Runs a function that the chip handed over earlier. */
  callBack(
    callback: LuaFunction,
    makeArguments?: () => LuaValue[],
    role: Role = "callback",
    name = "",
  ): Results {
    return this.guard("Callback errored with: ", () =>
      this.invoke(role, name, callback, makeArguments?.() ?? []),
    );
  }

  fireTimers(): void {
    this.timers.fire((callback, name) => this.callBack(callback, undefined, "timer", name));
  }

  /** Runs `body` in the Lua state. An error stops the instance, and is reported after `context`. */
  guard<Result>(context: string, body: () => Result): Result | undefined {
    const { room } = this.host;
    if (!room) return this.enter(context, body);
    const caller = runningOwner() as Instance | undefined;
    const result =
      caller && caller.entity.owner !== this.entity.owner
        ? this.receive(caller, room.cpu, () => this.enter(context, body))
        : this.enter(context, body);
    this.declareMemory();
    return result;
  }

  /**
   * Runs this chip's code for another chip, on this one's quota. An ordinary error passes to the
   * caller. One that cannot be caught stops this chip, and then nothing is returned.
   */
  lend<Result>(body: () => Result): { result: Result } | undefined {
    try {
      return this.isRunning ? { result: this.lua.enter(body) } : undefined;
    } catch (error) {
      if (!(error instanceof FatalError)) throw error;
      if (this.isRunning) this.fail(error, "");
      return undefined;
    } finally {
      this.declareMemory();
    }
  }

  /** Says why something did nothing. Each text is said once. */
  hint(whole: string): void {
    const text = this.host.room ? shortened(whole) : whole;
    if (this.hints.has(text) || this.hints.size >= MAX_HINTS) return;
    this.host.report(this, { kind: "hint", text });
    this.hints.add(text);
  }

  stop(): void {
    if (this.isGuest && this.isRunning) this.host.room?.cpu.noteStop(this);
    this.isRunning = false;
    for (const cleanup of this.cleanups) cleanup();
    this.cleanups.clear();
  }

  /** Stops it from outside Lua, where no line is to blame. */
  abort(message: string): void {
    const file = this.realm === "server" ? this.bundle.main : this.bundle.clientMain;
    this.stopWith({ file, line: 1, message, traceback: [] });
  }

  stopWith(whole: Failure): void {
    const { message, traceback } = whole;
    const failure = this.host.room
      ? { ...whole, message: shortened(message), traceback: traceback.map(shortened) }
      : whole;
    this.failure = failure;
    this.host.report(this, { kind: "error", failure });
    this.stop();
    this.release();
  }

  private enter<Result>(context: string, body: () => Result): Result | undefined {
    if (!this.isRunning) return undefined;
    this.nesting++;
    try {
      return this.lua.enter(() => {
        if (this.nesting > MAX_NESTED_CALLBACKS) {
          throw new FatalError(`${where(1)}callbacks are nested over ${MAX_NESTED_CALLBACKS} deep`);
        }
        const result = body();
        this.quota.checkLimit();
        return result;
      });
    } catch (error) {
      if (this.isRunning) this.fail(error as LuaError, context);
      return undefined;
    } finally {
      this.nesting--;
    }
  }

  /** Runs what another player's chip has set off, unless that could use up this one's quota or stack. */
  private receive<Result>(visitor: Instance, cpu: RoomCpu, run: () => Result): Result | undefined {
    const allowance = cpu.visitsBetween(visitor.entity.owner, this.entity.owner);
    if (allowance.left <= 0 || stackDepth() > DEEPEST_VISITOR) {
      visitor.hint(
        "Another player's chip missed some of this one's messages or events: they came too fast, or from calls nested too deeply.",
      );
      return undefined;
    }
    const before = this.quota.total;
    const result = run();
    allowance.overdrawBriefly(SECONDS_PER_VISIT + this.quota.total - before);
    return result;
  }

  private declareMemory(): void {
    const fresh = this.lua.memory.allocated - this.declaredBytes;
    this.declaredBytes += fresh;
    if (this.isGuest) this.host.room?.memory.noteAllocated(fresh);
  }

  /** A failed instance stays to show its error, and must not keep what it had allocated. */
  private release(): void {
    this.lua.globals = new LuaTable();
    this.lua.stringMeta = new LuaTable();
    this.hooks.clear();
    this.timers.named.clear();
    this.modules.clear();
    this.slots.length = 0;
  }

  private dispatch(
    event: string,
    makeArguments: (() => LuaValue[]) | undefined,
    stopsAtResult: boolean,
  ): LuaValue[] | undefined {
    const handlers = this.hooks.handlersOf(event);
    if (handlers.length === 0) return undefined;
    return this.guard(`Hook '${event}' errored with: `, () => {
      const args = makeArguments?.() ?? [];
      for (const handler of handlers) {
        const results = this.invoke("hook", event, handler, args);
        if (stopsAtResult && all(results)[0] !== undefined) return all(results);
      }
      return undefined;
    });
  }

  private invoke(role: Role, name: string, fn: LuaFunction, args: LuaValue[]): Results {
    const { profile } = this;
    return profile ? profile.measure(role, name, fn, () => call(fn, ...args)) : call(fn, ...args);
  }

  private fail(error: LuaError, context: string): void {
    if (error === ABANDONED) throw error;
    const { main, clientMain } = this.bundle;
    const files = [this.realm === "server" ? main : clientMain, ...this.modules.files.keys()];
    const failure = describeFailure(error, this.textOf(error), files);
    this.stopWith({ ...failure, message: context + failure.message });
  }

  private textOf({ value }: LuaError): string {
    try {
      return typeof value === "string" ? value : this.lua.enter(() => thrownText(value));
    } catch {
      return "(error object cannot be shown)";
    }
  }
}
