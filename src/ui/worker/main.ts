// Both jobs share one script, so that the browser fetches the simulator only once.

import { mark } from "./mark";
import { play } from "./play";

if (self.name === "mark") mark();
else play();
