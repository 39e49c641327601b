import { WATCH_ADDRESS } from "../files/folder-feed";
import {
  CIRCUITS_ADDRESS,
  COURSE_ADDRESS,
  isLinkAddress,
  lessonAddress,
  ROOM_ADDRESS,
  WORLDS_ADDRESS,
} from "./addresses";
import type { App } from "./app";
import type { Course } from "./course/course";
import { demoWorld } from "./demo";
import { h } from "./dom";
import { loadReadyWorld, readyWorldAt } from "./gallery/circuits";
import { CIRCUIT_KEY, LESSON_KEY, SANDBOX_KEY, WORLD_KEY } from "./library/records";
import { showTiming } from "./timing/probes";

/**
 * Goes to an address, with `app.library.enter` or `openAsNew`. If it throws, its message is shown
 * and the open world stays. On a first load that enters nothing, the sandbox opens.
 */
type Route = (app: App, address: string) => Promise<void>;

/** By how their addresses begin. */
const ROUTES: Record<string, Route> = {
  [WORLDS_ADDRESS]: goToOwnWorld,
  [CIRCUITS_ADDRESS]: goToReadyWorld,
  [ROOM_ADDRESS]: async (app, address) => (await import("./room/place")).goToRoom(app, address),
  [WATCH_ADDRESS]: async (app) => (await import("./watch/watched-place")).enterWatchedFolder(app),
};

/** Follows the address: the sandbox, the lessons, or one of the routes. */
export class Navigation {
  private course: Promise<Course> | undefined;
  private arrival = Promise.resolve();

  constructor(
    private readonly app: App,
    private readonly showLessons: (content: HTMLElement | undefined) => void,
  ) {}

  follow(): void {
    this.arrival = this.arrival.then(() => this.arrive(location.hash)).catch(reportError);
  }

  private async arrive(address: string): Promise<void> {
    const { library, simulation } = this.app;
    let failure: Error | undefined;
    await this.goTo(address).catch((error: Error) => (failure = error));
    if (!library.place) await goToSandbox(this.app);
    // Last, as opening a world clears the console.
    if (failure) simulation.tell("refusal", `That page did not open: ${failure.message}`);
  }

  private async goTo(address: string): Promise<void> {
    if (address.startsWith(COURSE_ADDRESS)) return this.goToCourse(address);
    this.showLessons(undefined);
    if (isLinkAddress(address))
      return (await import("./sharing/open-link")).openLink(this.app, address);
    const route = Object.entries(ROUTES).find(([start]) => address.startsWith(start))?.[1];
    return (route ?? goToSandbox)(this.app, address);
  }

  private async goToCourse(address: string): Promise<void> {
    // The course is only fetched for those who take it. Its column waits for it.
    if (!this.course) this.showLessons(h("article"));
    this.course ??= import("./course/course").then(({ Course }) =>
      Course.load(this.app.simulation),
    );
    const course = await this.course;
    const lesson = course.lessons.find(({ slug }) => lessonAddress(slug) === address);
    if (lesson) {
      const { slug, title, world } = lesson;
      await this.app.library.enter({ key: LESSON_KEY + slug, name: title, world });
    }
    const { courseContents, lessonPage } = await import("./course/lessons-panel");
    this.showLessons(lesson ? lessonPage(this.app, course, lesson) : courseContents(course));
    if (!lesson && address !== COURSE_ADDRESS) throw new Error(`There is no lesson at ${address}.`);
  }
}

function goToSandbox({ library }: App): Promise<void> {
  return library.enter({ key: SANDBOX_KEY, name: "Sandbox", world: demoWorld() });
}

async function goToReadyWorld(app: App, address: string): Promise<void> {
  const ready = readyWorldAt(address);
  if (!ready) throw new Error(`There is no ready world at ${address}.`);
  const key = CIRCUIT_KEY + ready.name;
  await app.library.enter({ key, name: ready.title, ...(await loadReadyWorld(ready)) });
  showTiming(app);
}

function goToOwnWorld({ library }: App, address: string): Promise<void> {
  return library.enterOwn(WORLD_KEY + address.slice(WORLDS_ADDRESS.length));
}
