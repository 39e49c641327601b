// Runs ahead of each built page's own script, which may never arrive.

import { showLoadFailure } from "./failure";

// Otherwise zod tries `new Function` as it loads, against the page's policy.
Object.assign(globalThis, { __zod_globalConfig: { jitless: true } });

addEventListener("vite:preloadError", showLoadFailure);
addEventListener(
  "error",
  ({ target }) => {
    if (target instanceof Element && target.matches("script[type=module], [rel=stylesheet]"))
      showLoadFailure();
  },
  { capture: true },
);
