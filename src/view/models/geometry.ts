import { BufferAttribute, BufferGeometry, Color, SRGBColorSpace, Triangle, Vector3 } from "three";
import { VERTEX, type MeshLook } from "../../world/looks";

/** From the game's clockwise triangles. A vertex without a normal takes its triangle's. */
export function geometryOf(vertices: Float32Array): BufferGeometry {
  const count = vertices.length / VERTEX.size;
  const [position, normal, color, uv] = [3, 3, 3, 2].map(
    (size) => new BufferAttribute(new Float32Array(size * count), size),
  );
  const [point, tint, triangle] = [new Vector3(), new Color(), new Triangle()];
  const startOf = (index: number): number => (index + 2 - 2 * (index % 3)) * VERTEX.size;
  for (let index = 0; index < count; index++) {
    point.fromArray(vertices, startOf(index) + VERTEX.position).toArray(position.array, 3 * index);
  }
  for (let index = 0; index < count; index++) {
    const start = startOf(index);
    if (point.fromArray(vertices, start + VERTEX.normal).lengthSq() === 0) {
      const first = index - (index % 3);
      triangle.setFromAttributeAndIndices(position, first, first + 1, first + 2).getNormal(point);
    }
    point.toArray(normal.array, 3 * index);
    uv.setXY(index, vertices[start + VERTEX.uv], 1 - vertices[start + VERTEX.uv + 1]);
    const { r, g, b } = tint.fromArray(vertices, start + VERTEX.color).multiplyScalar(1 / 255);
    tint.setRGB(r, g, b, SRGBColorSpace).toArray(color.array, 3 * index);
  }
  return new BufferGeometry()
    .setAttribute("position", position)
    .setAttribute("normal", normal)
    .setAttribute("color", color)
    .setAttribute("uv", uv);
}

const reading = new Map<string, Promise<Float32Array>>();

/** Entities that wait for one mesh share the work. */
export function readMesh({ key, vertices }: MeshLook): Promise<Float32Array> {
  const result =
    reading.get(key) ??
    vertices
      .arrayBuffer()
      .then((bytes) => new Float32Array(bytes))
      // The worker that held the bytes has gone, and its world with it.
      .catch(() => new Float32Array(0))
      .finally(() => reading.delete(key));
  reading.set(key, result);
  return result;
}
