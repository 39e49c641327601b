/** The name of the meta tag in which the build lists `LateFiles`, as JSON. */
export const LATE_FILES_TAG = "wirefall-late-files";

/** What follows the editor: the size of each file once it is unpacked, by its path from the page. */
export type LateFiles = Record<"simulation" | "view", Record<string, number>>;
