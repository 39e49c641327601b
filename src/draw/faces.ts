/** The bundled typefaces. `file` is a path inside the packages that ship them. */
export const FACES = [
  { id: "sans", file: "dejavu-fonts-ttf/ttf/DejaVuSans.ttf" },
  { id: "sans-bold", file: "dejavu-fonts-ttf/ttf/DejaVuSans-Bold.ttf" },
  { id: "mono", file: "dejavu-fonts-ttf/ttf/DejaVuSansMono.ttf" },
  { id: "mono-bold", file: "dejavu-fonts-ttf/ttf/DejaVuSansMono-Bold.ttf" },
  { id: "roboto", file: "@fontsource/roboto/files/roboto-latin-400-normal.woff2" },
  { id: "roboto-bold", file: "@fontsource/roboto/files/roboto-latin-700-normal.woff2" },
] as const;

export type FaceId = (typeof FACES)[number]["id"];

/** The name under which painters must register a face. */
export function familyOf(face: FaceId): string {
  return `wirefall-${face}`;
}

/** The face that supplies the characters that `face` lacks. */
function fallbackOf(face: FaceId): FaceId {
  return face.endsWith("bold") ? "sans-bold" : "sans";
}

/** A CSS font for glyphs whose em square is `em` pixels. */
export function cssFont(face: FaceId, em: number): string {
  return `${em}px "${familyOf(face)}", "${familyOf(fallbackOf(face))}"`;
}
