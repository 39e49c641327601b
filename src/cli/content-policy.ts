// The build writes the pages' policy into them, and `wirefall serve` sends both as headers.

type Policy = Record<string, string>;

const textOf = (policy: Policy): string =>
  Object.entries({ "default-src": "'none'", ...policy })
    .map((directive) => directive.join(" "))
    .join("; ");

export const PAGE_POLICY = textOf({
  "script-src": "'self'",
  "worker-src": "'self'",
  // CodeMirror and lil-gui write their own style sheets, with pictures and a font inside them.
  "style-src": "'self' 'unsafe-inline'",
  "img-src": "'self' data:",
  "font-src": "'self' data:",
  "media-src": "blob:",
  // A policy cannot change once it is set, so the page itself keeps to the hosts that the user allows.
  "connect-src": "http: https: data:",
  "manifest-src": "'self'",
  "base-uri": "'none'",
  "form-action": "'none'",
});

/** A worker does not inherit its page's policy, and takes one only from its script's headers. */
export const WORKER_POLICY = textOf({
  // Lua is translated to JavaScript, and the physics engine is WebAssembly.
  "script-src": "'self' 'unsafe-eval'",
  // A room may be awake in a process with an address of its own.
  "connect-src": "'self' ws: wss:",
});
