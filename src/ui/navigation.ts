import { CIRCUITS_ADDRESS, COURSE_ADDRESS, lessonAddress } from "./addresses";
import type { App } from "./app";
import type { Course } from "./course/course";
import { demoWorld } from "./demo";
import { confirmAction } from "./dialogs";
import { download } from "./dom";
import { loadReadyWorld, readyWorldAt } from "./gallery/circuits";
import { loadWork, SANDBOX_KEY, UnreadableWork, type Autosave, type Work } from "./storage";
import { showTiming } from "./timing/probes";

/** Follows the address: the sandbox, a ready world, the lessons or one lesson. Each keeps its own work. */
export class Navigation {
  private course: Promise<Course> | undefined;
  private arrival = Promise.resolve();

  constructor(
    private readonly app: App,
    private readonly autosave: Autosave,
    private readonly showLessons: (content: HTMLElement | undefined) => void,
  ) {}

  follow(): void {
    this.arrival = this.arrival
      .then(() => this.goTo(location.hash))
      .catch((error: Error) =>
        this.app.simulation.tell("refusal", `That page did not open: ${error.message}`),
      );
  }

  private async goTo(address: string): Promise<void> {
    if (address.startsWith(COURSE_ADDRESS)) return this.goToCourse(address);
    this.showLessons(undefined);
    const ready = readyWorldAt(address);
    if (ready) {
      const { world, vectors } = await loadReadyWorld(ready);
      const fresh = { name: `"${ready.title}" afresh`, world };
      await this.enter(`wirefall.circuit.${ready.name}`, fresh, vectors);
      return showTiming(this.app);
    }
    await this.enterSandbox();
    if (address.startsWith(CIRCUITS_ADDRESS))
      this.app.simulation.tell("refusal", `There is no ready world at ${address}.`);
  }

  private async goToCourse(address: string): Promise<void> {
    // The course is only fetched for those who take it.
    this.course ??= import("./course/course").then(({ Course }) =>
      Course.load(this.app.simulation),
    );
    const [course, { courseContents, lessonPage }] = await Promise.all([
      this.course,
      import("./course/lessons-panel"),
    ]);
    const lesson = course.lessons.find(({ slug }) => lessonAddress(slug) === address);
    this.showLessons(lesson ? lessonPage(this.app, course, lesson) : courseContents(course));
    if (lesson)
      return this.enter(`wirefall.lesson.${lesson.slug}`, {
        name: "this lesson afresh",
        world: lesson.world,
      });
    if (this.autosave.key === undefined) await this.enterSandbox();
    if (address !== COURSE_ADDRESS)
      this.app.simulation.tell("refusal", `There is no lesson at ${address}.`);
  }

  private enterSandbox(): Promise<void> {
    return this.enter(SANDBOX_KEY, { name: "the demo", world: demoWorld() });
  }

  private async enter(key: string, fresh: App["fresh"], vectors?: string): Promise<void> {
    if (key === this.autosave.key) return;
    const work = await this.recover(key);
    await this.autosave.moveTo(key, () => {
      Object.assign(this.app, { placeKey: key, fresh, vectors });
      this.app.openWorld(work?.world ?? fresh.world, work?.openPath);
    });
  }

  private async recover(key: string): Promise<Work | undefined> {
    try {
      return await loadWork(key);
    } catch (error) {
      if (error instanceof UnreadableWork) {
        const consequence = `${error.message}. A copy stays in this browser, and a fresh world opens instead.`;
        void confirmAction("Your saved work cannot be opened", consequence, "Download it").then(
          (wanted) => wanted && download("wirefall-saved-work.json", error.text),
        );
      } else {
        console.warn("The browser's storage cannot be read.", error);
      }
      return undefined;
    }
  }
}
