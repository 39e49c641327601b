import { MAX_CHAT_LENGTH } from "../../room/limits";
import { h } from "../dom";
import type { Simulation } from "../simulation";

const MAX_LENGTH_ALONE = 512;

export function createChatBox(
  simulation: Simulation,
  label: string,
  ...buttons: HTMLElement[]
): HTMLElement {
  const input = h("input", {
    placeholder: "Say something in chat",
    ariaLabel: label,
    autocomplete: "off",
    onfocus: () => {
      input.maxLength = simulation.isShared ? MAX_CHAT_LENGTH : MAX_LENGTH_ALONE;
      simulation.act({ type: "typing", isTyping: true });
    },
    onblur: () => simulation.act({ type: "typing", isTyping: false }),
  });
  const onsubmit = (event: Event): void => {
    event.preventDefault();
    if (input.value.trim()) simulation.act({ type: "say", text: input.value });
    input.value = "";
  };
  return h("form", { className: "chat", onsubmit }, input, ...buttons);
}
