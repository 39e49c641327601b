export const SANDBOX_ADDRESS = "#/";
export const COURSE_ADDRESS = "#/lessons";
/** The name of a ready world follows. */
export const CIRCUITS_ADDRESS = "#/circuits/";

export function lessonAddress(slug: string): string {
  return `${COURSE_ADDRESS}/${encodeURIComponent(slug)}`;
}

/** The id of one of the user's own worlds follows. */
export const WORLDS_ADDRESS = "#/worlds/";
