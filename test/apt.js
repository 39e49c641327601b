import { spawnSync } from "node:child_process";

/** The shell command that installs a Debian package, in a list that is empty where none can. */
export function aptInstallers(name) {
  const canUseApt = process.getuid?.() === 0 && spawnSync("apt-get", ["--version"]).status === 0;
  const install = `DEBIAN_FRONTEND=noninteractive apt-get install -y -qq --no-install-recommends ${name}`;
  return canUseApt ? [`apt-get update -qq && ${install}`] : [];
}
