// Joins the problems of chips with those of the chat's scripts. It runs Lua's compiler, so only a
// worker may import it.

import { parseManifest } from "../../chat/plugins/manifest";
import { isInData } from "../../chat/plugins/package";
import { MANIFEST_FILE, pluginFolderOf, scriptKindOf } from "../../chat/script-kind";
import { inOrder, lineSpan, type Finding, type Problem, type Span } from "../../check/problem";
import { syntaxFaultIn } from "../../check/source";
import { checkWork, type Work } from "../../check/workspace";
import { joinPath } from "../../chip/paths";
import { Refusal } from "../../world/refusal";

/** Those of the world's chips, and of the chip, script or plugin that the open file is part of. */
export function problemsIn({ files, chips, openPath }: Work): Problem[] {
  const paths = new Set(Object.keys(files));
  const isForChips = (path: string): boolean =>
    !scriptKindOf(path, paths) && !isInData(pathInPlugin(path, paths) ?? "");
  const isChipOpen = openPath === undefined || isForChips(openPath);
  const ofChips = checkWork({
    files,
    chips: chips.filter(({ main }) => isForChips(main)),
    openPath: isChipOpen ? openPath : undefined,
  });
  return inOrder([
    ...ofChips.filter(({ file }) => isForChips(file)),
    ...(isChipOpen ? [] : filesWith(openPath, paths)).flatMap((file) => {
      const fault = faultIn(file, files[file], paths);
      return fault ? { file, ...fault } : [];
    }),
  ]);
}

function pathInPlugin(path: string, paths: Set<string>): string | undefined {
  const folder = pluginFolderOf(path, paths);
  return folder === undefined ? undefined : path.slice(joinPath(folder, "").length);
}

/** A script for the bot alone, or else all the files of the plugin. */
function filesWith(path: string, paths: Set<string>): string[] {
  if (scriptKindOf(path, paths) === "bot") return [path];
  const folder = pluginFolderOf(path, paths);
  return [...paths].filter(
    (other) =>
      scriptKindOf(other, paths) === "plugin" &&
      pluginFolderOf(other, paths) === folder &&
      !isInData(pathInPlugin(other, paths) ?? ""),
  );
}

function faultIn(path: string, text: string, paths: Set<string>): (Span & Finding) | undefined {
  if (pathInPlugin(path, paths) === MANIFEST_FILE) return manifestFaultIn(text);
  return /\.lua$/i.test(path) ? syntaxFaultIn(text, "plain") : undefined;
}

function manifestFaultIn(json: string): (Span & Finding) | undefined {
  try {
    parseManifest(json);
    return undefined;
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    const { message } = error;
    return { ...lineSpan(json, lineNamedBy(message, json)), severity: "error", message };
  }
}

/** A fault starts with a line's number or a field's name. A missing field is put on line 1. */
function lineNamedBy(message: string, json: string): number {
  const [, line, field] = /^line (\d+)|^(\w+)/.exec(message) ?? [];
  if (line) return Number(line);
  const key = new RegExp(`"${field}"\\s*:`);
  return (
    Math.max(
      json.split("\n").findIndex((text) => key.test(text)),
      0,
    ) + 1
  );
}
