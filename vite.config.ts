import { readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import typescript from "typescript/package.json" with { type: "json" };
import { defineConfig, type Plugin, type Rolldown, type UserConfig } from "vite";
import manifest from "./package.json" with { type: "json" };
import { withLicences } from "./vite.licences.ts";
import { noteSimulationFiles, pagePlugins } from "./vite.pages.ts";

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

/**
 * rapier holds its WebAssembly as 4 MB of base64. A file of its own is smaller, and is read in a
 * tenth of the time. `declare` gives the code its `rapierWasm`, from the file at `path`.
 */
function rapierApart(
  declare: (this: Rolldown.TransformPluginContext, code: string, path: string) => string,
): Plugin {
  return {
    name: "rapier-apart",
    transform: {
      filter: { id: /\/rapier\.mjs$/ },
      handler(code, id) {
        const inlined = /\w+\.toByteArray\("AGFzb[^"]+"\)\.buffer/;
        if (!inlined.test(code)) this.error("rapier no longer holds its WebAssembly in that way");
        const path = id.replace("rapier.mjs", "rapier_wasm3d_bg.wasm");
        return declare.call(this, code.replace(inlined, "rapierWasm"), path);
      },
    },
  };
}

const rapierFromUrl = rapierApart(
  (code, path) => `import rapierWasm from ${JSON.stringify(`${path}?url`)};${code}`,
);

const app: UserConfig = {
  define,
  plugins: pagePlugins,
  root: fromRoot("src/ui"),
  publicDir: fromRoot("public"),
  base: "./",
  optimizeDeps: { rolldownOptions: { transform: fengariInBrowser.transform } },
  worker: {
    format: "es",
    plugins: () => [rapierFromUrl, noteSimulationFiles],
    rolldownOptions: { ...fengariInBrowser, output },
  },
  build: {
    outDir: fromRoot("dist/app"),
    emptyOutDir: true,
    chunkSizeWarningLimit: 2000,
    rolldownOptions: {
      input: ["index.html", "embed.html", "loading/boot.ts"].map((path) =>
        fromRoot(`src/ui/${path}`),
      ),
    },
  },
};

// Colyseus starts PM2's monitoring agent if it can import it, and goes on without if it cannot.
const withoutPm2: Plugin = {
  name: "without-pm2",
  enforce: "pre",
  resolveId: (id) => (id === "@pm2/io" ? "\0pm2" : undefined),
  load: (id) => (id === "\0pm2" ? "export {};" : undefined),
};

// rapier asks whether its WebAssembly is a Response, which makes Node load all of `fetch`.
const rapierFromFile = rapierApart(function (code, path) {
  this.emitFile({ type: "asset", fileName: "rapier.wasm", source: readFileSync(path) });
  return `import { readFileSync } from "node:fs";
    const rapierWasm = readFileSync(new URL("rapier.wasm", import.meta.url));
    ${code.replace(/"function"==typeof (Request|Response)/g, "false")}`;
});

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
