import type { ChatChannel } from "../../sim/messages";
import type { App } from "../app";
import { h } from "../dom";
import { Completer } from "./completer";

const REMEMBERED_LINES = 100;

const CHANNELS: Record<ChatChannel, { label: string; placeholder: string }> = {
  world: { label: "World", placeholder: "Say something, or try !lua 2 + 2" },
  whispers: { label: "Whispers", placeholder: "/w NAME TEXT" },
  mentions: { label: "Mentions", placeholder: "Lines that name you show here" },
};

/** `lines` shows everything, or only the channel that is chosen here. */
export function createChatBox(
  app: App,
  label: string,
  lines: HTMLElement,
  ...buttons: HTMLElement[]
): HTMLElement {
  const { simulation, talk } = app;
  const input = h("input", {
    placeholder: CHANNELS.world.placeholder,
    ariaLabel: label,
    autocomplete: "off",
    onfocus: () => {
      input.maxLength = talk.maxLength;
      simulation.act({ type: "typing", isTyping: true });
    },
    onblur: () => simulation.act({ type: "typing", isTyping: false }),
  });
  const options = Object.entries(CHANNELS).map(([value, { label }]) => new Option(label, value));
  const picker = h("select", { ariaLabel: "Channel" }, ...options);
  const channel = (): ChatChannel => picker.value as ChatChannel;
  picker.onchange = () => {
    lines.dataset.shows = channel();
    lines.scrollTop = lines.scrollHeight;
    input.placeholder = CHANNELS[channel()].placeholder;
  };
  const completer = new Completer(app, input);
  const remember = recallWithArrows(input);
  const onsubmit = (event: Event): void => {
    event.preventDefault();
    if (input.value.trim()) talk.say(input.value, channel());
    remember(input.value);
    input.value = "";
    completer.close();
  };
  return h("form", { className: "chat", onsubmit }, completer.element, picker, input, ...buttons);
}

/** Up and Down go through the lines that are given to the returned function. */
function recallWithArrows(input: HTMLInputElement): (line: string) => void {
  let earlier: string[] = [];
  let position = 0;
  let unsent = "";
  input.addEventListener("keydown", (event) => {
    const next = position + ({ ArrowUp: -1, ArrowDown: 1 }[event.key] ?? NaN);
    if (!(next >= 0 && next <= earlier.length)) return;
    event.preventDefault();
    if (position === earlier.length) unsent = input.value;
    position = next;
    input.value = earlier[position] ?? unsent;
  });
  return (line) => {
    if (line.trim())
      earlier = [...earlier.filter((other) => other !== line), line].slice(-REMEMBERED_LINES);
    position = earlier.length;
  };
}
