import { RedisDriver } from "@colyseus/redis-driver";
import { RedisPresence } from "@colyseus/redis-presence";
import { Redis } from "ioredis";
import { Refusal } from "../world/refusal";
import type { Backend } from "./backend";
import { warn } from "./log";
import { RedisStore } from "./redis-store";

/** Redis must answer now. If it goes away later, commands wait until it is back. */
export async function connectToRedis(url: string, keepDays: number): Promise<Backend> {
  if (!/^rediss?:\/\//.test(url) || !URL.canParse(url))
    throw new Refusal("--redis needs a URL such as redis://127.0.0.1:6379");
  // The rest of the URL may hold a password.
  const { host } = new URL(url);
  const redis = new Redis(url, { lazyConnect: true, maxRetriesPerRequest: null });
  let fault: Error | undefined;
  redis.on("error", (error: Error) => (fault = error));
  try {
    await redis.connect();
    await redis.ping();
  } catch (error) {
    redis.disconnect();
    throw new Refusal(`cannot use Redis at ${host}: ${(fault ?? (error as Error)).message}`);
  }
  reportOutages(redis, host);

  const options = { ...redis.options, lazyConnect: false };
  const presence = new RedisPresence(options);
  const driver = new RedisDriver(options);
  // Each would print the same outage at every retry.
  for (const client of [presence["pub"], presence["sub"], driver["_client"]] as Redis[])
    client.on("error", () => {});
  return { store: new RedisStore(redis, keepDays), presence, driver };
}

function reportOutages(redis: Redis, host: string): void {
  redis.once("reconnecting", () => {
    warn(`lost Redis at ${host}; trying again`);
    redis.once("ready", () => {
      warn(`Redis at ${host} is back`);
      reportOutages(redis, host);
    });
  });
}
