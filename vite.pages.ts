// What the build adds to the app's pages and files.

import { writeFile } from "node:fs/promises";
import { join } from "node:path";
import { promisify } from "node:util";
import { gzip } from "node:zlib";
import type { HtmlTagDescriptor, Plugin, Rolldown } from "vite";
import { VitePWA } from "vite-plugin-pwa";
import { PAGE_POLICY } from "./src/cli/content-policy.ts";
import { LATE_FILES_TAG, type LateFiles } from "./src/ui/loading/late-files.ts";

type Bundle = Rolldown.OutputBundle;
type Chunk = Rolldown.OutputChunk;

const contentOf = (file: Bundle[string]): string | Uint8Array =>
  file.type === "chunk" ? file.code : file.source;

function chunkOf(bundle: Bundle, module: string): Chunk | undefined {
  return Object.values(bundle)
    .filter((file) => file.type === "chunk")
    .find(({ moduleIds }) => moduleIds.some((id) => id.endsWith(module)));
}

/** The chunk that holds a module, and all that it needs before it runs. */
function filesFor(bundle: Bundle, module: string): string[] {
  const chunk = chunkOf(bundle, module);
  if (!chunk) throw new Error(`${module} is not in the build`);
  const files = new Set([chunk.fileName]);
  for (const name of files)
    for (const other of (bundle[name] as Chunk | undefined)?.imports ?? []) files.add(other);
  return [...files].filter((name) => name in bundle);
}

function sizesOf(bundle: Bundle, files: string[]): Record<string, number> {
  return Object.fromEntries(
    files.map((name) => [name, Buffer.byteLength(contentOf(bundle[name]))]),
  );
}

const meta = (attrs: Record<string, string>): HtmlTagDescriptor => ({
  tag: "meta",
  attrs,
  injectTo: "head",
});

const WORKER = "ui/worker/main.ts";
let simulation: LateFiles["simulation"] = {};

/** For the workers' build, which is done before the pages are written. */
export const noteSimulationFiles: Plugin = {
  name: "note-simulation-files",
  generateBundle(_options, bundle) {
    if (!chunkOf(bundle, WORKER)) return;
    simulation = sizesOf(bundle, [
      ...filesFor(bundle, WORKER),
      ...filesFor(bundle, "/rapier.mjs"),
      ...Object.keys(bundle).filter((name) => name.endsWith(".wasm")),
    ]);
  },
};

/** The policy, then the script that runs first, and the files that the progress bar counts. */
const completePages: Plugin = {
  name: "complete-pages",
  apply: "build",
  transformIndexHtml(page, { bundle = {} }) {
    const first = filesFor(bundle, "ui/outside/connect.ts");
    const view = filesFor(bundle, "ui/panels/world-3d.ts").filter((name) => !first.includes(name));
    const late: LateFiles = { simulation, view: sizesOf(bundle, view) };
    const [boot] = filesFor(bundle, "ui/loading/boot.ts");
    const start = `<meta http-equiv="Content-Security-Policy" content="${PAGE_POLICY}" />
    <script type="module" crossorigin blocking="render" src="./${boot}"></script>`;
    return {
      html: page.replace("<title>", `${start}\n    <title>`),
      tags: [meta({ name: LATE_FILES_TAG, content: JSON.stringify(late) })],
    };
  },
};

/** Copies for `wirefall serve`, and for any other host that looks for them. */
const compressAssets: Plugin = {
  name: "compress-assets",
  async writeBundle({ dir = "" }, bundle) {
    const compress = async (file: Bundle[string]): Promise<void> =>
      writeFile(join(dir, `${file.fileName}.gz`), await promisify(gzip)(contentOf(file)));
    const isWorthIt = ({ fileName }: Bundle[string]): boolean =>
      /\.(js|css|ttf|wasm)$/.test(fileName);
    await Promise.all(Object.values(bundle).filter(isWorthIt).map(compress));
  },
};

const offline = VitePWA({
  strategies: "injectManifest",
  srcDir: "offline",
  filename: "sw.ts",
  injectRegister: false,
  includeManifestIcons: false,
  injectManifest: {
    rollupFormat: "iife",
    globIgnores: ["**/*.gz", "manifest.webmanifest"],
    globPatterns: ["**/*"],
    maximumFileSizeToCacheInBytes: 2 ** 24,
  },
  manifest: {
    name: "Wirefall",
    short_name: "Wirefall",
    description: "Write and run Starfall chips in your browser.",
    theme_color: "#0e1117",
    background_color: "#0e1117",
    icons: [
      { src: "icon.svg", sizes: "any", type: "image/svg+xml" },
      { src: "icon-512.png", sizes: "512x512", type: "image/png" },
    ],
  },
});

export const pagePlugins = [completePages, compressAssets, offline];
