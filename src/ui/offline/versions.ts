// What pages and the service worker agree on. A page's version is known by the address of its
// script, whose name has a hash of all that it may load.

/** Pages of different versions meet here, so these may never change. */
export const VERSION_LOCK = "wirefall.version ";

/** What the service worker tells every page, once it holds a whole version. */
export interface Installed {
  /** As absolute addresses. */
  files: string[];
}
