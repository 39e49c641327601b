import { Square } from "lucide";
import { button, h, setText } from "../dom";
import { mirrorOf, type Source } from "./sources";

export const MAX_CLIP_SECONDS = 30;

const TYPE = "video/webm";
const FRAMES_PER_SECOND = 30;
const BITS_PER_SECOND = 4e6;
const LONGEST_SIDE = 1920;
const CLOCK_MILLISECONDS = 200;

let isRecording = false;

/** Why a clip cannot be started now, if so. */
export function clipRefusal(): string | undefined {
  if (isRecording) return "A clip is being recorded.";
  const isAble = typeof MediaRecorder === "function" && MediaRecorder.isTypeSupported(TYPE);
  return isAble ? undefined : "This browser cannot record WebM, so it makes no clips.";
}

/** Records until Stop is pressed or the time is up, and shows a bar that says so. */
export async function recordClip(source: Source): Promise<Blob> {
  const mirror = await mirrorOf(source, LONGEST_SIDE);
  isRecording = true;
  try {
    const clip = await record(mirror.canvas.captureStream(FRAMES_PER_SECOND));
    if (clip.size === 0) throw new Error("it ended before its first frame");
    return clip;
  } finally {
    mirror.stop();
    isRecording = false;
  }
}

function record(stream: MediaStream): Promise<Blob> {
  const options = { mimeType: TYPE, videoBitsPerSecond: BITS_PER_SECOND };
  const recorder = new MediaRecorder(stream, options);
  recorder.start();
  const removeBar = showBar(() => recorder.stop());
  const pieces: Blob[] = [];
  recorder.ondataavailable = ({ data }) => pieces.push(data);
  return new Promise((resolve, reject) => {
    recorder.onerror = () => reject(new Error("the browser's video encoder failed"));
    recorder.onstop = () => {
      removeBar();
      for (const track of stream.getTracks()) track.stop();
      resolve(new Blob(pieces, { type: TYPE }));
    };
  });
}

/** Calls `stop` on request, or when the time is up. The result removes the bar. */
function showBar(stop: () => void): () => void {
  const start = performance.now();
  const clock = h("span", { role: "timer" });
  const advance = (): void => {
    const seconds = Math.floor((performance.now() - start) / 1000);
    setText(clock, `Recording: ${seconds} of ${MAX_CLIP_SECONDS} s`);
    if (seconds >= MAX_CLIP_SECONDS) stop();
  };
  const timer = setInterval(advance, CLOCK_MILLISECONDS);
  advance();
  const stopButton = button("Stop and save", stop, { icon: Square, className: "primary" });
  const bar = h("aside", { className: "clip-bar", ariaLabel: "Clip" }, clock, stopButton);
  document.body.append(bar);
  stopButton.focus();
  return () => {
    clearInterval(timer);
    bar.remove();
  };
}
