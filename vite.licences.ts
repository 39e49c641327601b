// Vite's own list of licences leaves out what is only in a worker.

import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { mergeConfig, type Plugin, type UserConfig } from "vite";

const HEADING = "Wirefall bundles these libraries and fonts, each under its own licence.";

/** Adds `licences.txt` to a build, with the licence of every package that went into it. */
export function withLicences(config: UserConfig): UserConfig {
  const folders = new Set<string>();
  const collect = (): Plugin => ({
    name: "collect-licences",
    buildEnd() {
      for (const id of this.getModuleIds()) {
        const folder = /^.*\/node_modules\/(?:@[^/]+\/)?[^/]+/.exec(id)?.[0];
        if (folder && existsSync(join(folder, "package.json"))) folders.add(folder);
      }
    },
  });
  const write: Plugin = {
    name: "write-licences",
    generateBundle() {
      const notices = [...new Set([...folders].map(noticeOf))].sort();
      const source = [HEADING, ...notices].join(`\n\n${"=".repeat(80)}\n\n`);
      this.emitFile({ type: "asset", fileName: "licences.txt", source });
    },
  };
  return mergeConfig(config, {
    plugins: [collect(), write],
    worker: { plugins: () => [collect()] },
  });
}

function noticeOf(folder: string): string {
  const read = (file: string): string => readFileSync(join(folder, file), "utf8").trim();
  const { name, version, license, homepage, repository } = JSON.parse(read("package.json"));
  const texts = readdirSync(folder).filter((file) => /^(licen[cs]e|copying|notice)/i.test(file));
  const source = repository?.url ?? repository ?? homepage;
  const heading = [`${name} ${version}`, license, source].filter(Boolean).join("\n");
  return [heading, ...texts.map(read)].join("\n\n");
}
