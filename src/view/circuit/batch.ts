import {
  DynamicDrawUsage,
  InstancedBufferAttribute,
  InstancedBufferGeometry,
  type BufferGeometry,
} from "three";

const LEAST_CAPACITY = 64;

/** Many copies of one shape in one draw call, each with its own values of some attributes. */
export class Batch<Name extends string> extends InstancedBufferGeometry {
  private capacity = 0;

  /** `sizes` gives the number of floats in each attribute. */
  constructor(
    shape: BufferGeometry,
    private readonly sizes: Record<Name, number>,
  ) {
    super();
    this.setIndex(shape.index);
    this.setAttribute("position", shape.attributes.position);
    this.instanceCount = 0;
    this.reserve(LEAST_CAPACITY);
  }

  column(name: Name): InstancedBufferAttribute {
    return this.attributes[name] as InstancedBufferAttribute;
  }

  /** Makes room for `count` copies, and keeps the values that have been set. */
  reserve(count: number): void {
    if (count <= this.capacity) return;
    this.capacity = Math.max(count, 2 * this.capacity);
    this.dispose();
    for (const [name, size] of Object.entries<number>(this.sizes)) {
      const values = new Float32Array(this.capacity * size);
      values.set(this.attributes[name]?.array ?? []);
      this.setAttribute(
        name,
        new InstancedBufferAttribute(values, size).setUsage(DynamicDrawUsage),
      );
    }
  }
}
