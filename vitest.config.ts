import { defineConfig } from "vitest/config";

const NEEDS_NO_BUNDLER = /\/src\/(math|lua|world|draw|chip|api|check|sim|files|chat|lab|room)\//;

export default defineConfig({
  test: {
    maxWorkers: "100%",
    projects: [
      {
        test: {
          name: "unit",
          include: ["test/**/*.test.js"],
          exclude: ["test/{browser,cli,view}/**"],
          globalSetup: "test/lua/setup.js",
          testTimeout: 60_000,
          // Each worker loads the simulator once, and Node itself runs it.
          isolate: false,
          restoreMocks: true,
          unstubGlobals: true,
          execArgv: ["--import", "./test/native/register.js", "--enable-source-maps"],
          server: { deps: { external: [NEEDS_NO_BUNDLER] } },
        },
      },
      // These pretend that there is a page, which the other tests must not see.
      { test: { name: "view", include: ["test/view/*.test.js"], testTimeout: 60_000 } },
      { test: { name: "cli", include: ["test/cli/*.test.js"], testTimeout: 60_000 } },
      {
        test: {
          name: "browser",
          include: ["test/browser/*.test.js"],
          globalSetup: "test/browser/setup.js",
          fileParallelism: false,
          // One browser serves every file, and keeps its compiled shaders.
          isolate: false,
          // After the others, as software GL needs the processor to itself.
          sequence: { groupOrder: 1 },
          testTimeout: 120_000,
          hookTimeout: 120_000,
          expect: { poll: { timeout: 30_000, interval: 100 } },
        },
      },
    ],
  },
});
