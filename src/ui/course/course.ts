import { filesIn } from "../../files/folder";
import type { Shortfall } from "../../lab/check";
import { lessonFolders, readLesson, type Lesson } from "../../lab/lesson";
import { PROGRESS, withPassed } from "../library/side-records";
import type { Simulation } from "../simulation/simulation";
import { startWorker } from "../start-worker";

const SOURCES = import.meta.glob<string>(["../../../chips/lessons/**", "!**/mistake/**"], {
  query: "?raw",
  import: "default",
  eager: true,
});

/** The lessons, and how far the learner has got with them. */
export class Course {
  readonly lessons: Lesson[] = [];
  private done: Record<string, number[]> = {};

  /** A lesson that cannot be read is reported and left out. */
  static async load(simulation: Simulation): Promise<Course> {
    const course = new Course();
    const files = filesIn(SOURCES, "../../../chips/lessons");
    for (const folder of lessonFolders(files)) {
      simulation.attempt(() => course.lessons.push(readLesson(folder, filesIn(files, folder))));
    }
    course.done = (await PROGRESS.read().catch(() => undefined))?.done ?? {};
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
    // The header already says so when storage is refused.
    await PROGRESS.update((stored) => withPassed(stored, this.done)).catch(() => {});
    return results;
  }
}
