let answer: boolean | undefined;

/** Tells without three.js, so that a browser which has no use for it need not fetch it. */
export function hasWebGl(): boolean {
  if (answer !== undefined) return answer;
  const context = document.createElement("canvas").getContext("webgl2");
  context?.getExtension("WEBGL_lose_context")?.loseContext();
  return (answer = context !== null);
}
