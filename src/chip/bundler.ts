import { Refusal } from "../world/refusal";
import type { Bundle, BundledFile, Realm, UrlInclude } from "./bundle";
import {
  detectDialect,
  DIALECTS,
  inferComponents,
  inferKind,
  outlineOf,
  type Dialect,
} from "./detect";
import { readDirectives, type Directive } from "./directives";
import { locate, memorySource, type FileSource } from "./file-source";
import { candidatePaths, isCodeFile, joinPath, normalizePath } from "./paths";

export const MAX_LABEL_LENGTH = 64;
export const MAX_FILES = 1000;
export const MAX_URLS = 32;
const MAX_FETCHED_LENGTH = 2 ** 24;
const IS_URL = /^https?:\/\//i;
const NEEDS_ARGUMENT = /^(?:include(?:dir|data)?|require(?:sv|cl)?|clientmain|(?:precache)?model)$/;
const REQUIRE_REALMS = new Map<string, Realm | undefined>([
  ["require", undefined],
  ["requiresv", "server"],
  ["requirecl", "client"],
]);

/**
 * Packs `main` with all that it includes. A fault in a directive or an included file becomes
 * the bundle's `problem`. `dialect` overrides both detection and `--@dialect`.
 */
export function bundleChip(source: FileSource, main: string, dialect?: Dialect): Bundle {
  return new Bundler(source, main, dialect).build();
}

/** Packs a chip again, with the text of more of its URLs. Fetched code can reach no other files. */
export function bundleWithFetched(bundle: Bundle, texts: Record<string, string>): Bundle {
  const files = Object.fromEntries(bundle.files.map(({ path, text }) => [path, text]));
  const hint =
    "Code from a URL may include only other URLs, and files that your own code includes.";
  const fetched = { ...bundle.urls?.fetched, ...texts };
  return new Bundler(
    { ...memorySource(files), hint },
    bundle.main,
    bundle.urls?.dialect,
    fetched,
  ).build();
}

class Bundler {
  private readonly files = new Map<string, BundledFile>();
  private readonly outlines = new Map<string, string>();
  private readonly urls = new Set<string>();
  private readonly missing: UrlInclude[] = [];
  private fetchedLength = 0;
  private readonly bundle: Bundle;
  /** The directive being followed, which takes the blame for a Refusal. */
  private place: { file: string; line: number };

  constructor(
    private readonly source: FileSource,
    main: string,
    private dialect: Dialect | undefined,
    private readonly fetched: Record<string, string> = {},
  ) {
    this.place = { file: main, line: 1 };
    this.bundle = {
      main,
      clientMain: main,
      title: "",
      author: "",
      dialect: "tutorial",
      components: [],
      files: [],
    };
  }

  build(): Bundle {
    const { bundle, missing, fetched, dialect } = this;
    try {
      this.readLabels(this.add(bundle.main));
      // Iterating a Map also visits what is added meanwhile.
      for (const file of this.files.values()) if (!file.isData) this.followDirectives(file);
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      bundle.problem = { ...this.place, message: error.message, traceback: [] };
    }

    if (missing.length > 0) bundle.urls = { missing, fetched, dialect };
    bundle.files = [...this.files.values()];
    const outline = bundle.files
      .flatMap((file) => (file.isData ? [] : this.outline(file)))
      .join("\n");
    const fallback = this.urls.size > 0 ? "starfallex" : "tutorial";
    bundle.dialect = this.dialect ?? detectDialect(outline) ?? fallback;
    if (bundle.dialect === "starfallex") {
      bundle.components = inferComponents(outline);
    } else {
      const realm = this.files.get(bundle.main)?.realm;
      bundle.kind = inferKind(outline, realm === "shared" || realm === "client");
    }
    return bundle;
  }

  /** The directives that only count in the main file. */
  private readLabels(main: BundledFile): void {
    for (const { word, argument, line } of readDirectives(main.text)) {
      this.place.line = line;
      if (word === "name") this.bundle.title = argument.slice(0, MAX_LABEL_LENGTH);
      if (word === "author") this.bundle.author = argument.slice(0, MAX_LABEL_LENGTH);
      if (word === "model") this.bundle.model = argument;
      if (word === "dialect") this.dialect ??= dialectNamed(argument);
    }
    this.dialect ??= detectDialect(this.outline(main));
  }

  private outline({ path, text }: BundledFile): string {
    const outline = this.outlines.get(path) ?? outlineOf(text);
    this.outlines.set(path, outline);
    return outline;
  }

  private followDirectives(file: BundledFile): void {
    const directives = readDirectives(file.text);
    // Data first, so that an included folder does not take it for code.
    const data = directives.filter(({ word }) => word === "includedata");
    for (const directive of new Set([...data, ...directives])) {
      this.place = { file: file.path, line: directive.line };
      this.follow(file, directive);
    }
    for (const { argument } of data) {
      const path = IS_URL.test(argument)
        ? splitUrlInclude(argument).path
        : this.find(argument, "file");
      const dataFile = this.files.get(path);
      if (dataFile?.isData) dataFile.realm = file.realm;
    }
  }

