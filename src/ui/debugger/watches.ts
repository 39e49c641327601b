import { X } from "lucide";
import type { Answer } from "../../sim/debug/protocol";
import { button, h } from "../dom";
import type { Debugging } from "./debugging";
import { ValueTree } from "./value-tree";

/** Expressions, which are evaluated at each stop in the call that is being looked at. */
export function createWatches(debugging: Debugging): HTMLElement {
  const expressions = new Set<string>();
  const tree = new ValueTree(debugging);
  const list = h("div", { className: "debug-list" });
  const input = h("input", {
    placeholder: "Type an expression",
    ariaLabel: "Expression",
    spellcheck: false,
  });

  const rowFor = (expression: string): HTMLElement => {
    const plain = (text: string, className: string): HTMLElement =>
      h(
        "div",
        { className: "value" },
        h("span", { className: "value-name" }, expression),
        h("span", { className }, text),
      );
    const value = plain(debugging.stop ? " = …" : "", "pending");
    const address = { call: debugging.callIndex, root: { expression }, path: [] };
    const show = (answer: Answer): void =>
      value.replaceWith(
        "error" in answer
          ? plain(`: ${answer.error}`, "failed")
          : tree.row({ ...answer.variable, name: expression }, address),
      );
    if (debugging.stop) debugging.ask({ ...address, skip: 0 }, show);
    const remove = (): void => {
      expressions.delete(expression);
      row.remove();
      input.focus();
    };
    const row = h(
      "div",
      { className: "removable" },
      value,
      button(`Remove ${expression}`, remove, { icon: X, iconOnly: true }),
    );
    return row;
  };

  const showAll = (): void => list.replaceChildren(...[...expressions].map(rowFor));
  const onsubmit = (event: Event): void => {
    event.preventDefault();
    const expression = input.value.trim();
    input.value = "";
    if (!expression || expressions.has(expression)) return;
    expressions.add(expression);
    list.appendChild(rowFor(expression)).scrollIntoView({ block: "nearest" });
  };
  debugging.moved.listen(showAll);
  return h(
    "section",
    { ariaLabel: "Expressions" },
    h("h3", {}, "Expressions"),
    list,
    h("form", { onsubmit }, input),
  );
}
