import { Move } from "lucide";
import { Box3, Matrix4, Plane, Vector3 } from "three";
import { fromVector, toQuaternion, toVector } from "../../view/space";
import type { Hit, WorldView } from "../../view/world-view";
import { bodyOf } from "../../world/devices";
import { isSeat } from "../../world/devices/prop";
import type { Entity } from "../../world/entity";
import type { App } from "../app";
import { CLICK_TOLERANCE, distanceBetween, type Tool } from "./tool";

const MAX_REACH = 2500;
/** Boxes that overlap by less than this merely touch. */
const CONTACT = 1;

interface Drag {
  entity: Entity;
  start: PointerEvent;
  hasBegun: boolean;
  /** The point that was grabbed, which follows the pointer. */
  grip: Vector3;
  /** From the grip to the entity's centre, before it is set on top of anything. */
  offset: Vector3;
}

function boundsOf(entity: Entity, centre = toVector(entity.pos)): Box3 {
  const placement = new Matrix4().compose(centre, toQuaternion(entity.ang), new Vector3(1, 1, 1));
  return new Box3()
    .setFromCenterAndSize(new Vector3(), toVector(bodyOf(entity).size))
    .applyMatrix4(placement);
}

/** Selects, presses buttons, and drags things across the ground and onto one another. */
export class MoveTool implements Tool {
  readonly name = "Move";
  readonly icon = Move;
  private drag: Drag | undefined;

  constructor(
    private readonly app: App,
    private readonly view: WorldView,
  ) {}

  get hint(): string {
    if (this.drag?.hasBegun) return "Hold Shift to lift";
    if (this.app.selected) return "Drag to move · E use · F freeze · Delete · WASD walk";
    return "Drag to orbit · Click to select · WASD to walk";
  }

  get holdsPointer(): boolean {
    return this.drag !== undefined;
  }

  deactivate(): void {
    if (this.drag?.hasBegun) {
      const { key } = this.drag.entity;
      this.app.simulation.send(
        { type: "grab", key, isHeld: false },
        { type: "place", key, pose: {} },
      );
    }
    this.drag = undefined;
  }

  press(event: PointerEvent, hit: Hit | undefined): void {
    if (!hit || hit.entity.type === "player") return;
    const { entity, point } = hit;
    const centre = toVector(entity.pos);
    // What rests on something comes down to the ground when dragged off it. What floats, floats.
    const isSupported = this.lift(entity, centre.clone().setZ(centre.z - 3 * CONTACT)) > 0;
    if (isSupported) centre.z -= boundsOf(entity).min.z;
    this.drag = { entity, start: event, hasBegun: false, grip: point, offset: centre.sub(point) };
  }

  move(event: PointerEvent): void {
    const { drag, view, app } = this;
    if (!drag || (!drag.hasBegun && distanceBetween(event, drag.start) < CLICK_TOLERANCE)) return;
    if (!drag.hasBegun) {
      app.select(drag.entity);
      app.simulation.send({ type: "grab", key: drag.entity.key, isHeld: true });
    }
    drag.hasBegun = true;

    const facing = view.camera.position.clone().sub(drag.grip).setZ(0).normalize();
    const plane = new Plane().setFromNormalAndCoplanarPoint(
      event.shiftKey ? facing : new Vector3(0, 0, 1),
      drag.grip,
    );
    const point = view.rayAt(event).intersectPlane(plane, new Vector3());
    if (!point || point.distanceTo(view.camera.position) > MAX_REACH) return;
    if (event.shiftKey) drag.grip.z = point.z;
    else drag.grip.copy(point);

    const centre = drag.grip.clone().add(drag.offset);
    centre.z += this.lift(drag.entity, centre);
    app.simulation.send({
      type: "place",
      key: drag.entity.key,
      pose: { pos: fromVector(centre) },
      isHeld: true,
    });
  }

  release(_event: PointerEvent, hit: Hit | undefined, isClick: boolean): void {
    const wasDragging = this.drag?.hasBegun;
    this.deactivate();
    if (!isClick || wasDragging) return;
    const entity = hit?.entity;
    // The first click on a screen is only to select it, unless its chip is selected.
    const isUsed =
      entity?.type === "button" ||
      entity?.type === "hud" ||
      (entity !== undefined && isSeat(entity) && entity === this.app.selected) ||
      (entity?.type === "screen" && isSelected(this.app, entity));
    if (isUsed) this.app.use(entity);
    this.app.select(entity);
  }

  /** How far the entity must rise from `centre` to be clear of the ground and of other things. */
  private lift(entity: Entity, centre: Vector3): number {
    const bounds = boundsOf(entity, centre);
    const obstacles = [...this.app.simulation.entities.values()]
      .filter((other) => other !== entity && other.type !== "player" && !other.isGhost)
      .map((other) => boundsOf(other))
      .sort((a, b) => a.min.z - b.min.z);
    const bottom = bounds.min.z;
    const raiseTo = (height: number): unknown =>
      bounds.translate(new Vector3(0, 0, height - bounds.min.z));
    raiseTo(Math.max(bottom, 0));
    for (const obstacle of obstacles) {
      if (obstacle.intersectsBox(bounds.clone().expandByScalar(-CONTACT))) raiseTo(obstacle.max.z);
    }
    return bounds.min.z - bottom;
  }
}

function isSelected({ selected }: App, screen: Entity): boolean {
  return selected !== undefined && (selected === screen || selected.key === screen.settings.link);
}
