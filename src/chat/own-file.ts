import { locate, type FileSource } from "../chip/file-source";
import { Refusal } from "../world/refusal";
import type { AnswerTo, Need } from "./protocol";
import { BOT_ENDING } from "./script-kind";

/** Finds the file that `!luaimport` names. Its ending may be left out. */
export function ownFile(source: FileSource, name: string): AnswerTo<Need & { kind: "file" }> {
  try {
    for (const ending of ["", BOT_ENDING, ".lua", ".txt"]) {
      const path = locate(source, name + ending, "", "file");
      if (path !== undefined) return { path, text: source.readCode(path) };
    }
    return { error: `you have no file ${name}. Name one of your files, or give a whole URL.` };
  } catch (error) {
    if (error instanceof Refusal) return { error: error.message };
    throw error;
  }
}
