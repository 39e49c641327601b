import { folderOf, isCodeFile } from "../chip/paths";
import { isWorldFile } from "../files/world-file";

const MAIN = /(?:^|\/)main\.(?:txt|lua)$/i;
const NEVER_HANDED_IN =
  /(?:^|\/)(?:\.|~\$|__MACOSX\/|libs?\/|thumbs\.db$|desktop\.ini$)|\.(?:csv|tsv|md)$/i;

/**
 * Which of the files in a class's folder to mark, in natural order. In a student's own folder, a
 * main.txt stands for the other code. Files of the wrong kind stay where nothing else would
 * show for that student.
 */
export function submissionsAmong(paths: string[]): string[] {
  const candidates = paths.filter((path) => !NEVER_HANDED_IN.test(path));
  const isCircuit = (path: string): boolean => isWorldFile(path) || isCodeFile(path);
  const withMain = candidates.filter((path) => MAIN.test(path)).map(folderOf);
  const withCircuit = [...new Set(candidates.filter(isCircuit).map(folderOf))];
  const isUnder = (path: string, folders: string[]): boolean =>
    folders.some((folder) => path.startsWith(`${folder}/`));
  return candidates
    .filter((path) => {
      if (isWorldFile(path) || MAIN.test(path)) return true;
      return !isUnder(path, isCodeFile(path) ? withMain : withCircuit);
    })
    .sort(new Intl.Collator("en", { numeric: true }).compare);
}
