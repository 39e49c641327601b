import { Move } from "lucide";
import { Box3, Matrix4, Plane, Vector3 } from "three";
import type { Command } from "../../sim/messages";
import { fromVector, toQuaternion, toVector } from "../../view/space";
import type { Hit, WorldView } from "../../view/world-view";
import { bodyOf } from "../../world/devices";
import { isSeat } from "../../world/devices/prop";
import type { Entity } from "../../world/entity";
import type { App } from "../app";
import { byDevice, hasStrayed, isFinger } from "../touch";
import { loadOf } from "./carry";
import { SelectionBox } from "./selection-box";
import type { Tool } from "./tool";

const MAX_REACH = 2500;
/** A finger that rests this long on a thing adds it to the selection, as Shift does. */
const HOLD_MILLISECONDS = 600;
/** Boxes that overlap by less than this merely touch. */
const CONTACT = 1;

interface Drag {
  /** One of each contraption, where it started. */
  handles: { key: string; start: Vector3 }[];
  carried: Set<Entity>;
  /** Of all that is carried, where it started. */
  bounds: Box3[];
  /** The point that was grabbed, which follows the pointer. */
  grip: Vector3;
  /** The grip, less this, is how far things have come before they are set on top of anything. */
  origin: Vector3;
}

function boundsOf(entity: Entity): Box3 {
  const centre = toVector(entity.pos);
  const placement = new Matrix4().compose(centre, toQuaternion(entity.ang), new Vector3(1, 1, 1));
  return new Box3()
    .setFromCenterAndSize(new Vector3(), toVector(bodyOf(entity).size))
    .applyMatrix4(placement);
}

/** Selects, presses buttons, and drags things across the ground and onto one another. */
export class MoveTool implements Tool {
  readonly name = "Move";
  readonly icon = Move;
  private pressed: { event: PointerEvent; hit: Hit } | undefined;
  private drag: Drag | undefined;
  private box: SelectionBox | undefined;

  constructor(
    private readonly app: App,
    private readonly view: WorldView,
  ) {}

  get hint(): string {
    const { selection, simulation } = this.app;
    const count = selection.length;
    if (this.drag) return byDevice("Hold Shift to lift", "Drag it onto something to stack it");
    if (count > 0 && !selection.some((entity) => simulation.mayChange(entity)))
      return `This is someone else’s${byDevice(" · E use", "")}`;
    if (count > 1)
      return `${count} selected · Drag to move${byDevice(" · F freeze · Ctrl+D duplicate · Delete", "")}`;
    if (count > 0)
      return byDevice(
        "Drag to move · E use · F freeze · Ctrl+D duplicate · Shift-click for more",
        "Drag to move · Hold another to select it too",
      );
    return byDevice(
      "Drag to orbit · Click or Shift-drag to select · Q to spawn · WASD to walk",
      "Drag to orbit · Two fingers zoom and pan · Tap to select",
    );
  }

  get holdsPointer(): boolean {
    return this.pressed !== undefined || this.box !== undefined;
  }

  deactivate(): void {
    const releases = this.drag?.handles.flatMap(({ key }): Command[] => [
      { type: "grab", key, isHeld: false },
      { type: "place", key, pose: {} },
    ]);
    if (releases) this.app.simulation.send(...releases);
    this.box?.remove();
    this.pressed = this.drag = this.box = undefined;
  }

  interrupt(): void {
    this.deactivate();
  }

  press(event: PointerEvent, hit: Hit | undefined): void {
    if (hit && hit.entity.type !== "player") this.pressed = { event, hit };
    else if (isAdding(event)) this.box = new SelectionBox(this.view, event);
  }

