import type { Update } from "../../sim/messages";
import { unpack } from "../packing";

export interface Step {
  update: Update;
  isInterlude: boolean;
}

/** Turns one player's packets back into updates. It must be given every packet, in order. */
export class Receiver {
  read(packet: Uint8Array): Step[] {
    return (unpack(packet) as Uint8Array[]).map((tick) => unpack(tick) as Step);
  }
}
