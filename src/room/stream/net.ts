// Net messages that go to everyone are sent in the common part of a packet.

import type { NetMessage } from "../../chip/host";
import type { Update } from "../../sim/messages";

type Delivery = Update["net"][number];

export type NetEntry = [entity: number, run: number, name: string, bits: number, data: Uint8Array];

/** One player's messages, in order. A number is an index into the common ones. */
export type OwnNet = (NetEntry | number)[];

const entryOf = ({ entity, run, message: { name, bits, data } }: Delivery): NetEntry => [
  entity,
  run,
  name,
  bits,
  data,
];

/** One tick's messages. The Server puts the same object in each recipient's list. */
export class NetSplit {
  readonly common: NetEntry[];
  private readonly places: Map<NetMessage, number>;

  constructor([first = [], ...others]: Delivery[][]) {
    let shared = first;
    for (const list of others) {
      if (isSameList(list, shared)) continue;
      const messages = new Set(list.map(({ message }) => message));
      shared = shared.filter(({ message }) => messages.has(message));
    }
    this.common = shared.map(entryOf);
    this.places = new Map(shared.map(({ message }, place) => [message, place]));
  }

  /** Undefined for a player who gets just the common messages. */
  ownPartOf(list: Delivery[]): OwnNet | undefined {
    const own = list.map((delivery) => this.places.get(delivery.message) ?? entryOf(delivery));
    const isCommon = own.length === this.common.length && own.every((item, at) => item === at);
    return isCommon ? undefined : own;
  }
}

const isSameList = (a: Delivery[], b: Delivery[]): boolean =>
  a.length === b.length && a.every(({ message }, at) => message === b[at].message);

export function joinNet(common: NetEntry[] = [], own: OwnNet = common): Delivery[] {
  return own
    .map((item) => (typeof item === "number" ? common[item] : item))
    .map(([entity, run, name, bits, data]) => ({ entity, run, message: { name, bits, data } }));
}
