// All jobs share one script, so that the browser fetches the simulator only once.

import { sendCatalogues } from "./catalogue";
import { check } from "./check";
import { lab } from "./lab";
import { mark } from "./mark";
import { play } from "./play";

/** For a job that few need. It takes over the messages that came while it was fetched. */
async function startLate(fetching: Promise<(early: unknown[]) => unknown>): Promise<void> {
  const early: unknown[] = [];
  const invited = new Promise((resolve) => (onmessage = ({ data }) => resolve(early.push(data))));
  const [start] = await Promise.all([fetching, invited]);
  await start(early);
}

if (self.name === "room")
  startLate(import("./attend").then(({ attend }) => attend)).catch(reportError);
else if (self.name === "chat")
  startLate(import("./chat").then(({ chat }) => chat)).catch(reportError);
else if (self.name === "mark") mark();
else if (self.name === "lab") lab();
else if (self.name === "catalogue") sendCatalogues();
else if (self.name === "check") check();
else play({ hasSavedFiles: self.name !== "embedded" });
