import { TEACHER } from "../../room/protocol";
import type { App } from "../app";
import { h } from "../dom";
import { createChatBox } from "../panels/chat-box";
import { Tail } from "../panels/tail";

const MOST_LINES = 300;

/** What people say, without the chips' output that surrounds it in the console. */
export function createChat({ simulation, room }: App): HTMLElement {
  const lines = h("ol", { ariaLabel: "Messages", tabIndex: 0 });
  const tail = new Tail(lines, MOST_LINES);
  simulation.logged.listen((logged) => {
    const said = logged.filter((line) => line.kind === "chat");
    if (said.length === 0 || room.status === "none") return;
    tail.add(
      said.map(({ speaker, from, text }) => {
        const className = speaker === TEACHER ? "teacher" : "";
        return h("li", {}, h("b", { className }, from), " ", h("bdi", {}, text));
      }),
    );
  });
  let { code } = room;
  room.changed.listen(() => {
    if (room.code !== code) lines.replaceChildren();
    code = room.code;
  });
  return h("div", { className: "talk" }, lines, createChatBox(simulation, "Message to the room"));
}
