// What `wirefall serve --watch` and the page agree on.

/** Where the server-sent events are, beside the page. */
export const FEED_PATH = "folder-feed";
/** The name of the `meta` tag that says a folder is watched. Its content is the folder's id. */
export const FEED_TAG = "wirefall-folder";
export const WATCH_ADDRESS = "#/watch";

export interface FolderUpdate {
  /** The same for one folder, whenever it is served. */
  id: string;
  name: string;
  /** Every file that it has now. */
  paths: string[];
  /** Those that differ from the last update on this connection. */
  changed: [path: string, text: string][];
  /** What was left out, and why. */
  problems: string[];
}
