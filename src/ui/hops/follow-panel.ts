import "../styles/follow.css";
import { ChevronLeft, ChevronRight, FastForward, Footprints, Play } from "lucide";
import type { App } from "../app";
import { button, h, setText } from "../dom";
import { describeHop, type FollowedHop } from "./wave";

const AUTO_PLAY_INTERVAL = 1000;
const DEEPEST_INDENT = 6;
const KEY_STEPS: Partial<Record<string, number>> = {
  ArrowDown: 1,
  ArrowRight: 1,
  ArrowUp: -1,
  ArrowLeft: -1,
  Home: -Infinity,
  End: Infinity,
};

/** Lists the hops of a change in words, and steps through them. */
export function createFollowPanel({ hops, simulation }: App): HTMLElement {
  let autoPlay: ReturnType<typeof setInterval> | undefined;
  const isAtEnd = (): boolean => hops.index >= hops.list.length - 1;
  const stopPlaying = (): void => {
    clearInterval(autoPlay);
    autoPlay = undefined;
  };
  const goTo = (index: number): void => {
    stopPlaying();
    hops.goTo(index);
  };
  const togglePlaying = (): void => {
    if (autoPlay !== undefined) return goTo(hops.index);
    autoPlay = setInterval(() => hops.goTo(hops.index + 1), AUTO_PLAY_INTERVAL);
    hops.goTo(isAtEnd() ? 0 : hops.index);
  };

  const back = button("Back", () => goTo(hops.index - 1), { icon: ChevronLeft });
  const next = button("Next", () => goTo(hops.index + 1), { icon: ChevronRight });
  const auto = button("Auto", togglePlaying, { icon: Play, title: "Go on by a hop each second" });
  const resume = button("Resume", () => simulation.pace.play(), {
    icon: FastForward,
    title: "Let the world play on, until the next change",
  });
  const controls = h("div", { className: "follow-controls" }, back, next, auto, resume);
  const status = h("p", { role: "status" });
  const start = button("Follow a change", () => hops.turn(true), {
    icon: Footprints,
    className: "primary",
  });
  const list = h("ol", { tabIndex: 0, ariaLabel: "Hops" });
  list.onkeydown = (event) => {
    const step = KEY_STEPS[event.key];
    if (step === undefined) return;
    event.preventDefault();
    goTo(hops.index + step);
  };

  const rowFor = (hop: FollowedHop, index: number): HTMLElement => {
    const row = h("li", { onclick: () => goTo(index) }, describeHop(simulation.entities, hop));
    row.style.setProperty("--depth", String(Math.min(hop.depth, DEEPEST_INDENT)));
    return row;
  };
  let listed: readonly FollowedHop[] = [];
  const refresh = (): void => {
    const { current, index } = hops;
    if (listed !== hops.list) list.replaceChildren(...hops.list.map(rowFor));
    listed = hops.list;
    if (isAtEnd()) stopPlaying();
    controls.hidden = list.hidden = !current;
    start.hidden = hops.isOn;
    // Not `disabled`, which would take the focus away at either end.
    back.ariaDisabled = String(index === 0);
    next.ariaDisabled = String(isAtEnd());
    auto.ariaPressed = String(autoPlay !== undefined);
    setText(status, statusOf(hops));

    const [marked, row] = [list.querySelector("[aria-current]"), list.children.item(index)];
    if (marked === row) return;
    marked?.removeAttribute("aria-current");
    row?.setAttribute("aria-current", "step");
    row?.scrollIntoView({ block: "nearest" });
  };
  hops.changed.listen(refresh);
  refresh();
  const properties = { className: "panel follow", ariaLabel: "Follow" };
  return h("section", properties, controls, status, start, list);
}

function statusOf({ isOn, current, index, list, isFull }: App["hops"]): string {
  if (!isOn) return "Watch one change travel through the gates, a wire at a time.";
  if (!current) return "Change an input. The world pauses as soon as a value travels.";
  return `Hop ${index + 1} of ${isFull ? "the first " : ""}${list.length}, in tick ${current.tick}`;
}
