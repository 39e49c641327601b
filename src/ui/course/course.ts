import { get, update } from "idb-keyval";
import type { Shortfall } from "../../lab/check";
import { filesIn, lessonFolders, readLesson, type Lesson } from "../../lab/lesson";
import type { Simulation } from "../simulation";
import { startWorker } from "../start-worker";

const PROGRESS_KEY = "wirefall.progress";
const PROGRESS_VERSION = 1;

/** For each lesson, the positions of the tasks that have passed. */
type Done = Record<string, number[]>;
interface StoredProgress {
  version: number;
  done: Done;
}

const SOURCES = import.meta.glob<string>(["../../../chips/lessons/**", "!**/mistake/**"], {
  query: "?raw",
  import: "default",
  eager: true,
});

/** The lessons, and how far the learner has got with them. */
export class Course {
  readonly lessons: Lesson[] = [];
  private done: Done = {};

  /** A lesson that cannot be read is reported and left out. */
  static async load(simulation: Simulation): Promise<Course> {
    const course = new Course();
    const files = filesIn(SOURCES, "../../../chips/lessons");
    for (const folder of lessonFolders(files)) {
      simulation.attempt(() => course.lessons.push(readLesson(folder, filesIn(files, folder))));
    }
    const stored = await get<StoredProgress>(PROGRESS_KEY).catch(() => undefined);
    if (stored?.version === PROGRESS_VERSION) course.done = stored.done;
    return course;
  }

  isDone({ slug }: Lesson, task: number): boolean {
    return Object.hasOwn(this.done, slug) && this.done[slug].includes(task);
  }

  countDone(lesson: Lesson): number {
    return lesson.tasks.filter((_, index) => this.isDone(lesson, index)).length;
  }

  /** Marks `files` in the lesson's own world. A task that has passed once stays done. */
  async check(lesson: Lesson, files: Record<string, string>): Promise<(Shortfall | undefined)[]> {
    const worker = startWorker("mark");
    const results = await new Promise<(Shortfall | undefined)[]>((resolve, reject) => {
      worker.onmessage = ({ data }: MessageEvent<(Shortfall | undefined)[]>) => resolve(data);
      worker.onerror = ({ message }) => reject(new Error(message));
      worker.postMessage({ world: { ...lesson.world, files }, tasks: lesson.tasks });
    }).finally(() => worker.terminate());

    const passed = results.flatMap((shortfall, index) =>
      !shortfall || this.isDone(lesson, index) ? index : [],
    );
    this.done[lesson.slug] = passed;
    const merge = (
      stored: StoredProgress = { version: PROGRESS_VERSION, done: {} },
    ): StoredProgress =>
      stored.version === PROGRESS_VERSION
        ? { ...stored, done: { ...stored.done, [lesson.slug]: passed } }
        : stored;
    // The header already says so when storage is refused.
    await update(PROGRESS_KEY, merge).catch(() => {});
    return results;
  }
}
