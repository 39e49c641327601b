import { chunkNameOf, describeFailure, thrownText, type Failure } from "../chip/failure";
import { SECONDS_PER_WORK_UNIT } from "../chip/quota";
import {
  compile,
  createClosure,
  FatalError,
  LuaError,
  LuaState,
  LuaSyntaxError,
  utf8Bytes,
  where,
  type LuaFunction,
  type LuaTable,
} from "../lua";
import { MAX_LOG_LENGTH, MAX_REAL_SECONDS, type ScriptLimits } from "./limits";
import type { Outside } from "./outside";

export type Attempt<Result> = { result: Result } | { error: LuaError; failure: Failure };

/** A sandbox of plain Lua, held to a time for each call and to a size. */
export abstract class Script {
  readonly lua: LuaState;
  /** The metatables of the host's objects, by the name of their type. */
  readonly types = new Map<string, LuaTable>();
  /** The files compiled so far. The first takes the blame where no line does. */
  private readonly paths: string[];
  private nesting = 0;
  private before = { work: 0, realSeconds: 0 };

  constructor(
    readonly outside: Outside,
    private readonly limits: ScriptLimits,
    mainPath: string,
    seed = outside.nextSeed(),
  ) {
    this.paths = [mainPath];
    const lua = (this.lua = new LuaState(seed, this, limits.memoryBytes));
    lua.isPlain = true;
    lua.realClock = outside.settings.realClock;
    lua.onFault = outside.settings.onFault;
    lua.onCheckpoint = () => this.checkTime();
    lua.memory.roots = () => [lua.globals, lua.stringMeta, this.types, this.paths, ...this.held()];
  }

  /** Throws a LuaError for a fault in `text`, as it may be called from Lua. */
  compile(text: string, path: string, globals = this.lua.globals): LuaFunction {
    if (!this.paths.includes(path)) this.paths.push(path);
    const chunkName = chunkNameOf(path);
    try {
      return createClosure(compile(utf8Bytes(text), chunkName, "plain"), globals);
    } catch (error) {
      if (error instanceof LuaSyntaxError) throw new LuaError(`${chunkName}:${error.message}`);
      throw error;
    }
  }

  /** Runs `body` in the Lua state. A call within a call shares its time. */
  attempt<Result>(body: () => Result): Attempt<Result> {
    const { lua } = this;
    if (this.nesting++ === 0) this.before = { work: lua.work, realSeconds: lua.realSeconds };
    try {
      return { result: lua.enter(body) };
    } catch (thrown) {
      const error = thrown as LuaError;
      const text = this.textOf(error).slice(0, MAX_LOG_LENGTH);
      return { error, failure: describeFailure(error, text, this.paths) };
    } finally {
      this.nesting--;
    }
  }

  /** What the host keeps for the script, which counts as its memory. */
  protected abstract held(): unknown[];

  private checkTime(): void {
    const { lua, before } = this;
    const { subject, milliseconds } = this.limits;
    const exceeded = (limit: string): FatalError =>
      new FatalError(`${where(1)}Time limit exceeded! ${subject} may run for ${limit}.`);
    if ((lua.work - before.work) * SECONDS_PER_WORK_UNIT * 1000 > milliseconds)
      throw exceeded(`${milliseconds} ms`);
    if (lua.realSeconds - before.realSeconds > MAX_REAL_SECONDS)
      throw exceeded(`${milliseconds} ms, and never for over ${MAX_REAL_SECONDS} real seconds`);
  }

  private textOf({ value }: LuaError): string {
    try {
      return typeof value === "string" ? value : this.lua.enter(() => thrownText(value));
    } catch {
      return "(error object cannot be shown)";
    }
  }
}
