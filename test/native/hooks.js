// Lets Node import the source itself. Vitest's own runner turns each use of an import into a call
// of a getter, which makes the Lua engine and the rasterizer several times slower.

import { existsSync, readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { transformWithOxc } from "vite";

const SOURCE = new URL("../../src/", import.meta.url).href;

export function resolve(specifier, context, next) {
  if (!specifier.startsWith(".") || !context.parentURL?.startsWith(SOURCE))
    return next(specifier, context);
  const url = [".ts", "/index.ts", ""]
    .map((ending) => new URL(specifier + ending, context.parentURL))
    .find(existsSync);
  return url ? { url: url.href, shortCircuit: true } : next(specifier, context);
}

export async function load(url, context, next) {
  if (!url.startsWith(SOURCE)) return next(url, context);
  const path = fileURLToPath(url);
  const text = readFileSync(path, "utf8");
  const source = path.endsWith(".json") ? `export default ${text}` : await compile(text, path);
  return { format: "module", source, shortCircuit: true };
}

async function compile(text, path) {
  const { code, map } = await transformWithOxc(text, path);
  const encoded = Buffer.from(JSON.stringify(map)).toString("base64");
  return `${code}\n//# sourceMappingURL=data:application/json;base64,${encoded}`;
}
