import type { WebGLRenderer } from "three";

const POLL_MILLISECONDS = 10;

export function delay(milliseconds: number): Promise<void> {
  return new Promise((resolve) => setTimeout(resolve, milliseconds));
}

/** Resolves when the GPU has done all that it has been asked so far, or its context is lost. */
export async function gpuIsDone(renderer: WebGLRenderer): Promise<void> {
  const gl = renderer.getContext() as WebGL2RenderingContext;
  const fence = gl.fenceSync(gl.SYNC_GPU_COMMANDS_COMPLETE, 0);
  if (!fence) return;
  gl.flush();
  while (gl.clientWaitSync(fence, 0, 0) === gl.TIMEOUT_EXPIRED) await delay(POLL_MILLISECONDS);
  gl.deleteSync(fence);
}
