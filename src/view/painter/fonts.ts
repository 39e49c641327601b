import robotoUrl from "@fontsource/roboto/files/roboto-latin-400-normal.woff2?url";
import robotoBoldUrl from "@fontsource/roboto/files/roboto-latin-700-normal.woff2?url";
import sansBoldUrl from "dejavu-fonts-ttf/ttf/DejaVuSans-Bold.ttf?url";
import sansUrl from "dejavu-fonts-ttf/ttf/DejaVuSans.ttf?url";
import monoBoldUrl from "dejavu-fonts-ttf/ttf/DejaVuSansMono-Bold.ttf?url";
import monoUrl from "dejavu-fonts-ttf/ttf/DejaVuSansMono.ttf?url";
import { familyOf, type FaceId } from "../../draw/faces";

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
for (const [face, url] of Object.entries(URLS)) {
  const font = new FontFace(familyOf(face as FaceId), `url("${url}")`);
  document.fonts.add(font);
  font.loaded.then(
    () => arrivals++,
    () => console.warn(`The font ${face} did not load, so another stands in for it.`),
  );
}

/** Rises whenever a face has loaded. Text painted before that should be painted again. */
export function fontGeneration(): number {
  return arrivals;
}
