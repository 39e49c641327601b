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
  isCurrent = false;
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

  update(entities: Entities, current?: WireEnd): void {
    let count = 0;
    for (const target of entities.values()) {
      const { wires } = target;
      for (let lane = 0; lane < wires.length; lane++) {
        const wire = wires[lane];
        const source = entities.get(wire.from);
        const kept = this.shown.at(count);
        const cable =
          source && (kept?.isFor(wire, source, target) ? kept : join(wire, source, target));
        if (!cable) continue;
        this.shown[count] = cable;
        if (cable.takeMove()) this.lay(count, cable, lane);
        this.paint(count++, cable, target.id === current?.to && wire.input === current.input);
      }
    }
    this.shown.length = this.geometry.instanceCount = count;
    this.visible = count > 0;
  }

  private lay(index: number, cable: Cable, lane: number): void {
    const route = routeBetween(cable.source, cable.target, lane);
    cable.middle = middleOf(route);
    this.geometry.reserve(index + 1);
    POINTS.forEach((name, at) => {
      this.geometry.column(name).setXYZ(index, ...route[at]).needsUpdate = true;
    });
  }

  private paint(index: number, cable: Cable, isCurrent: boolean): void {
    const isInLoop = cable.source.isOscillating && cable.target.isOscillating;
    const look = isInLoop ? OSCILLATING : lookOf(cable.output);
    if (look !== cable.look) this.geometry.column("look").setX(index, look).needsUpdate = true;
    if (isCurrent !== cable.isCurrent || cable.look < 0)
      this.geometry.column("isCurrent").setX(index, Number(isCurrent)).needsUpdate = true;
    cable.look = look;
    cable.isCurrent = isCurrent;
  }
}

function join(wire: Wire, source: Entity, target: Entity): Cable | undefined {
  const output = portNamed(source.outputs, wire.output) ?? outputNamed(source, wire.output);
  const fits = output && output.type === portNamed(target.inputs, wire.input)?.type;
  return fits ? new Cable(wire, source, output, target) : undefined;
}
