import { CylinderGeometry, Group, Mesh, MeshBasicMaterial, SphereGeometry, Vector3 } from "three";
import { Highlight } from "../../view/highlight";
import { toVector } from "../../view/space";
import type { Entity } from "../../world/entity";
import type { Fastening } from "../../world/fastenings";
import { add, normalize, scale, toWorld, ZERO, type Vec3 } from "../../world/geometry";
import type { Simulation } from "../simulation/simulation";

const SELECTION_COLORS = { loose: "#ff9f1c", frozen: "#2f9bff" };
/** Each set of brackets costs 24 draw calls. */
const MAX_BRACKETS = 100;
const MAX_RODS = 200;
const HALF_AXLE = 16;

const INK = new MeshBasicMaterial({
  color: "#e040c8",
  depthTest: false,
  transparent: true,
  toneMapped: false,
});
const SHAFT = new CylinderGeometry(0.6, 0.6, 1, 8);
const KNOB = new SphereGeometry(2, 12, 8);
const ALONG_SHAFT = new Vector3(0, 1, 0);

/** A line with knobs on its ends, which shows through everything. */
class Rod extends Group {
  private readonly shaft = new Mesh(SHAFT, INK);
  private readonly knobs = [new Mesh(KNOB, INK), new Mesh(KNOB, INK)];

  constructor() {
    super();
    this.add(this.shaft, ...this.knobs);
  }

  span(ends: Vec3[]): void {
    const [from, to] = ends.map((end, index) => this.knobs[index].position.set(...end));
    this.shaft.position.lerpVectors(from, to, 0.5);
    this.shaft.scale.y = from.distanceTo(to);
    this.shaft.quaternion.setFromUnitVectors(ALONG_SHAFT, toVector(ends[1]).sub(from).normalize());
  }
}

/** Brackets round what is selected, and rods along welds and axes. Ropes can be seen anyway. */
export class Marks extends Group {
  private readonly brackets: Highlight[] = [];
  private readonly rods: Rod[] = [];

  show(simulation: Simulation, selection: Entity[], showsAll = false): void {
    for (const child of this.children) child.visible = false;
    selection.slice(-MAX_BRACKETS).forEach((entity, index) => {
      const brackets = (this.brackets[index] ??= this.adopt(new Highlight()));
      brackets.show(entity, SELECTION_COLORS[entity.frozen ? "frozen" : "loose"]);
    });
    const keys = new Set(selection.map(({ key }) => key));
    const spans = (showsAll || keys.size > 0 ? [...simulation.entities.values()] : [])
      .flatMap(({ fastenings = [] }) => fastenings)
      .filter(({ between }) => showsAll || between.some((key) => keys.has(key)))
      .flatMap((fastening) => spansOf(simulation, fastening));
    spans.slice(0, MAX_RODS).forEach((ends, index) => {
      const rod = (this.rods[index] ??= this.adopt(new Rod()));
      rod.span(ends);
      rod.visible = true;
    });
  }

  private adopt<Mark extends Group>(mark: Mark): Mark {
    this.add(mark);
    return mark;
  }
}

function spansOf(simulation: Simulation, fastening: Fastening): Vec3[][] {
  const [first, second] = fastening.between.map((key) => simulation.find(key));
  if (!first || fastening.type === "rope") return [];
  const toHolder = (from: Vec3): Vec3[] => [from, second?.pos ?? [from[0], from[1], 0]];
  if (fastening.type === "weld") return [toHolder(first.pos)];
  const { at = ZERO, direction = [0, 0, 1] } = fastening;
  const axle = [-HALF_AXLE, HALF_AXLE].map((reach) =>
    toWorld(add(at, scale(normalize(direction), reach)), first),
  );
  return [axle, toHolder(toWorld(at, first))];
}
