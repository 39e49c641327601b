import { Group, type PerspectiveCamera } from "three";
import type { Roster } from "../roster";
import { Cables, type WireEnd } from "./cables";
import { GateBlocks } from "./gate-blocks";
import { placeLabels, type Label, type LabelRequest } from "./labels";

/** The gates and wires of a world, of which there may be many thousands. */
export class Circuit extends Group {
  readonly gates = new GateBlocks();
  readonly cables = new Cables();
  /** The wire that a followed change is on. */
  currentWire: WireEnd | undefined;
  /** Multiplies the width of every cable. */
  thickness = 1;
  private roster: Roster | undefined;

  constructor() {
    super();
    this.add(this.gates, this.cables);
  }

  update(roster: Roster, seconds: number): void {
    if (roster !== this.roster) this.cables.connect(roster.entities);
    this.roster = roster;
    this.gates.update(roster.blocks);
    this.cables.update(this.currentWire);
    const { uniforms } = this.cables.material;
    uniforms.seconds.value = seconds;
    uniforms.thickness.value = this.thickness;
  }

  labels(camera: PerspectiveCamera, request: LabelRequest): Label[] {
    return placeLabels(this.gates.shown, this.cables.shown, camera, request);
  }
}
