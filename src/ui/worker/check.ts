import { checkWork, type Work } from "../../check/workspace";

export function check(): void {
  onmessage = ({ data }: MessageEvent<Work>) => postMessage(checkWork(data));
}
