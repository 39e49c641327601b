import type { Bundle, BundledFile } from "../chip/bundle";
import { bundleChip, bundleWithFetched } from "../chip/bundler";
import type { Dialect } from "../chip/detect";
import type { FileSource } from "../chip/file-source";
import { candidatePaths, findIgnoringCase, folderOf } from "../chip/paths";
import type { Names } from "./names";
import { lineSpan, type Problem } from "./problem";
import type { Call, Text } from "./tree";

const MAX_BAD_DIRECTIVES = 20;

export interface Packed {
  bundle: Bundle;
  problems: Problem[];
  /** False if some of its code is missing, or is on the web. */
  isWhole: boolean;
}

/** The bundler stops at a bad directive, so each is struck out in turn to find the next. */
export function pack(source: FileSource, main: string, dialect?: Dialect): Packed {
  const problems: Problem[] = [];
  const edited = new Map<string, string>();
  const readCode = (path: string): string => edited.get(path) ?? source.readCode(path);
  for (;;) {
    const bundle = bundleChip({ ...source, readCode }, main, dialect);
    if (!bundle.problem) {
      const blanks = Object.fromEntries(bundle.urls?.missing.map(({ url }) => [url, ""]) ?? []);
      const isWhole = problems.length === 0 && !bundle.urls;
      return {
        bundle: bundle.urls ? bundleWithFetched(bundle, blanks) : bundle,
        problems,
        isWhole,
      };
    }
    const { file, line, message } = bundle.problem;
    const text = bundle.files.find(({ path }) => path === file)?.text ?? "";
    problems.push({ file, ...lineSpan(text, line), severity: "error", message });
    const strike = (content: string, index: number): string =>
      index === line - 1 ? content.replaceAll("--@", "-- ") : content;
    edited.set(file, text.split("\n").map(strike).join("\n"));
    if (edited.get(file) === text || problems.length === MAX_BAD_DIRECTIVES)
      return { bundle, problems, isWhole: false };
  }
}

/** The path in `require("path")` or `dofile("path")`. */
export function pathLoadedBy(call: Call, names: Names): Text | undefined {
  const [path] = call.args;
  return path?.kind === "text" && /^(?:require|dofile)$/.test(names.calleeOf(call))
    ? path
    : undefined;
}

/** What `path` means in `file`: one of `known`, which are the paths of files or of folders. */
function firstMatch(path: string, file: string, known: string[]): string | undefined {
  return candidatePaths(path, file)
    .map((candidate) => findIgnoringCase(known, candidate))
    .find((match) => match !== undefined);
}

export function includedFile(path: string, file: string, bundle: Bundle): BundledFile | undefined {
  const paths = bundle.files.map((one) => one.path);
  const match = firstMatch(path, file, paths);
  return bundle.files.find((one) => one.path === match);
}

/** The files that a call in `file` runs, as far as its text shows. */
export function filesRunBy(call: Call, file: string, bundle: Bundle, names: Names): string[] {
  const loaded = pathLoadedBy(call, names);
  if (loaded) return [includedFile(loaded.value, file, bundle)?.path ?? []].flat();
  const callee = names.calleeOf(call);
  if (!/^(?:requireAll|requiredir|dodir)$/.test(callee)) return [];
  const paths = bundle.files.map(({ path }) => path);
  if (callee === "requireAll") return paths;
  const [named] = call.args;
  const folder = named?.kind === "text" && firstMatch(named.value, file, paths.map(folderOf));
  return paths.filter((path) => folderOf(path) === folder);
}
