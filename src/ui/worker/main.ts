// All jobs share one script, so that the browser fetches the simulator only once.

import { sendCatalogues } from "./catalogue";
import { check } from "./check";
import { lab } from "./lab";
import { mark } from "./mark";
import { play } from "./play";

/** What a room needs is fetched only by those who enter one. */
async function attendRoom(): Promise<void> {
  const early: unknown[] = [];
  const invited = new Promise((resolve) => (onmessage = ({ data }) => resolve(early.push(data))));
  const [{ attend }] = await Promise.all([import("./attend"), invited]);
  await attend(early);
}

if (self.name === "room") attendRoom().catch(reportError);
else if (self.name === "mark") mark();
else if (self.name === "lab") lab();
else if (self.name === "catalogue") sendCatalogues();
else if (self.name === "check") check();
else play({ hasSavedFiles: self.name !== "embedded" });
