import { Grip } from "./grip";
import type { FromRoom } from "./protocol";
import type { Member } from "./roster";

/** One connection. */
export class Line {
  /** Absent before the hello, and after the goodbye. */
  member: Member | undefined;
  /** The last `serial` that has been carried out. */
  obeyed = 0;
  /** The latest tick that its Client is known to have, or to have been given to start from. */
  tick = 0;
  isSilent = false;
  readonly grip = new Grip();
  /** What waits for the next packet, which shows the world that it speaks of. */
  readonly mail: FromRoom[] = [];
  /** Once this is set, nothing more is read from it. */
  goodbye: FromRoom | undefined;

  constructor(
    readonly id: string,
    /** When it last sent anything, in real milliseconds. */
    public heardAt: number,
  ) {}
}