  move(event: PointerEvent): void {
    const { pressed, view } = this;
    this.box?.stretchTo(event);
    if (!pressed || (!this.drag && !hasStrayed(pressed.event, event))) return;
    if (!this.app.simulation.mayChange(pressed.hit.entity)) return;
    const drag = (this.drag ??= this.pickUp(pressed.hit));

    const facing = view.camera.position.clone().sub(drag.grip).setZ(0).normalize();
    const plane = new Plane().setFromNormalAndCoplanarPoint(
      event.shiftKey ? facing : new Vector3(0, 0, 1),
      drag.grip,
    );
    const point = view.rayAt(event).intersectPlane(plane, new Vector3());
    if (!point || point.distanceTo(view.camera.position) > MAX_REACH) return;
    if (event.shiftKey) drag.grip.z = point.z;
    else drag.grip.copy(point);

    const shift = drag.grip.clone().sub(drag.origin);
    shift.z += this.lift(drag, shift);
    this.app.simulation.send(
      ...drag.handles.map(({ key, start }): Command => {
        const pose = { pos: fromVector(start.clone().add(shift)) };
        return { type: "place", key, pose, isHeld: true };
      }),
    );
  }

  release(event: PointerEvent, hit: Hit | undefined, isClick: boolean): void {
    const { app, drag, pressed } = this;
    const boxed = this.box?.enclosed(app.simulation.entities);
    this.deactivate();
    if (boxed)
      return app.selectKeys([...new Set([...app.selection, ...boxed])].map(({ key }) => key));
    if (!isClick || drag) return;
    const entity = hit?.entity;
    const isLong = pressed !== undefined && isHeld(pressed.event, event);
    if (entity && (isAdding(event) || isLong)) return app.toggleSelected(entity);
    // The first click on a screen is only to select it, unless its chip is selected.
    const isUsed =
      entity?.type === "button" ||
      entity?.type === "hud" ||
      (entity?.type === "keyboard" && entity === app.selected) ||
      (entity !== undefined && isSeat(entity) && entity === app.selected) ||
      (entity?.type === "screen" && isSelected(app, entity));
    if (isUsed) app.use(entity);
    app.select(entity);
  }

  /** Takes hold of the selection, or if the entity is not in that, of the entity. */
  private pickUp({ entity, point }: Hit): Drag {
    const { app } = this;
    if (!app.selection.includes(entity)) app.select(entity);
    const { carried, handles: held } = loadOf(app);
    const handles = held.map(({ key, pos }) => ({ key, start: toVector(pos) }));
    const bounds = [...carried].map(boundsOf);
    const drag = { handles, carried, bounds, grip: point.clone(), origin: point.clone() };
    // What rests on something comes down to the ground when dragged off it. What floats, floats.
    if (this.lift(drag, new Vector3(0, 0, -3 * CONTACT)) > 0)
      drag.origin.z += unionOf(bounds).min.z;
    app.simulation.send(
      ...handles.map(({ key }) => ({ type: "grab", key, isHeld: true }) as const),
    );
    return drag;
  }

  /** How far the load must rise, once shifted, to be clear of the ground and of other things. */
  private lift({ carried, bounds }: Drag, shift: Vector3): number {
    const boxes = bounds.map((box) => box.clone().translate(shift));
    const whole = unionOf(boxes);
    const obstacles = [...this.app.simulation.entities.values()]
      .filter((other) => !carried.has(other) && other.type !== "player" && !other.isGhost)
      .map(boundsOf)
      .sort((a, b) => a.min.z - b.min.z);
    let rise = Math.max(-whole.min.z, 0);
    for (const obstacle of obstacles) {
      const core = obstacle
        .clone()
        .expandByScalar(-CONTACT)
        .translate(new Vector3(0, 0, -rise));
      const touched = core.intersectsBox(whole)
        ? boxes.filter((box) => core.intersectsBox(box))
        : [];
      if (touched.length > 0) rise = obstacle.max.z - unionOf(touched).min.z;
    }
    return rise;
  }
}

const isAdding = (event: PointerEvent): boolean => event.shiftKey || event.ctrlKey || event.metaKey;

const isHeld = (press: PointerEvent, now: PointerEvent): boolean =>
  isFinger(press) && now.timeStamp - press.timeStamp > HOLD_MILLISECONDS;

const unionOf = (boxes: Box3[]): Box3 => boxes.reduce((all, box) => all.union(box), new Box3());

function isSelected({ selected }: App, screen: Entity): boolean {
  return selected !== undefined && (selected === screen || selected.key === screen.settings.link);
}
