import { createElement, type IconNode } from "lucide";

type Child = Node | string | false | undefined;

/** Makes an element. Strings become text, never markup. */
export function h<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  properties: Partial<Omit<HTMLElementTagNameMap[Tag], "innerHTML" | "outerHTML">> = {},
  ...children: Child[]
): HTMLElementTagNameMap[Tag] {
  const element = Object.assign(document.createElement(tag), properties);
  element.append(...children.filter((child) => child !== false && child !== undefined));
  return element;
}

export function icon(node: IconNode): SVGElement {
  return createElement(node, { class: "icon", "aria-hidden": "true" });
}

export function button(
  label: string,
  onclick: (event: MouseEvent) => void,
  look: { icon?: IconNode; iconOnly?: boolean; className?: string; title?: string } = {},
): HTMLButtonElement {
  const { iconOnly, className = "", title = iconOnly ? label : "" } = look;
  const properties = { type: "button", onclick, className, title, ariaLabel: label } as const;
  return h("button", properties, look.icon && icon(look.icon), !iconOnly && h("span", {}, label));
}

/** Adds words to a button that are no part of its name, such as a count or a key. */
export function withAside(element: HTMLButtonElement, aside: HTMLElement): HTMLButtonElement {
  element.append(Object.assign(aside, { ariaHidden: "true" }));
  // Its own text then names it. A label would have to hold all that can be seen.
  return Object.assign(element, { ariaLabel: null });
}

/** Leaves the element alone when it already says so, which keeps selections and screen readers calm. */
export function setText(element: HTMLElement, text: string): void {
  if (element.textContent !== text) element.textContent = text;
}

export function download(name: string, content: BlobPart): void {
  const href = URL.createObjectURL(new Blob([content]));
  h("a", { href, download: name }).click();
  URL.revokeObjectURL(href);
}
