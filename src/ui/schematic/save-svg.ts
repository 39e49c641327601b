import { download } from "../dom";
import type { Sheet } from "./sheet";
import { svg } from "./svg";

const SHAPE_STYLES = [
  "fill",
  "stroke",
  "stroke-width",
  "stroke-dasharray",
  "stroke-linecap",
  "stroke-linejoin",
];
const TEXT_STYLES = [
  "fill",
  "font-family",
  "font-size",
  "font-weight",
  "text-anchor",
  "dominant-baseline",
];
const CONTROLS = ".reach, .halo, .spare, .probe, .beam, .beam-caption, .wired .tip";

/** Downloads the sheet as it stands, dark on white, in a file that needs no style sheet. */
export function saveSvg({ element, plan: { width, height } }: Sheet): void {
  const picture = svg(
    "svg",
    { class: "schematic-paper always-light", width, height, viewBox: `0 0 ${width} ${height}` },
    svg("rect", { width, height, fill: "white" }),
    element.cloneNode(true),
  );
  for (const control of picture.querySelectorAll(CONTROLS)) control.remove();
  document.body.append(picture);
  const shapes = [...picture.querySelectorAll("path, circle, text")];
  // All are read before any is written, as each write would have the styles computed again.
  const styles = shapes.map((shape) => {
    const style = getComputedStyle(shape);
    if (style.display === "none") return [["display", "none"]];
    const names = shape.tagName === "text" ? TEXT_STYLES : SHAPE_STYLES;
    return names.map((name) => [name, style.getPropertyValue(name)]);
  });
  picture.remove();
  shapes.forEach((shape, index) => {
    for (const [name, value] of styles[index]) shape.setAttribute(name, value);
  });
  // XML has no way to write most control characters, which a name or a string may hold.
  download(
    "schematic.svg",
    new XMLSerializer().serializeToString(picture).replace(/\p{Cc}/gu, " "),
  );
}
