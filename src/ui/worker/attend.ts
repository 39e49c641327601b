// Runs one person's Client in a room, off the page's thread.

import { Attendee } from "../../remote/attendee";
import { connect } from "../../remote/connection";
import { loadPhysics } from "../../world/physics";
import { loadChipFiles } from "../outside/chip-files";
import { FIRST_ALLOWANCE, spendsCredit } from "../simulation/paint-allowance";
import { HEARTBEAT_MILLISECONDS, MAX_UNREAD, postProgress } from "./post-progress";
import type { Request } from "./protocol";
import type { Asking, Bulletin, Invitation, Reply } from "./room-protocol";

const now = (): number => performance.now();

function ask(attendee: Attendee, { question, port }: Asking): void {
  attendee.ask(question).then(
    (answer) => port.postMessage({ answer } satisfies Reply),
    ({ message }: Error) => port.postMessage({ refusal: message } satisfies Reply),
  );
}

/** A room's time is not the page's to hold up, so a page that lags gets fewer pictures instead. */
function run(attendee: Attendee, early: (Request | Asking)[], warning: string | undefined): void {
  let isWatched = false;
  let credit = FIRST_ALLOWANCE;
  let unread = 0;
  let toldAt = -Infinity;

  function take(request: Request | Asking): void {
    if ("question" in request) ask(attendee, request);
    else if ("credit" in request) credit += request.credit;
    else if ("isReceipt" in request) unread--;
    else if ("commands" in request) {
      isWatched = true;
      attendee.send(...request.commands);
    }
  }

  function turn(): void {
    const mayPlay = isWatched && unread < MAX_UNREAD;
    const frames = attendee.turn({ mayPlay, mayDraw: credit > 0 });
    credit -= frames.filter(spendsCredit).length;
    if (frames.length > 0 || (isWatched && now() >= toldAt + HEARTBEAT_MILLISECONDS)) {
      const position = { end: attendee.client?.tick ?? 0, canRewind: false };
      postProgress({ position, frames, targets: [], obeyed: attendee.obeyed, warning });
      warning = undefined;
      toldAt = now();
      unread++;
    }
    setTimeout(turn, mayPlay ? Math.ceil(attendee.rest) : HEARTBEAT_MILLISECONDS / MAX_UNREAD);
  }

  onmessage = ({ data }: MessageEvent<Request | Asking>) => take(data);
  early.forEach(take);
  turn();
}

/** `early` is what the page has sent so far, and goes on growing until this listens for itself. */
export async function attend(early: unknown[]): Promise<void> {
  const [{ savedFiles, warning }] = await Promise.all([loadChipFiles(), loadPhysics()]);
  const [{ base, code, name, key }, ...requests] = early as [Invitation, ...(Request | Asking)[]];
  const attendee = new Attendee({
    dial: (listener) => connect(new URL(base), code, listener),
    name,
    key,
    now,
    savedFiles,
    onNews: (news) => postMessage({ news } satisfies Bulletin),
    onFault: (fault) => console.error(fault),
  });
  run(attendee, requests, warning);
}
