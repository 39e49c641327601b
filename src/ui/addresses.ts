export const SANDBOX_ADDRESS = "#/";
export const COURSE_ADDRESS = "#/lessons";

export function lessonAddress(slug: string): string {
  return `${COURSE_ADDRESS}/${encodeURIComponent(slug)}`;
}
