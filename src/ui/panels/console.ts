import { Eraser } from "lucide";
import type { Failure } from "../../chip/failure";
import type { Span } from "../../chip/host";
import { reachesOwner, type LogLine, type Origin } from "../../sim/messages";
import { MAX_LINES } from "../../sim/replay/digest";
import type { App } from "../app";
import { createChatBox } from "../chat/chat-box";
import { chatLineContent, inChannels } from "../chat/chat-lines";
import { button, h } from "../dom";
import { Tail } from "./tail";

const MAX_LINE_LENGTH = 5000;

export function createConsolePanel(app: App): HTMLElement {
  const log = h("div", { className: "log", role: "log", ariaLabel: "Console", tabIndex: 0 });
  let waiting: LogLine[] = [];

  const tail = new Tail(log, MAX_LINES);

  const flush = (): void => tail.add(waiting.splice(0).map((line) => renderLine(app, line)));
  app.simulation.logged.listen((lines) => {
    if (waiting.length === 0) requestAnimationFrame(flush);
    waiting = waiting
      .concat(app.room.status === "none" ? lines : lines.filter(isForMember))
      .slice(-MAX_LINES);
  });
  app.worldOpened.listen(() => log.replaceChildren());
  app.simulation.rewound.listen((_tick, lines) => {
    log.replaceChildren();
    waiting = [...lines];
    flush();
  });
  app.aboutToRun.listen(() => {
    for (const line of log.children) line.classList.add("earlier");
    tail.isFollowing = true;
  });

  const clear = button("Clear the console", () => log.replaceChildren(), {
    icon: Eraser,
    iconOnly: true,
  });
  const box = createChatBox(app, "Chat", log, clear);
  // A room has a chat of its own.
  app.room.changed.listen(() => box.classList.toggle("elsewhere", app.room.status !== "none"));
  return h("section", { className: "panel" }, log, box);
}

/** In a room, as in the game, other players' chips do not print to one's console. */
function isForMember(line: LogLine): boolean {
  return reachesOwner(line) || "isForViewer" in line;
}

function renderLine(app: App, line: LogLine): HTMLElement {
  const row = (className: string, ...content: (Node | string)[]): HTMLElement => {
    const element = h("div", { className: `line ${className}` }, h("div", {}, ...content));
    if ("origin" in line) labelOrigin(element, line.origin);
    return element;
  };
  switch (line.kind) {
    case "print":
      return row(
        reachesOwner(line) ? line.origin.realm : "client elsewhere",
        ...line.spans.map(renderSpan),
      );
    case "error":
      return row("error", ...renderFailure(app, line.failure));
    case "hint":
      return row("advice", renderHint(line.text));
    case "unsupported":
      return row("notice", `${line.name} is not simulated.`);
    case "chat":
    case "whisper":
    case "system":
      return inChannels(app, line, row("said", ...chatLineContent(app, line, ": ")));
    case "notice":
    case "refusal":
      return row(line.kind, line.text);
  }
}

/** The style sheet shows it, so that it is not copied along with the text. */
function labelOrigin(element: HTMLElement, { chip, player, owner }: Origin): void {
  element.dataset.origin = player === undefined ? "server" : `client ${player}`;
  const place = player === undefined ? "the server" : `Player ${player}'s client`;
  const aside = (player ?? owner) === owner ? "" : ". In the game, the owner would not see this";
  element.title = `From ${chip}, on ${place}${aside}`;
}

const renderHint = (text: string): HTMLElement =>
  h("div", { className: "hint-line" }, h("b", {}, "Hint: "), text);

const shorten = (text: string): string =>
  text.length > MAX_LINE_LENGTH ? `${text.slice(0, MAX_LINE_LENGTH)}…` : text;

function renderSpan({ text, color }: Span): HTMLElement {
  const span = h("span", { className: color ? "inked" : "" }, shorten(text));
  if (color) span.style.setProperty("--ink", `rgb(${color.slice(0, 3).join()})`);
  return span;
}

function renderFailure(
  app: App,
  { file, line, message, traceback, hint }: Failure,
): (Node | string)[] {
  const link = (path: string, number: number): HTMLElement =>
    button(`${path}:${number}`, () => app.lineRequested.emit(path, number), { className: "link" });
  const calls = traceback.map((call) => {
    const [, path, number, rest] = /^(.*?):(\d+)(:.*)$/s.exec(call) ?? [];
    return app.workspace.files.has(path)
      ? h("li", {}, link(path, Number(number)), rest)
      : h("li", {}, call);
  });
  const details = h("details", {}, h("summary", {}, "Traceback"), h("ol", {}, ...calls));
  return [
    link(file, line),
    `: ${shorten(message)}`,
    ...(hint ? [renderHint(hint)] : []),
    ...(calls.length > 0 ? [details] : []),
  ];
}
