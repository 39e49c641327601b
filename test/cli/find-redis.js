import { spawnSync } from "node:child_process";

// Debian's redis-server package would start a service. It holds only a link to this program of
// redis-tools, which is the server whenever it is called by that name.
const PROGRAMS = ["redis-server", "redis-check-rdb"];
export const argv0 = "redis-server";

export const findRedis = () =>
  PROGRAMS.find((program) => spawnSync(program, ["--version"], { argv0 }).status === 0);
