import type { Redis } from "ioredis";
import { Refusal } from "../world/refusal";
import { LEASE_SECONDS } from "./limits";
import { DAY_MILLISECONDS, type Claim, type RoomStore } from "./store";

/** The codes of saved rooms, scored by when they expire. */
const INDEX = "wirefall:rooms";
const savedKey = (code: string): string => `wirefall:room:${code}`;
const leaseKey = (code: string): string => `wirefall:lease:${code}`;
/** It outlasts the lease: a holder that was cut off may still save, unless another came since. */
const lastHolderKey = (code: string): string => `wirefall:holder:${code}`;

// Redis runs each script as one step.
const NAMES = `
  local saved, lease, lastHolder, index = unpack(KEYS)
  local code, holder, keepFor, text, expiry = unpack(ARGV)`;
const UNLESS_TAKEN = `if (redis.call("GET", lastHolder) or holder) ~= holder then return 0 end`;
const HOLD = `
  redis.call("SET", lease, holder, "EX", ${LEASE_SECONDS})
  redis.call("SET", lastHolder, holder, "PX", ${DAY_MILLISECONDS})`;
const SCRIPTS = {
  claim: `if redis.call("EXISTS", lease) == 1 then return 0 end ${HOLD}`,
  renew: `${UNLESS_TAKEN} ${HOLD}`,
  release: `${UNLESS_TAKEN} redis.call("DEL", lease)`,
  write: `${UNLESS_TAKEN}
    redis.call("SET", saved, text, "PX", keepFor)
    redis.call("ZADD", index, expiry, code)`,
  erase: `${UNLESS_TAKEN}
    redis.call("DEL", saved)
    redis.call("ZREM", index, code)`,
};

export class RedisStore implements RoomStore {
  constructor(
    private readonly redis: Redis,
    private readonly keepDays: number,
  ) {}

  async has(code: string): Promise<boolean> {
    return (await this.connected().exists(savedKey(code))) === 1;
  }

  async sweep(): Promise<number> {
    await this.connected().zremrangebyscore(INDEX, "-inf", Date.now());
    return this.redis.zcard(INDEX);
  }

  async holderOf(code: string): Promise<string | undefined> {
    return (await this.connected().get(leaseKey(code))) ?? undefined;
  }

  async claim(code: string, holder: string): Promise<Claim | undefined> {
    const keys = [savedKey(code), leaseKey(code), lastHolderKey(code), INDEX];
    const keepFor = this.keepDays * DAY_MILLISECONDS;
    const run = async (name: keyof typeof SCRIPTS, text = ""): Promise<boolean> => {
      const script = `${NAMES} ${SCRIPTS[name]} return 1`;
      const values = [code, holder, keepFor, text, Date.now() + keepFor];
      return (await this.redis.eval(script, keys.length, ...keys, ...values)) === 1;
    };
    if (!(await run("claim"))) return undefined;
    return {
      read: async () => (await this.redis.get(savedKey(code))) ?? undefined,
      write: async (saved) => void (await run("write", saved)),
      erase: async () => void (await run("erase")),
      renew: () => run("renew"),
      release: async () => void (await run("release")),
    };
  }

  /** A save waits for Redis to return, but a person at the door is told at once. */
  private connected(): Redis {
    if (this.redis.status === "ready") return this.redis;
    throw new Refusal("The server cannot reach its saved rooms. Try again in a moment.");
  }
}
