// How a page reaches a room. Paths start beside the page, and each takes a POST of JSON.

import { Refusal } from "../world/refusal";

/** Every response of a server that hosts rooms has this header. */
export const ROOMS_HEADER = "Wirefall-Rooms";
/** `{ name }` gives `{ code }`. */
export const OPEN_PATH = "rooms/open";
/** `{ code }` gives a Colyseus seat reservation. */
export const JOIN_PATH = "rooms/join";
/** The one type of Colyseus message. Its bytes are those of the protocol. */
export const RELAYED = 0;

/** Trying again will not help. */
export class FinalRefusal extends Refusal {}

/** The body of a response that is not a success. */
export interface Refused {
  refusal: string;
  isFinal: boolean;
}
