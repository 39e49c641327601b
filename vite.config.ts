import { readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import typescript from "typescript/package.json" with { type: "json" };
import { defineConfig, type Plugin, type UserConfig } from "vite";
import manifest from "./package.json" with { type: "json" };
import { withLicences } from "./vite.licences.ts";

const fromRoot = (path: string): string => fileURLToPath(new URL(path, import.meta.url));

// As it loads, fengari reads this variable, and asks for "os" if there is a `process`.
// Vite's own `define` would make one in development.
const fengariInBrowser = {
  transform: { define: { "process.env.FENGARICONF": "undefined" } },
  external: ["os"],
};

// V8 folds a `const` into the code that uses it, and must load a `var` each time.
const output = { topLevelVar: false };

const define = {
  WIREFALL_BUILD: JSON.stringify({
    version: manifest.version,
    compiler: `TypeScript ${typescript.version}`,
    time: Number(process.env.SOURCE_DATE_EPOCH ?? Math.floor(Date.now() / 1000)),
  }),
};

const app: UserConfig = {
  define,
  root: fromRoot("src/ui"),
  publicDir: fromRoot("public"),
  base: "./",
  optimizeDeps: { rolldownOptions: { transform: fengariInBrowser.transform } },
  worker: { format: "es", rolldownOptions: { ...fengariInBrowser, output } },
  build: {
    outDir: fromRoot("dist/app"),
    emptyOutDir: true,
    chunkSizeWarningLimit: 6000,
    rolldownOptions: { input: ["index", "embed"].map((page) => fromRoot(`src/ui/${page}.html`)) },
  },
};

// Colyseus starts PM2's monitoring agent if it can import it, and goes on without if it cannot.
const withoutPm2: Plugin = {
  name: "without-pm2",
  enforce: "pre",
  resolveId: (id) => (id === "@pm2/io" ? "\0pm2" : undefined),
  load: (id) => (id === "\0pm2" ? "export {};" : undefined),
};

// rapier holds its WebAssembly as 4 MB of base64, and asks whether that is a Response, which makes
// Node load all of `fetch`. A file of its own is read in a tenth of the time.
const rapierFromFile: Plugin = {
  name: "rapier-from-file",
  transform: {
    filter: { id: /\/rapier\.mjs$/ },
    handler(code, id) {
      const inlined = /\w+\.toByteArray\("AGFzb[^"]+"\)\.buffer/;
      if (!inlined.test(code)) this.error("rapier no longer holds its WebAssembly in that way");
      const source = readFileSync(id.replace("rapier.mjs", "rapier_wasm3d_bg.wasm"));
      this.emitFile({ type: "asset", fileName: "rapier.wasm", source });
      return `import { readFileSync } from "node:fs";${code}`
        .replace(inlined, `readFileSync(new URL("rapier.wasm", import.meta.url))`)
        .replace(/"function"==typeof (Request|Response)/g, "false");
    },
  },
};

const declarations: Plugin = {
  name: "declarations",
  async generateBundle(_, bundle) {
    if (!bundle["index.js"]) return;
    const { transpileDeclaration } = (await import("typescript")).default;
    const code = readFileSync(fromRoot("src/exports/index.ts"), "utf8");
    const source = transpileDeclaration(code, {}).outputText;
    this.emitFile({ type: "asset", fileName: "index.d.ts", source });
  },
};

// Bundled libraries load several times faster than their many files would.
const commandLine: UserConfig = {
  define,
  publicDir: false,
  plugins: [withoutPm2, rapierFromFile, declarations],
  ssr: {
    noExternal: true,
    external: ["@napi-rs/canvas"],
    resolve: { mainFields: ["module", "main"] },
  },
  build: {
    ssr: true,
    ssrEmitAssets: true,
    outDir: fromRoot("dist/cli"),
    assetsDir: "",
    rolldownOptions: {
      input: ["cli/wirefall", "cli/marker", "classroom/room-worker", "exports/index"].map((name) =>
        fromRoot(`src/${name}.ts`),
      ),
      output,
    },
  },
};

export default defineConfig(({ mode }) => withLicences(mode === "cli" ? commandLine : app));
