import type { Work } from "../../check/workspace";
import { problemsIn } from "../problems/all-problems";

export function check(): void {
  onmessage = ({ data }: MessageEvent<Work>) => postMessage(problemsIn(data));
}
