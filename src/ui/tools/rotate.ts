import { Rotate3d } from "lucide";
import { Object3D } from "three";
import { TransformControls } from "three/addons/controls/TransformControls.js";
import { poseOf, setPose } from "../../view/space";
import type { Hit, WorldView } from "../../view/world-view";
import { RADIANS } from "../../world/geometry";
import { clearance } from "../../world/placement";
import type { App } from "../app";
import { byDevice } from "../touch";
import type { Tool } from "./tool";

const SNAP = 5 * RADIANS;

/** Rings around the selected entity, to turn it by. */
export class RotateTool implements Tool {
  readonly name = "Rotate";
  readonly icon = Rotate3d;
  private readonly handle = new Object3D();
  private readonly rings: TransformControls;

  constructor(
    private readonly app: App,
    view: WorldView,
  ) {
    this.rings = new TransformControls(view.camera, view.canvas);
    Object.assign(this.rings, { enabled: false, mode: "rotate", rotationSnap: SNAP, size: 1.1 });
    this.rings.addEventListener("objectChange", () => this.turn(true));
    this.rings.addEventListener("mouseUp", () => this.turn(false));
    view.scene.add(this.handle, this.rings.getHelper());
  }

  get hint(): string {
    return this.app.selected
      ? "Drag a ring to turn it"
      : `${byDevice("Click", "Tap")} something to turn it`;
  }

  get holdsPointer(): boolean {
    return this.rings.axis !== null;
  }

  deactivate(): void {
    this.rings.detach().enabled = false;
  }

  update(): void {
    const { selected, simulation } = this.app;
    if (!selected || selected.type === "player" || !simulation.mayChange(selected))
      return this.deactivate();
    if (!this.rings.dragging) setPose(this.handle, selected);
    if (!this.rings.object) this.rings.attach(this.handle).enabled = true;
  }

  release(_event: PointerEvent, hit: Hit | undefined, isClick: boolean): void {
    if (isClick) this.app.select(hit?.entity);
  }

  private turn(isHeld: boolean): void {
    const { selected, simulation } = this.app;
    if (!selected) return;
    const { pos, ang } = poseOf(this.handle);
    const aboveGround = [pos[0], pos[1], Math.max(pos[2], clearance(selected, ang))] as const;
    simulation.send({ type: "place", key: selected.key, pose: { pos: aboveGround, ang }, isHeld });
  }
}
