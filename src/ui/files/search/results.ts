import { Replace } from "lucide";
import { folderOf, nameOf } from "../../../chip/paths";
import { button, h } from "../../dom";
import type { Match } from "./search";

interface Actions {
  visit: (path: string, match: Match) => void;
  replace: (path: string, match: Match) => void;
}

function matchRow(
  path: string,
  match: Match,
  showsReplacement: boolean,
  actions: Actions,
): HTMLElement {
  const [before, found, after] = match.preview;
  const preview = h(
    "button",
    {
      className: "excerpt",
      title: `${path}:${match.line}`,
      onclick: () => actions.visit(path, match),
    },
    h("small", {}, String(match.line)),
    before,
    h(showsReplacement ? "del" : "mark", {}, found),
    showsReplacement && h("ins", {}, match.replacement),
    after,
  );
  const replace = button(`Replace at ${path}:${match.line}`, () => actions.replace(path, match), {
    icon: Replace,
    iconOnly: true,
  });
  return h("div", { className: "match" }, preview, replace);
}

/** A group for each file, which can be folded. */
export function resultGroups(
  listed: ReadonlyMap<string, Match[]>,
  showsReplacement: boolean,
  actions: Actions,
): HTMLElement[] {
  return [...listed].map(([path, matches]) =>
    h(
      "details",
      { open: true },
      h("summary", { title: path }, nameOf(path), h("small", {}, folderOf(path))),
      ...matches.map((match) => matchRow(path, match, showsReplacement, actions)),
    ),
  );
}

/** Up and Down go from match to match, past their Replace buttons. */
export function stepThroughResults(event: KeyboardEvent, results: HTMLElement): void {
  if (event.key !== "ArrowDown" && event.key !== "ArrowUp") return;
  event.preventDefault();
  const stops = [...results.querySelectorAll<HTMLElement>("summary, [open] .excerpt")];
  const row = (event.target as Element).closest("summary, .match");
  const at = stops.findIndex((stop) => row?.contains(stop));
  stops[at + (event.key === "ArrowDown" ? 1 : -1)]?.focus();
}
