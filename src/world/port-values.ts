// The compact form in which clients hear of ports that have done nothing but take a value.

import type { Terminal } from "./circuit";
import type { Entities, Entity } from "./entity";
import type { Datum } from "./ports";

export interface PortValues {
  /**
   * For each port: its entity's id, its slot and its value. A value that does not fit is in
   * `others`, and then the id is negated and the third number is its index there.
   */
  numbers: Int32Array;
  others: Datum[];
}

export const NUMBERS_PER_PORT = 3;

/** Packs each value as it is set, while its port is still in the processor's cache. */
export class PortLog {
  private numbers = new Int32Array(16 * NUMBERS_PER_PORT);
  private length = 0;
  private others: Datum[] = [];
  private batch = 1;

  /** Only a port's last value is kept. */
  note(terminal: Terminal, value: Datum): void {
    if (terminal.batch !== this.batch) this.open(terminal);
    const { numbers, others } = this;
    const at = terminal.placeInBatch;
    if (numbers[at] < 0) {
      others[numbers[at + 2]] = value;
    } else if (typeof value === "number" && Object.is(value | 0, value)) {
      numbers[at + 2] = value;
    } else {
      numbers[at] = -numbers[at];
      numbers[at + 2] = others.push(value) - 1;
    }
  }

  /** All since the last call, if there is any. */
  take(): PortValues | undefined {
    if (this.length === 0) return undefined;
    const values = { numbers: this.numbers.slice(0, this.length), others: this.others };
    this.others = [];
    this.length = 0;
    this.batch++;
    return values;
  }

  private open(terminal: Terminal): void {
    if (this.length === this.numbers.length) {
      const larger = new Int32Array(2 * this.length);
      larger.set(this.numbers);
      this.numbers = larger;
    }
    terminal.batch = this.batch;
    terminal.placeInBatch = this.length;
    this.numbers[this.length] = terminal.part.id;
    this.numbers[this.length + 1] = terminal.slot;
    this.length += NUMBERS_PER_PORT;
  }
}

export function portValuesOf(values: [id: number, slot: number, value: Datum][]): PortValues {
  const numbers = Int32Array.from(values.flatMap(([id, slot], index) => [-id, slot, index]));
  return { numbers, others: values.map(([, , value]) => value) };
}

/** The ids of the entities that have the ports, once for each port. */
export function entitiesIn({ numbers }: PortValues): number[] {
  const ids: number[] = [];
  for (let at = 0; at < numbers.length; at += NUMBERS_PER_PORT) ids.push(Math.abs(numbers[at]));
  return ids;
}

export function applyPortValues(entities: Entities, { numbers, others }: PortValues): void {
  let entity: Entity | undefined;
  for (let at = 0; at < numbers.length; at += NUMBERS_PER_PORT) {
    const id = Math.abs(numbers[at]);
    if (entity?.id !== id) entity = entities.get(id);
    const slot = numbers[at + 1];
    const port = slot < 0 ? entity?.outputs[~slot] : entity?.inputs[slot];
    if (port) port.value = numbers[at] < 0 ? others[numbers[at + 2]] : numbers[at + 2];
  }
}
