import robotoUrl from "@fontsource/roboto/files/roboto-latin-400-normal.woff2?url";
import robotoBoldUrl from "@fontsource/roboto/files/roboto-latin-700-normal.woff2?url";
import sansBoldUrl from "dejavu-fonts-ttf/ttf/DejaVuSans-Bold.ttf?url";
import sansUrl from "dejavu-fonts-ttf/ttf/DejaVuSans.ttf?url";
import monoBoldUrl from "dejavu-fonts-ttf/ttf/DejaVuSansMono-Bold.ttf?url";
import monoUrl from "dejavu-fonts-ttf/ttf/DejaVuSansMono.ttf?url";
import { familyOf, type FaceId } from "../../draw/faces";
import { replay, type DrawList } from "../../draw/list";

const URLS: Record<FaceId, string> = {
  sans: sansUrl,
  "sans-bold": sansBoldUrl,
  mono: monoUrl,
  "mono-bold": monoBoldUrl,
  roboto: robotoUrl,
  "roboto-bold": robotoBoldUrl,
};

let arrivals = 0;

// The browser fetches a face when text is first drawn in it.
const fonts = new Map(
  Object.entries(URLS).map(([face, url]) => [
    face,
    new FontFace(familyOf(face as FaceId), `url("${url}")`),
  ]),
);
for (const [face, font] of fonts) {
  document.fonts.add(font);
  font.loaded.then(
    () => arrivals++,
    () => console.warn(`The font ${face} did not load, so another stands in for it.`),
  );
}

/** Starts to load the faces that a list needs and the browser lacks. */
export function missingFonts(list: DrawList): Promise<FontFace>[] {
  const needed = new Set<FontFace | undefined>();
  if (list.strings.length > 0) replay(list, { text: ({ face }) => needed.add(fonts.get(face)) });
  return [...needed].flatMap((font) =>
    font && !["loaded", "error"].includes(font.status) ? font.load() : [],
  );
}

/** Rises whenever a face has loaded. Text painted before that should be painted again. */
export function fontGeneration(): number {
  return arrivals;
}
