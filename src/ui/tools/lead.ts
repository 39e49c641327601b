import { BufferGeometry, Line, LineDashedMaterial, Plane, Vector3 } from "three";
import type { WorldView } from "../../view/world-view";

const GROUND = new Plane(new Vector3(0, 0, 1));

/** The point of a thing, or else of the ground, that is under the pointer. */
export function pointUnder(view: WorldView, event: PointerEvent): Vector3 | undefined {
  const ray = view.rayAt(event);
  return view.pick(ray)?.point ?? ray.intersectPlane(GROUND, new Vector3()) ?? undefined;
}

/** A dashed line from a tool's first click to the pointer. */
export class Lead {
  private readonly line = new Line(
    new BufferGeometry(),
    new LineDashedMaterial({ color: "#1d2433", dashSize: 4, gapSize: 3, depthTest: false }),
  );

  constructor(private readonly view: WorldView) {
    view.scene.add(Object.assign(this.line, { visible: false, frustumCulled: false }));
  }

  show(start: Vector3, event: PointerEvent): void {
    const end = pointUnder(this.view, event);
    if (!end) return;
    this.line.geometry.setFromPoints([start, end]);
    this.line.computeLineDistances().visible = true;
  }

  hide(): void {
    this.line.visible = false;
  }
}
