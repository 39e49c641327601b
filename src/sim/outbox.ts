import type { Update } from "./messages";

/** The lists of an update that differ from player to player. */
export type Outbox = Omit<Update, "tick" | "isFirst" | "changes" | "reports" | "sounds" | "hops">;

export const emptyOutbox = (): Outbox => ({
  starts: [],
  net: [],
  uses: [],
  log: [],
  gui: [],
  requests: [],
  answers: [],
  failures: [],
});
