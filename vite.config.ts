import { fileURLToPath } from "node:url";
import { defineConfig, type UserConfig } from "vite";

const fromRoot = (path: string): string => fileURLToPath(new URL(path, import.meta.url));

// fengari reads this variable as it loads, and browsers have no `process`.
const define = { "process.env.FENGARICONF": "undefined" };

const app: UserConfig = {
  root: fromRoot("src/ui"),
  publicDir: fromRoot("public"),
  base: "./",
  define,
  optimizeDeps: { rolldownOptions: { transform: { define } } },
  worker: { format: "es" },
  build: { outDir: fromRoot("dist/app"), emptyOutDir: true, chunkSizeWarningLimit: 6000 },
};

// Bundled libraries load several times faster than their many files would.
const commandLine: UserConfig = {
  publicDir: false,
  ssr: {
    noExternal: true,
    external: ["@napi-rs/canvas", "@dimforge/rapier3d-compat"],
    resolve: { mainFields: ["module", "main"] },
  },
  build: { ssr: fromRoot("src/cli/wirefall.ts"), outDir: fromRoot("dist/cli"), assetsDir: "" },
};

export default defineConfig(({ mode }) => (mode === "cli" ? commandLine : app));
