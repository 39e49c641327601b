export { Broadcast, TICKS_PER_PACKET } from "./broadcast";
export { Receiver, type Step } from "./receiver";
