import { clamp } from "../../world/geometry";
import type { Box, Point } from "./symbols";

const LEAST_ZOOM = 0.03;
const MOST_ZOOM = 6;
/** Fitting makes a small circuit no larger than this many times the page's own text. */
const MOST_FITTED = 1.5;
const SHEET_FONT_SIZE = 11;
const MARGIN = 40;

/** Pans and zooms `content` in `frame`. It keeps everything in view until the user moves it. */
export class Camera {
  private offset: Point = { x: 0, y: 0 };
  private zoom = 1;
  private isFitting = true;
  private extent = { width: 1, height: 1 };

  constructor(
    private readonly frame: SVGSVGElement,
    private readonly content: SVGGElement,
  ) {
    new ResizeObserver(() => this.cover(this.extent)).observe(frame);
  }

  /** Tells it how large the content is now. */
  cover(extent: Pick<Box, "width" | "height">): void {
    this.extent = extent;
    if (this.isFitting) this.fit();
  }

  fit(): void {
    this.isFitting = true;
    const { clientWidth, clientHeight } = this.frame;
    if (clientWidth === 0) return;
    const { width, height } = this.extent;
    const most =
      (MOST_FITTED * parseFloat(getComputedStyle(this.frame).fontSize)) / SHEET_FONT_SIZE;
    const zoom = clamp(Math.min(clientWidth / width, clientHeight / height), LEAST_ZOOM, most);
    this.show({ x: (clientWidth - width * zoom) / 2, y: (clientHeight - height * zoom) / 2 }, zoom);
  }

  /** By pixels of the page. */
  pan(x: number, y: number): void {
    this.isFitting = false;
    this.show({ x: this.offset.x + x, y: this.offset.y + y }, this.zoom);
  }

  /** `about` is a point of the sheet that stays put: by default, the one in the middle. */
  magnify(factor: number, about = this.middle): void {
    const before = this.zoom;
    this.zoom = clamp(before * factor, LEAST_ZOOM, MOST_ZOOM);
    this.pan(about.x * (before - this.zoom), about.y * (before - this.zoom));
  }

  /** Puts a point of the sheet in the middle, near enough to read. */
  visit({ x, y }: Point): void {
    this.zoom = Math.max(this.zoom, 1);
    const { middle } = this;
    this.pan((middle.x - x) * this.zoom, (middle.y - y) * this.zoom);
  }

  /** Pans no further than it takes to bring a point of the sheet into view. */
  reveal({ x, y }: Point): void {
    if (this.isFitting) return;
    const shortfall = (at: number, size: number): number => clamp(at, MARGIN, size - MARGIN) - at;
    this.pan(
      shortfall(this.offset.x + x * this.zoom, this.frame.clientWidth),
      shortfall(this.offset.y + y * this.zoom, this.frame.clientHeight),
    );
  }

  /** The point of the sheet under the pointer. */
  locate({ clientX, clientY }: Pick<MouseEvent, "clientX" | "clientY">): Point {
    const { left, top } = this.frame.getBoundingClientRect();
    return {
      x: (clientX - left - this.offset.x) / this.zoom,
      y: (clientY - top - this.offset.y) / this.zoom,
    };
  }

  private get middle(): Point {
    const { x, y, width, height } = this.frame.getBoundingClientRect();
    return this.locate({ clientX: x + width / 2, clientY: y + height / 2 });
  }

  private show(offset: Point, zoom: number): void {
    Object.assign(this, { offset, zoom });
    this.content.setAttribute("transform", `translate(${offset.x} ${offset.y}) scale(${zoom})`);
  }
}
