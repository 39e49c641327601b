import type { App } from "../app";
import { createChatBox } from "../chat/chat-box";
import { chatLineContent, inChannels, isChatLine } from "../chat/chat-lines";
import { h } from "../dom";
import { Tail } from "../panels/tail";

const MOST_LINES = 300;

/** What people say, without the chips' output that surrounds it in the console. */
export function createChat(app: App): HTMLElement {
  const { simulation, room } = app;
  const lines = h("ol", { ariaLabel: "Messages", tabIndex: 0 });
  const tail = new Tail(lines, MOST_LINES);
  simulation.logged.listen((logged) => {
    const said = logged.filter(isChatLine);
    if (said.length === 0 || room.status === "none") return;
    tail.add(
      said.map((line) => inChannels(app, line, h("li", {}, ...chatLineContent(app, line, " ")))),
    );
  });
  let { code } = room;
  room.changed.listen(() => {
    if (room.code !== code) lines.replaceChildren();
    code = room.code;
  });
  return h("div", { className: "talk" }, lines, createChatBox(app, "Message to the room", lines));
}
