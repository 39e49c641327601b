import { Disc3, Link, Spline } from "lucide";
import { fromVector, toVector } from "../../view/space";
import type { Hit, WorldView } from "../../view/world-view";
import { bodyOf } from "../../world/devices";
import { labelOf, type Entity } from "../../world/entity";
import type { Fastening } from "../../world/fastenings";
import { rounded, toLocal, toWorld, type Vec3 } from "../../world/geometry";
import type { App } from "../app";
import { byDevice } from "../touch";
import { Lead, pointUnder } from "./lead";
import type { Tool } from "./tool";

const KINDS = {
  weld: { name: "Weld", icon: Link, prompt: "the thing to weld" },
  axis: { name: "Axis", icon: Disc3, prompt: "the thing that turns, where the axle goes in" },
  rope: { name: "Rope", icon: Spline, prompt: "where the rope is tied" },
};

/** Two clicks make a weld, an axis or a rope. The second may be on the ground. */
export class FastenTool implements Tool {
  readonly name;
  readonly icon;
  readonly showsConstraints = true;
  /** With the point that was clicked, in the entity's frame. */
  private first: { entity: Entity; at: Vec3 } | undefined;
  private readonly lead: Lead;

  constructor(
    private readonly type: Fastening["type"],
    private readonly app: App,
    private readonly view: WorldView,
  ) {
    ({ name: this.name, icon: this.icon } = KINDS[type]);
    this.lead = new Lead(view);
  }

  get hint(): string {
    const verb = byDevice("Click", "Tap");
    if (!this.first) return `${verb} ${KINDS[this.type].prompt}`;
    return `${verb} what holds ${labelOf(this.first.entity)}, or the ground${byDevice(" · Esc to cancel", "")}`;
  }

  deactivate(): void {
    this.first = undefined;
    this.lead.hide();
  }

  move(event: PointerEvent): void {
    const { first } = this;
    if (first) this.lead.show(toVector(toWorld(first.at, first.entity)), event);
  }

  release(event: PointerEvent, hit: Hit | undefined, isClick: boolean): void {
    const point = isClick && pointUnder(this.view, event);
    if (!point) return;
    const { first, type } = this;
    const entity = hit?.entity;
    const at = rounded(entity ? toLocal(fromVector(point), entity) : fromVector(point));
    if (!first) {
      this.app.select(entity);
      this.first = entity && { entity, at };
      return;
    }
    const between = entity ? [first.entity.key, entity.key] : [first.entity.key];
    const constraint: Fastening =
      type === "weld"
        ? { type, between }
        : type === "axis"
          ? { type, between, ...axleAt(first.entity, first.at) }
          : { type, between, from: first.at, to: at };
    this.app.simulation.send({ type: "constrain", constraint });
    this.deactivate();
  }
}

/** How near the middle of a face, as a share of its half width, a click counts as the middle. */
const SNAP = 0.35;

/** Square to the face that a point is on. */
function axleAt(entity: Entity, point: Vec3): { at: Vec3; direction: Vec3 } {
  const { size } = bodyOf(entity);
  const shares = point.map((part, axis) => Math.abs(part) / (size[axis] / 2));
  const face = shares.indexOf(Math.max(...shares));
  const each = (part: (axis: number) => number): Vec3 => [part(0), part(1), part(2)];
  return {
    at: each((axis) => (shares[axis] < SNAP ? 0 : point[axis])),
    direction: each((axis) => Number(axis === face)),
  };
}
