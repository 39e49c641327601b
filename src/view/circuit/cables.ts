import { Mesh, PlaneGeometry, type ShaderMaterial } from "three";
import { outputNamed, type Entities, type Entity, type Wire } from "../../world/entity";
import { ZERO, type Vec3 } from "../../world/geometry";
import { portNamed, type Port } from "../../world/ports";
import { Batch } from "./batch";
import { cableMaterial } from "./cable-material";
import { middleOf, routeBetween } from "./cable-route";
import { lookOf, OSCILLATING } from "./signal-look";

const SEGMENTS = 20;
const POINTS = ["start", "pull", "push", "end"] as const;
const ATTRIBUTES = { start: 3, pull: 3, push: 3, end: 3, look: 1, isCurrent: 1 };

/** Names a wire, by where it ends. */
export interface WireEnd {
  to: number;
  input: string;
}

/** A wire that has both its ends, with what was last drawn for it. */
export class Cable {
  middle = ZERO;
  look = -1;
  isCurrent: boolean | undefined;
  private startPos: Vec3 | undefined;
  private endPos: Vec3 | undefined;
  private readonly outputs: Port[];

  constructor(
    readonly wire: Wire,
    readonly source: Entity,
    readonly output: Port,
    readonly target: Entity,
  ) {
    this.outputs = source.outputs;
  }

  /** Whether it still stands for this wire, and reads the right port. */
  isFor(wire: Wire, source: Entity, target: Entity): boolean {
    return (
      wire === this.wire &&
      target === this.target &&
      source === this.source &&
      source.outputs === this.outputs
    );
  }

  /** Whether an end has moved since the last call. */
  takeMove(): boolean {
    const hasMoved = this.source.pos !== this.startPos || this.target.pos !== this.endPos;
    this.startPos = this.source.pos;
    this.endPos = this.target.pos;
    return hasMoved;
  }
}

/** Every wire, in one draw call. Only what differs from the last frame is written again. */
export class Cables extends Mesh<Batch<keyof typeof ATTRIBUTES>, ShaderMaterial> {
  readonly shown: Cable[] = [];

  constructor() {
    super(
      new Batch(new PlaneGeometry(1, 2, SEGMENTS).translate(0.5, 0, 0), ATTRIBUTES),
      cableMaterial(),
    );
    this.frustumCulled = false;
  }

  /** Finds the wires that have both their ends. */
  connect(entities: Entities): void {
    let count = 0;
    for (const target of entities.values()) {
      for (const wire of target.wires) {
        const source = entities.get(wire.from);
        const kept = this.shown.at(count);
        const cable =
          source && (kept?.isFor(wire, source, target) ? kept : join(wire, source, target));
        if (cable) this.shown[count++] = cable;
      }
    }
    this.shown.length = this.geometry.instanceCount = count;
    this.geometry.reserve(count);
    this.visible = count > 0;
  }

  update(current?: WireEnd): void {
    const [looks, marks] = [this.geometry.column("look"), this.geometry.column("isCurrent")];
    this.shown.forEach((cable, index) => {
      const { source, target, wire } = cable;
      const look =
        source.isOscillating && target.isOscillating ? OSCILLATING : lookOf(cable.output);
      const isCurrent = target.id === current?.to && wire.input === current.input;
      if (cable.takeMove()) this.lay(index, cable);
      if (look !== cable.look) looks.setX(index, look).needsUpdate = true;
      if (isCurrent !== cable.isCurrent) marks.setX(index, Number(isCurrent)).needsUpdate = true;
      cable.look = look;
      cable.isCurrent = isCurrent;
    });
  }

  private lay(index: number, cable: Cable): void {
    const { source, target, wire } = cable;
    const route = routeBetween(source, target, target.wires.indexOf(wire));
    cable.middle = middleOf(route);
    POINTS.forEach((name, at) => {
      this.geometry.column(name).setXYZ(index, ...route[at]).needsUpdate = true;
    });
  }
}

function join(wire: Wire, source: Entity, target: Entity): Cable | undefined {
  const output = portNamed(source.outputs, wire.output) ?? outputNamed(source, wire.output);
  const fits = output && output.type === portNamed(target.inputs, wire.input)?.type;
  return fits ? new Cable(wire, source, output, target) : undefined;
}
