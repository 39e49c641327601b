import { parse, YAMLError } from "yaml";
import { z } from "zod";
import { filesIn } from "../files/folder";
import { parseWorld, worldText, type WorldDocument } from "../files/world-file";
import { Refusal } from "../world/refusal";
import { stepSchema } from "./steps";

const taskSchema = z.strictObject({
  goal: z.string(),
  hints: z.array(z.string()).min(1),

  /** Files that take the place of the learner's, so that an answer cannot be copied from them. */
  files: z.record(z.string(), z.string()).optional(),
  check: z.array(stepSchema).min(1),
});

const lessonSchema = z.strictObject({
  world: z.looseObject({}),
  tasks: z.array(taskSchema).min(1),
});

export type Task = z.output<typeof taskSchema>;

export interface Lesson {
  /** The folder's name, less the number that orders it. */
  slug: string;
  title: string;
  /** Markdown, without the title. */
  text: string;
  /** Its files are the starter code. */
  world: WorldDocument;
  tasks: Task[];
  /** All files, with the answers filled in. */
  solution: Record<string, string>;
}

/** Reads one lesson's folder. Throws a Refusal that names the file and the fault. */
export function readLesson(folder: string, files: Record<string, string>): Lesson {
  const refuse = (file: string, fault: string): Refusal =>
    new Refusal(`${folder}/${file}: ${fault}`);
  const [, title, text] = /^# ([^\n]+)\n(.*)$/s.exec(files["lesson.md"] ?? "") ?? [];
  if (!title) throw refuse("lesson.md", 'it must be there, and start with "# Title"');
  const starter = filesIn(files, "starter");
  try {
    const { data, error } = lessonSchema.safeParse(parse(files["lesson.yaml"] ?? ""));
    if (error)
      throw new Refusal(`${z.core.toDotPath(error.issues[0].path)}: ${error.issues[0].message}`);
    const world = parseWorld(worldText({ ...data.world, files: starter }));
    const solution = { ...starter, ...filesIn(files, "solution") };
    return { slug: folder.replace(/^\d+-/, ""), title, text, world, tasks: data.tasks, solution };
  } catch (error) {
    throw error instanceof Refusal || error instanceof YAMLError
      ? refuse("lesson.yaml", error.message)
      : error;
  }
}

/** The folders of a course, in order. */
export function lessonFolders(files: Record<string, string>): string[] {
  return [...new Set(Object.keys(files).flatMap((path) => /^[^/]+(?=\/)/.exec(path) ?? []))].sort();
}
