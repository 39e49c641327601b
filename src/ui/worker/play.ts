// Runs the Server and its Client off the page's thread, in step with the wall clock.

import type { Command, Frame } from "../../sim/messages";
import { Session } from "../../sim/session";
import { TICK_SECONDS } from "../../world/clock";
import { loadChipFiles } from "../chip-files";
import { FIRST_ALLOWANCE, spendsCredit } from "../paint-allowance";

const TICK_MILLISECONDS = TICK_SECONDS * 1000;
/** A world that falls further behind than this slows down. It never skips a tick. */
const MAX_BACKLOG = 4 * TICK_MILLISECONDS;

/** What the page sends: commands from one player, and whose frames it wants. */
export interface Order {
  player: number;
  commands: Command[];
  viewer: number;
}

/** The page has painted what some ticks drew. */
export interface Receipt {
  credit: number;
}

/** What the worker sends: the latest ticks, and how many orders have had their effect so far. */
export interface Progress {
  frames: Frame[];
  obeyed: number;
  warning?: string;
}

const inbox: Order[] = [];
let taken = 0;
let credit = FIRST_ALLOWANCE;

function run(session: Session, due: number): void {
  if (credit <= 0) {
    postMessage({ frames: [], obeyed: taken } satisfies Progress);
    return void setTimeout(run, TICK_MILLISECONDS, session, due);
  }
  for (const { player, commands, viewer } of inbox.splice(0)) {
    taken++;
    session.viewer = viewer;
    for (const command of commands) session.submit(command, player);
  }
  const frames: Frame[] = [];
  const start = performance.now();
  due = Math.max(due, start - MAX_BACKLOG);
  while (credit > 0 && due <= start && performance.now() - start < MAX_BACKLOG) {
    // Only the latest pictures will be painted.
    frames.at(-1)?.sights.pictures.splice(0);
    const frame = session.step();
    frames.push(frame);
    if (spendsCredit(frame)) credit--;
    due += TICK_MILLISECONDS;
  }
  const transfer = frames
    .flatMap(({ sights, targets }) => [...sights.pictures, ...targets])
    .flatMap(({ list }) => list?.commands.buffer ?? []);
  if (frames.length > 0) postMessage({ frames, obeyed: taken } satisfies Progress, { transfer });
  setTimeout(run, due - performance.now(), session, due);
}

export function play(): void {
  onmessage = ({ data }: MessageEvent<Order | Receipt>) => {
    if ("credit" in data) credit += data.credit;
    else inbox.push(data);
  };
  // The first message builds the world, and must be there for tick 0.
  const firstMessage = new Promise((resolve) =>
    addEventListener("message", resolve, { once: true }),
  );
  let warning: string | undefined;
  const loading = loadChipFiles().catch((error: Error) => {
    warning = `The files that chips saved cannot be opened: ${error.message}.`;
    return undefined;
  });
  const starting = loading.then((savedFiles) =>
    Session.start({
      savedFiles,
      startTime: Math.floor(Date.now() / 1000),
      seed: Date.now() % 2 ** 31,
      realClock: () => performance.now(),
      onFault: (fault) => console.error(fault),
    }),
  );
  Promise.all([starting, firstMessage])
    .then(([session]) => {
      postMessage({ frames: [], obeyed: 0, warning } satisfies Progress);
      run(session, performance.now());
    })
    .catch(reportError);
}
