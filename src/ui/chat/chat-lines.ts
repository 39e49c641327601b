import { mentions } from "../../chat/words";
import { TEACHER } from "../../room/protocol";
import type { ChatChannel, LogLine } from "../../sim/messages";
import type { App } from "../app";
import { h } from "../dom";

type ChatLine = Extract<LogLine, { kind: "chat" | "whisper" | "system" }>;

export const isChatLine = (line: LogLine): line is ChatLine =>
  line.kind === "chat" || line.kind === "whisper" || line.kind === "system";

/** Who speaks, then `separator`, and what they say. */
export function chatLineContent(
  { simulation }: App,
  line: ChatLine,
  separator: string,
): (Node | string)[] {
  const text = h("bdi", {}, line.text);
  if (line.kind === "system") return [text];
  const { speaker, from } = line;
  if (line.kind === "whisper")
    return [h("b", {}, `${from} whispers to ${line.to}`), separator, text];
  const asker =
    line.isBot && simulation.isShared ? simulation.entities.get(speaker)?.name : undefined;
  const isTeacher = simulation.isShared && speaker === TEACHER;
  const className = line.isBot ? "bot" : isTeacher ? "teacher" : "";
  return [h("b", { className }, asker ? `${from}, for ${asker}` : from), separator, text];
}

/** Marks a line's element, so that the style sheet can tint it and show it in its channel. */
export function inChannels({ simulation }: App, line: ChatLine, element: HTMLElement): HTMLElement {
  const { viewer, entities } = simulation;
  const name = entities.get(viewer)?.name;
  let channel: ChatChannel = line.kind === "system" ? line.channel : "whispers";
  if (line.kind === "chat")
    channel = name && line.speaker !== viewer && mentions(line.text, name) ? "mentions" : "world";
  element.dataset.channel = channel;
  element.classList.toggle("system", line.kind === "system");
  return element;
}
