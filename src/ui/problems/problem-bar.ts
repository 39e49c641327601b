import { Check, ChevronUp, CircleX, TriangleAlert } from "lucide";
import type { Problem, Severity } from "../../check/problem";
import { h, icon } from "../dom";

const MAX_LISTED = 200;
const ICONS = { error: CircleX, warning: TriangleAlert };

/** A count of the problems, which opens to list them. */
export class ProblemBar {
  private readonly summary = h("summary", { title: "Problems found without running" }, "Checking…");
  private readonly list = h("ul", { ariaLabel: "Problems" });
  private readonly details = h("details", { className: "problems" }, this.summary, this.list);
  readonly element = h("div", {}, this.details);
  private problems: Problem[] = [];

  constructor(private readonly goTo: (problem: Problem) => void) {
    this.details.ontoggle = () => this.fillList();
  }

  show(problems: Problem[] | undefined): void {
    const isSame = JSON.stringify(problems) === JSON.stringify(this.problems);
    this.problems = problems ?? [];
    const counts = [this.count("error"), this.count("warning")].filter((count) => !!count);
    if (!problems) this.summary.replaceChildren("The check failed. It runs again when you type.");
    else if (counts.length > 0) this.summary.replaceChildren(...counts, icon(ChevronUp));
    else this.summary.replaceChildren(h("span", {}, icon(Check), "No problems"));
    // A row that has the focus must keep it.
    if (!isSame) this.fillList();
  }

  private count(severity: Severity): HTMLElement | undefined {
    const { length } = this.problems.filter((problem) => problem.severity === severity);
    const text = `${length} ${severity}${length === 1 ? "" : "s"}`;
    return length > 0 ? h("span", { className: severity }, icon(ICONS[severity]), text) : undefined;
  }

  private fillList(): void {
    const problems = this.details.open ? this.problems : [];
    this.list.replaceChildren(...problems.slice(0, MAX_LISTED).map((one) => this.row(one)));
    if (problems.length > MAX_LISTED)
      this.list.append(h("li", { className: "more" }, `and ${problems.length - MAX_LISTED} more`));
  }

  private row(problem: Problem): HTMLElement {
    const { file, line, severity, message } = problem;
    const sign = h("span", { className: severity, role: "img", ariaLabel: severity });
    sign.append(icon(ICONS[severity]));
    const parts = [sign, h("span", {}, message), h("small", {}, `${file}:${line}`)];
    return h(
      "li",
      {},
      h("button", { type: "button", onclick: () => this.goTo(problem) }, ...parts),
    );
  }
}
