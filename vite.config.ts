import { fileURLToPath } from "node:url";
import typescript from "typescript/package.json" with { type: "json" };
import { defineConfig, type Plugin, type UserConfig } from "vite";
import manifest from "./package.json" with { type: "json" };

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

// Bundled libraries load several times faster than their many files would.
const commandLine: UserConfig = {
  define,
  publicDir: false,
  plugins: [withoutPm2],
  ssr: {
    noExternal: true,
    external: ["@napi-rs/canvas", "@dimforge/rapier3d-compat"],
    resolve: { mainFields: ["module", "main"] },
  },
  build: {
    ssr: true,
    outDir: fromRoot("dist/cli"),
    assetsDir: "",
    rolldownOptions: {
      input: ["cli/wirefall", "cli/marker", "classroom/room-worker"].map((name) =>
        fromRoot(`src/${name}.ts`),
      ),
      output,
    },
  },
};

export default defineConfig(({ mode }) => (mode === "cli" ? commandLine : app));
