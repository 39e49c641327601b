// Runs ahead of each built page's own script, which may never arrive.

// The page is not painted until this has run, so it never shows in the wrong theme.
import "../theme";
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
