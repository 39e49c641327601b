import { spawnSync } from "node:child_process";
import { aptInstallers } from "../apt";
import { hasLuaJit } from "./luajit";

export default function setup() {
  if (hasLuaJit()) return;
  for (const installer of aptInstallers("luajit")) {
    console.log(`No luajit was found. Installing it with: ${installer}`);
    spawnSync(installer, { shell: true, stdio: "inherit" });
  }
  if (!hasLuaJit()) console.warn("The comparisons with LuaJIT are skipped: install luajit.");
}
