import { ArrowDown, Check, CircleCheck, Lightbulb } from "lucide";
import type { Shortfall } from "../../lab/check";
import type { Lesson } from "../../lab/lesson";
import type { App } from "../app";
import { confirmAction } from "../dialogs";
import { button, h, icon } from "../dom";
import { COURSE_ADDRESS, lessonAddress } from "../addresses";
import type { Course } from "./course";
import { codeBlock, markdown } from "./markdown";

export function courseContents(course: Course): HTMLElement {
  const rows = course.lessons.map((lesson) => {
    const [done, all] = [course.countDone(lesson), lesson.tasks.length];
    const progress = h("small", {}, done === all && icon(CircleCheck), `${done} of ${all}`);
    return h(
      "li",
      { className: done === all ? "done" : "" },
      h("a", { href: lessonAddress(lesson.slug) }, h("span", {}, lesson.title), progress),
    );
  });
  const intro = "Each lesson has a world of its own, so your sandbox stays as it is.";
  return h(
    "article",
    {},
    h("h2", {}, "Learn Starfall"),
    h("p", {}, intro),
    h("ol", { className: "contents" }, ...rows),
  );
}

export function lessonPage(app: App, course: Course, lesson: Lesson): HTMLElement {
  // The tasks go between the explanation and the note on how it is done elsewhere.
  const [explanation, comparison = ""] = lesson.text.split(/^(?=## In )/m);
  const tasks = lesson.tasks.map((task) => new TaskItem(task));
  const next = course.lessons.at(course.lessons.indexOf(lesson) + 1);
  const status = h("span", { role: "status" });
  const onward = h(
    "a",
    { className: "onward", href: next ? lessonAddress(next.slug) : COURSE_ADDRESS },
    next ? "Next lesson →" : "All lessons →",
  );

  const firstOpen = (): TaskItem | undefined => tasks.find((_, at) => !course.isDone(lesson, at));
  const toTask = button(
    "Your task",
    () => firstOpen()?.element.scrollIntoView({ block: "center" }),
    {
      icon: ArrowDown,
      className: "onward",
    },
  );

  const show = (results?: (Shortfall | undefined)[]): void => {
    tasks.forEach((item, index) => item.show(course.isDone(lesson, index), results?.[index]));
    status.textContent = `${course.countDone(lesson)} of ${tasks.length} done`;
    toTask.hidden = !firstOpen();
    onward.hidden = !toTask.hidden;
  };
  const check = async (): Promise<void> => {
    checkButton.disabled = true;
    status.textContent = "Checking…";
    try {
      const results = await course.check(lesson, app.workspace.record);
      show(results);
      tasks[results.findIndex(Boolean)]?.element.scrollIntoView({ block: "nearest" });
    } catch (error) {
      status.textContent = `The check could not run: ${(error as Error).message}`;
    }
    checkButton.disabled = false;
  };
  const checkButton = button("Check", () => void check(), { icon: Check, className: "primary" });
  show();

  const article = h(
    "article",
    {},
    h("a", { href: COURSE_ADDRESS }, "← All lessons"),
    h("h2", {}, lesson.title),
    ...markdown(explanation),
    h("h3", {}, "Your turn"),
    h("ol", { className: "tasks" }, ...tasks.map(({ element }) => element)),
    solutionOf(app, lesson),
    ...markdown(comparison),
  );
  return h(
    "div",
    { className: "lesson" },
    article,
    h("div", { className: "run-bar" }, checkButton, status, toTask, onward),
  );
}

function solutionOf(app: App, lesson: Lesson): HTMLElement {
  const changed = Object.entries(lesson.solution).filter(
    ([path, code]) => code !== lesson.world.files[path],
  );
  const use = async (): Promise<void> => {
    if (
      await confirmAction(
        "Use the solution?",
        "It takes the place of your code for this lesson.",
        "Replace my code",
      )
    ) {
      app.openWorld({ ...lesson.world, files: lesson.solution });
    }
  };
  const listings = changed.flatMap(([path, code]) => [
    h("p", {}, h("code", {}, path)),
    codeBlock(code.trimEnd()),
  ]);
  return h(
    "details",
    {},
    h("summary", {}, "Show a solution"),
    ...listings,
    button("Use this solution", () => void use()),
  );
}

class TaskItem {
  readonly element: HTMLElement;
  private readonly verdict = h("div", { className: "verdict", hidden: true });
  private readonly mark = h(
    "strong",
    { className: "mark", hidden: true },
    icon(CircleCheck),
    "Done",
  );

  constructor({ goal, hints }: Lesson["tasks"][number]) {
    const shown = h("div", { className: "hints" });
    const reveal = button(
      "Hint",
      () => {
        shown.append(h("div", {}, ...markdown(hints[shown.childElementCount])));
        reveal.hidden = shown.childElementCount === hints.length;
      },
      { icon: Lightbulb },
    );
    this.element = h(
      "li",
      {},
      ...markdown(goal),
      this.verdict,
      shown,
      h("div", { className: "task-bar" }, reveal, this.mark),
    );
  }

  show(isDone: boolean, shortfall: Shortfall | undefined): void {
    this.mark.hidden = !isDone || shortfall !== undefined;
    this.verdict.hidden = !shortfall;
    if (!shortfall) return;
    const { after, expected, happened, hint } = shortfall;
    const rows = Object.entries({
      After: after.join(" → "),
      Expected: expected,
      Instead: happened,
      Hint: hint,
    });
    this.verdict.replaceChildren(
      ...rows.flatMap(([label, text]) => (text ? h("p", {}, h("b", {}, `${label}: `), text) : [])),
    );
  }
}
