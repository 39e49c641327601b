import { machine, settle, unsettledWork, unwindTo } from "./machine";
import type { Closables } from "./closables";
import { closeAbove } from "./closing";
import { toLuaError } from "./errors";
import { Memory } from "./memory";
import { Random } from "./random";
import { LuaTable } from "./table";
import { tracing } from "./tracing";

const FIRST_ADDRESS = 0x10000000;
const ADDRESS_STEP = 0x40;

/** One isolated Lua world: its globals, its random numbers and the work that it has done. */
export class LuaState {
  globals = new LuaTable();
  stringMeta = new LuaTable();
  /** Whether it follows Lua 5.4, and not LuaJIT. Compile its code with the "plain" syntax. */
  isPlain = false;
  readonly random: Random;
  readonly memory: Memory;
  /** Called every few thousand units of work. It may throw a LuaError. */
  onCheckpoint: (() => void) | undefined;
  /** Called when a slice of fuel may have ended, with the frame that used it. It must only look. */
  onSample: ((depth: number) => void) | undefined;
  /** Told of any JavaScript error, which is a fault of Wirefall's. The chip never sees it. */
  onFault: ((fault: unknown) => void) | undefined;
  /** Milliseconds. Without it, `realSeconds` stays at zero. */
  realClock: (() => number) | undefined;
  /** Roughly the real time that it has run for. Runs too short for two checkpoints add none. */
  realSeconds = 0;
  /** @internal Read `work` instead. */
  settledWork = 0;
  /** @internal What `work` was at the latest checkpoint. */
  checkedWork = 0;
  /** @internal The `<close>` variables in scope outside coroutines. */
  declare closables?: Closables;
  private readonly addresses = new WeakMap<object, number>();
  private addressCount = 0;

  /** `owner` is for host functions, which are shared by all states, to find their way back. */
  constructor(
    seed: number,
    readonly owner?: unknown,
    memoryLimit?: number,
  ) {
    this.memory = new Memory(memoryLimit);
    this.memory.roots = () => [this.globals, this.stringMeta];
    this.random = new Random(seed);
  }

  /** Units of work done so far. It advances while Lua runs. */
  get work(): number {
    return this.settledWork + (machine.state === this ? unsettledWork() : 0);
  }

  /**
   * Runs `body` with this state current. Entries may nest, across states too.
   * Whatever goes wrong is thrown as a LuaError with its stack recorded.
   */
  enter<Result>(body: () => Result): Result {
    const { state, coroutine, base, depth } = machine;
    settle();
    machine.state = this;
    machine.coroutine = undefined;
    machine.base = depth;
    machine.checkedAt = undefined;
    settle();
    try {
      return body();
    } catch (thrown) {
      const error = toLuaError(thrown).recordStack();
      tracing.tracer?.fail(error);
      throw closeAbove(depth, error).recordStack();
    } finally {
      this.closables?.forgetAbove(depth);
      settle();
      unwindTo(depth);
      machine.state = state;
      machine.coroutine = coroutine;
      machine.base = base;
      machine.checkedAt = undefined;
      settle();
    }
  }

  /** A made-up address for `tostring`, the same in every run. */
  addressOf(object: object): string {
    let address = this.addresses.get(object);
    if (address === undefined) {
      address = FIRST_ADDRESS + ADDRESS_STEP * this.addressCount++;
      this.addresses.set(object, address);
    }
    return `0x${address.toString(16)}`;
  }
}
