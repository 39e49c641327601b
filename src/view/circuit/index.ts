import { Group, type PerspectiveCamera } from "three";
import type { Entities, Entity } from "../../world/entity";
import { isSeen } from "../entity-models";
import { Cables, type WireEnd } from "./cables";
import { GateBlocks, isBlock } from "./gate-blocks";
import { placeLabels, type Label, type LabelRequest } from "./labels";

/** The gates and wires of a world, of which there may be many thousands. */
export class Circuit extends Group {
  readonly gates = new GateBlocks();
  readonly cables = new Cables();
  /** The wire that a followed change is on. */
  currentWire: WireEnd | undefined;
  /** Multiplies the width of every cable. */
  thickness = 1;

  constructor() {
    super();
    this.add(this.gates, this.cables);
  }

  /** Returns the entities that are not drawn here, and so need models of their own. */
  update(entities: Entities, seconds: number): Map<number, Entity> {
    const gates: Entity[] = [];
    const others = new Map<number, Entity>();
    for (const entity of entities.values()) {
      if (!isBlock(entity)) others.set(entity.id, entity);
      else if (isSeen(entity)) gates.push(entity);
    }
    this.gates.update(gates);
    this.cables.update(entities, this.currentWire);
    const { uniforms } = this.cables.material;
    uniforms.seconds.value = seconds;
    uniforms.thickness.value = this.thickness;
    return others;
  }

  labels(camera: PerspectiveCamera, request: LabelRequest): Label[] {
    return placeLabels(this.gates.shown, this.cables.shown, camera, request);
  }
}
