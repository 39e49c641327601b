// All jobs share one script, so that the browser fetches the simulator only once.

import { sendCatalogues } from "./catalogue";
import { check } from "./check";
import { lab } from "./lab";
import { mark } from "./mark";
import { play } from "./play";

if (self.name === "mark") mark();
else if (self.name === "lab") lab();
else if (self.name === "catalogue") sendCatalogues();
else if (self.name === "check") check();
else play({ hasSavedFiles: self.name !== "embedded" });
