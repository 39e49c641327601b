import { CatmullRomCurve3, Group, Mesh, MeshLambertMaterial, TubeGeometry, Vector3 } from "three";
import { outputNamed, sourceOf, type Entities, type Entity } from "../world/entity";
import { clearance } from "../world/placement";
import type { Port } from "../world/ports";
import { dispose } from "./models/parts";
import { toVector } from "./space";

const RADIUS = 0.9;
const POINTS = 12;

type Cable = Mesh<TubeGeometry, MeshLambertMaterial>;

const TYPE_COLORS: Partial<Record<Port["type"], string>> = {
  string: "#a48bff",
  vector: "#2fb8d6",
  vector2: "#2fb8d6",
  angle: "#e879b9",
};

function colorOf({ type, value }: Port): string {
  if (type === "normal") return value === 0 ? "#4a5568" : "#ff9f1c";
  return TYPE_COLORS[type] ?? "#58b368";
}

/** The wires between entities. A number wire glows while its value is not 0. */
export class Cables extends Group {
  private cables = new Map<string, Cable>();

  update(entities: Entities): void {
    const previous = this.cables;
    this.cables = new Map();
    for (const target of entities.values()) {
      target.wires.forEach((wire, lane) => {
        const source = sourceOf(entities, target, wire.input) && entities.get(wire.from);
        const output = source && outputNamed(source, wire.output);
        if (!output) return;
        const [from, to] = [socketOf(source), socketOf(target)];
        // A cable is kept for as long as its ends stay put.
        const key = [target.id, lane, ...from, ...to].map(Math.round).join();
        const cable = previous.get(key) ?? this.lay(from, to, lane);
        previous.delete(key);
        this.cables.set(key, cable);
        cable.material.color.set(colorOf(output));
        cable.material.emissive
          .copy(cable.material.color)
          .multiplyScalar(output.value === 0 ? 0 : 0.35);
      });
    }
    for (const cable of previous.values()) dispose(cable);
  }

  /** It sags to the ground, and bows sideways by its lane so that neighbours lie apart. */
  private lay(from: Vector3, to: Vector3, lane: number): Cable {
    const span = from.distanceTo(to) + 1;
    const sideways = new Vector3(from.y - to.y, to.x - from.x, 0).normalize();
    const bow = (lane % 2 === 0 ? 1 : -1) * (0.08 * span + 4 * lane);
    const points = Array.from({ length: POINTS + 1 }, (_, step) => {
      const along = step / POINTS;
      const point = from
        .clone()
        .lerp(to, along)
        .addScaledVector(sideways, bow * Math.sin(Math.PI * along) + along / 100);
      return point.setZ(Math.max(point.z - span * along * (1 - along), RADIUS));
    });
    const cable = new Mesh(
      new TubeGeometry(new CatmullRomCurve3(points), 3 * POINTS, RADIUS, 6),
      new MeshLambertMaterial(),
    );
    cable.castShadow = true;
    this.add(cable);
    return cable;
  }
}

/** Just inside the bottom of the entity. */
function socketOf(entity: Entity): Vector3 {
  const socket = toVector(entity.pos);
  return entity.type === "player"
    ? socket
    : socket.setZ(socket.z - clearance(entity, entity.ang) + 1.5);
}