  private follow(file: BundledFile, { word, argument }: Directive): void {
    if (REQUIRE_REALMS.has(word) && this.dialect === "starfallex") return;
    if (argument === "" && NEEDS_ARGUMENT.test(word)) throw new Refusal(`--@${word} needs a path`);
    if (/^include(?:data)?$/.test(word) && IS_URL.test(argument))
      return this.addFromUrl(argument, word === "includedata");
    switch (word) {
      case "include":
        this.add(this.find(argument, "file"));
        break;
      case "includedata":
        this.addData(this.find(argument, "file"));
        break;
      case "includedir":
        this.addFolder(this.find(argument, "folder"));
        break;
      case "require":
      case "requiresv":
      case "requirecl": {
        const { path } = this.add(this.find(argument, "file"));
        file.requires.push({ path, realm: REQUIRE_REALMS.get(word) });
        break;
      }
      case "clientmain": {
        const { path } = this.add(this.find(argument, "file"));
        if (file.path === this.bundle.main) this.bundle.clientMain = path;
        break;
      }
      case "server":
      case "client":
      case "shared":
        if (file.realm && file.realm !== word) {
          throw new Refusal(`--@${word} conflicts with --@${file.realm}: a file has one realm`);
        }
        file.realm = word;
        break;
      case "owneronly":
        file.ownerOnly = true;
        break;
    }
  }

  private find(path: string, kind: "file" | "folder"): string {
    if (IS_URL.test(path)) throw new Refusal("only --@include and --@includedata can take a URL");
    const found = locate(this.source, path, this.place.file, kind);
    if (found !== undefined) return found;
    const withExtension = [".txt", ".lua"]
      .map((extension) => locate(this.source, path + extension, this.place.file, "file"))
      .find(Boolean);
    const tried = candidatePaths(path, this.place.file);
    const advice = withExtension
      ? `Write its extension too: '${withExtension}'.`
      : this.source.hint;
    const where = tried.length > 0 ? `does not exist` : "is outside the root folder";
    throw new Refusal(`the included ${kind} '${path}' ${where}${advice ? `. ${advice}` : ""}`);
  }

  private checkRoomFor(path: string): void {
    if (this.files.has(path) || this.files.size < MAX_FILES) return;
    throw new Refusal(`too many files: a chip may have ${MAX_FILES}`);
  }

  private add(path: string): BundledFile {
    this.checkRoomFor(path);
    const file = this.files.get(path) ?? { path, text: this.source.readCode(path), requires: [] };
    this.files.set(path, file);
    return file;
  }

  private addData(path: string): void {
    if (path === this.bundle.main) return;
    this.checkRoomFor(path);
    this.files.set(path, { path, text: this.source.readData(path), isData: true, requires: [] });
  }

  /** As in the game, a name that is packed already keeps its file. */
  private addFromUrl(argument: string, isData: boolean): void {
    const { url, path } = splitUrlInclude(argument);
    if (this.files.has(path)) return;
    if (this.urls.add(url).size > MAX_URLS)
      throw new Refusal(`too many URLs: a chip may include ${MAX_URLS}`);
    if (!Object.hasOwn(this.fetched, url)) return void this.missing.push({ url, ...this.place });
    this.checkRoomFor(path);
    this.fetchedLength += this.fetched[url].length;
    if (this.fetchedLength > MAX_FETCHED_LENGTH)
      throw new Refusal(`the included URLs hold over ${MAX_FETCHED_LENGTH / 2 ** 20} MB`);
    const source = memorySource({ [url]: this.fetched[url] });
    const text = isData ? source.readData(url) : source.readCode(url);
    this.files.set(path, { path, text, isData, requires: [] });
  }

  private addFolder(folder: string): void {
    for (const name of this.source.entries(folder).filter(isCodeFile).sort()) {
      this.add(joinPath(folder, name));
    }
  }
}

function splitUrlInclude(argument: string): { url: string; path: string } {
  const at = argument.replace(/\s/g, " ").lastIndexOf(" as ");
  const path = at < 0 ? undefined : normalizePath(argument.slice(at + " as ".length).trim());
  if (!path) throw new Refusal("a URL needs a name: write --@include URL as name.txt");
  return { url: argument.slice(0, at).trim(), path };
}

function dialectNamed(name: string): Dialect {
  const dialect = DIALECTS.find((known) => known === name.toLowerCase());
  if (dialect) return dialect;
  throw new Refusal(`unknown dialect '${name}': use ${DIALECTS.join(" or ")}`);
}
