import type { Picture } from "../api";
import type { Failure } from "../chip/failure";
import type { Font } from "../draw/fonts";
import { Recorder } from "../draw/recorder";
import { drawText, wrapText } from "../draw/text";
import { SCREEN_PIXELS } from "../world/screen-space";

const MARGIN = 28;
const MAX_CHARACTERS = 400;
const HEADING: Font = { face: "sans-bold", size: 30 };
const BODY: Font = { face: "mono", size: 22 };

const pictures = new WeakMap<Failure, Picture>();

/** What a screen shows after its chip has failed. */
export function errorPicture(failure: Failure): Picture {
  const picture = pictures.get(failure) ?? paint(failure);
  pictures.set(failure, picture);
  // The buffer may be transferred away.
  return { ...picture, list: structuredClone(picture.list) };
}

function paint({ file, line, message }: Failure): Picture {
  const recorder = new Recorder();
  const text = `${file}, line ${line}\n\n${message}`.slice(0, MAX_CHARACTERS);
  recorder.clear([34, 10, 14, 255]);
  recorder.setColor(255, 120, 120, 255);
  drawText(recorder, MARGIN, MARGIN, "This chip has stopped", { font: HEADING });
  recorder.setColor(255, 225, 225, 255);
  drawText(recorder, MARGIN, 3 * MARGIN, wrapText(BODY, text, SCREEN_PIXELS - 2 * MARGIN), {
    font: BODY,
  });
  return { list: recorder.finish(), texts: [] };
}
