export const SANDBOX_ADDRESS = "#/";
export const COURSE_ADDRESS = "#/lessons";
/** The name of a ready world follows. */
export const CIRCUITS_ADDRESS = "#/circuits/";

export function lessonAddress(slug: string): string {
  return `${COURSE_ADDRESS}/${encodeURIComponent(slug)}`;
}

/** The id of one of the user's own worlds follows. */
export const WORLDS_ADDRESS = "#/worlds/";

/** A room's code follows, and in a teacher's own link, their key. */
export const ROOM_ADDRESS = "#/room/";

export function roomAddress(code: string): string {
  return ROOM_ADDRESS + code;
}

/** Whether it holds a shared chip or world. Chat apps may have percent-encoded its slashes. */
export function isLinkAddress(address: string): boolean {
  return /^#(?:\/|%(?:25)?2F)(?:chip|world)\b/i.test(address);
}
