import type { Build } from "./protocol";

/** The bundler fills it in. */
declare const WIREFALL_BUILD: Build | undefined;

export const BUILD: Build =
  typeof WIREFALL_BUILD === "undefined"
    ? { version: "unbuilt", compiler: "TypeScript", time: 0 }
    : WIREFALL_BUILD;
