// The command line's way to the web: only the hosts that `--allow-host` names.

import { fittedImageSize, type WebImage } from "../chip/web";
import type { Network } from "../sim/download";
import { Gateway } from "../sim/gateway";
import { Refusal } from "../world/refusal";
import { decodeWav } from "./wav";

/** Reads HOST or HOST:PORT. Without a port, any is allowed. */
function hostTest(text: string): (url: URL) => boolean {
  const [, name, port] = /^(\[[\da-f:.]+\]|[^\s/\\:@?#*]+)(?::(\d+))?$/i.exec(text) ?? [];
  if (!name || !URL.canParse(`http://${text}`))
    throw new Refusal(
      `--allow-host takes a name such as example.com or localhost:8000, not "${text}"`,
    );
  const { hostname } = new URL(`http://${text}`);
  const portOf = (url: URL): number => Number(url.port || (url.protocol === "https:" ? 443 : 80));
  return (url) => url.hostname === hostname && (!port || portOf(url) === Number(port));
}

async function decodeImage(bytes: Uint8Array): Promise<WebImage> {
  const { createCanvas, loadImage } = await import("@napi-rs/canvas");
  const image = await loadImage(Buffer.from(bytes));
  const [width, height] = fittedImageSize(image);
  const context = createCanvas(width, height).getContext("2d");
  context.drawImage(image, 0, 0, width, height);
  return { width, height, rgba: new Uint8Array(context.getImageData(0, 0, width, height).data) };
}

export function nodeNetwork(allowedHosts: string[] | "any"): Network {
  const tests = allowedHosts === "any" ? [() => true] : allowedHosts.map(hostTest);
  return {
    fetch: (url, init) => fetch(url, init),
    deadline: (milliseconds) => AbortSignal.timeout(milliseconds),
    consent(url) {
      if (tests.some((allows) => allows(url))) return;
      throw new Refusal(`${url.host} is not allowed. To allow it, add --allow-host ${url.host}`);
    },
    explain(error, url) {
      const { cause, message } = error as Error & { cause?: NodeJS.ErrnoException };
      return `the request to ${url.host} failed (${cause?.code ?? cause?.message ?? message})`;
    },
  };
}

export function commandLineGateway(allowedHosts: string[], tell: (text: string) => void): Gateway {
  return new Gateway({ ...nodeNetwork(allowedHosts), decodeImage, decodeAudio: decodeWav, tell });
}
