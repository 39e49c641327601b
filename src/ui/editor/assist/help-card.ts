import { button, h } from "../../dom";
import type { Help } from "./help";

function prose(text: string, className: string): HTMLElement {
  const parts = text.split("`").map((part, index) => (index % 2 ? h("code", {}, part) : part));
  return h("p", { className }, ...parts);
}

function heading({ title, params, current, result }: Help): HTMLElement {
  const list = params?.flatMap((param, index) => [
    index > 0 && ", ",
    h(index === current ? "mark" : "span", { className: "param" }, param),
  ]);
  return h(
    "p",
    { className: "signature" },
    h("b", {}, title),
    ...(list ? ["(", ...list, ")"] : []),
    result && h("span", {}, list ? ` → ${result}` : `: ${result}`),
  );
}

export function signatureCard(help: Help): HTMLElement {
  return h("div", { className: "help-card", role: "status" }, heading(help));
}

export function helpCard(help: Help, showTopic?: (topic: string) => void): HTMLElement {
  const { doc, cautions, label, realm = "", topic } = help;
  const link =
    topic &&
    showTopic &&
    button("Open in the reference", () => showTopic(topic), { className: "link" });
  return h(
    "div",
    { className: "help-card" },
    heading(help),
    doc && prose(doc, "doc"),
    ...cautions.map((caution) => prose(caution, "caution")),
    h("footer", {}, h("span", { className: realm }, label), link),
  );
}
