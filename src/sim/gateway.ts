// Carries out chips' requests for a front end, which lends it the network and the user's consent.

import {
  MAX_DOWNLOAD_BYTES,
  MAX_REQUEST_SECONDS,
  type WebAudio,
  type WebBytes,
  type WebImage,
  type WebRequest,
  type WebResult,
} from "../chip/web";
import { Refusal } from "../world/refusal";
import { checkImageHeader } from "./image-header";
import type { Command } from "./messages";

const MAX_REDIRECTS = 5;
const MAX_EXPLANATIONS = 100;
const MAX_SHOWN_URL = 100;
const REDIRECTS = [301, 302, 303, 307, 308];

export interface Platform {
  fetch(url: URL, init: RequestInit): Promise<Response>;
  /** Aborts after that many milliseconds. */
  deadline(milliseconds: number): AbortSignal;
  /** Resolves once the user allows the URL's host, and otherwise throws a Refusal that says why not. */
  consent(url: URL, request: WebRequest): Promise<void> | void;
  /** Plain words for why `fetch` threw. */
  explain(error: unknown, url: URL): string;
  /** These two throw for a file that they cannot read: a Refusal, if they can say why. */
  decodeImage(bytes: Uint8Array): Promise<WebImage>;
  decodeAudio(bytes: Uint8Array, id: string): Promise<WebAudio> | WebAudio;
  /** Adds a line to the console. */
  tell(text: string): void;
}

export class Gateway {
  private readonly explained = new Set<string>();
  private decoderFree: Promise<unknown> = Promise.resolve();

  constructor(private readonly platform: Platform) {}

  /** Gives the command that `request.player` must send. A failure is an answer too. */
  async answer(request: WebRequest): Promise<Command> {
    const { id, realm } = request;
    const result = await this.carryOut(request);
    if ("error" in result && !request.isQuiet) this.explainOnce(request, result.error);
    return { type: "answer", id, realm, result };
  }

  private async carryOut(request: WebRequest): Promise<WebResult> {
    let bytes = request.content;
    try {
      if (!bytes) {
        const response = await this.download(request);
        if (request.as === "bytes") return response;
        if (response.status >= 300)
          return { error: `the server answered with status ${response.status}` };
        bytes = response.body;
      }
      return await this.decode(bytes, request);
    } catch (error) {
      if (error instanceof Refusal) return { error: error.message, isUnreadable: !!bytes };
      if (!bytes) throw error;
      const what = request.as === "image" ? "a picture" : "a sound";
      return { error: `it is not ${what} that can be read`, isUnreadable: true };
    }
  }

  /** One file is decoded at a time, as each may take hundreds of megabytes. */
  private decode(bytes: Uint8Array, { as, id }: WebRequest): Promise<WebResult> {
    const decoding = this.decoderFree.then<WebResult>(() => {
      if (as === "audio") return this.platform.decodeAudio(bytes, id);
      checkImageHeader(bytes);
      return this.platform.decodeImage(bytes);
    });
    this.decoderFree = decoding.catch(() => undefined);
    return decoding;
  }

  private async download(request: WebRequest): Promise<WebBytes> {
    const seconds = Math.min(request.timeout ?? Infinity, MAX_REQUEST_SECONDS);
    let url = parseUrl(request.url, undefined);
    let { method = "GET", headers, body } = request;
    let signal: AbortSignal | undefined;
    for (let hops = 0; hops <= MAX_REDIRECTS; hops++) {
      if (url.protocol !== "data:") await this.platform.consent(url, request);
      // The time that the user takes to decide does not count.
      signal ??= this.platform.deadline(Math.ceil(seconds * 1000));
      try {
        const response = await this.platform.fetch(url, {
          method,
          headers,
          body: body as BodyInit | undefined,
          signal,
          credentials: "omit",
          redirect: "manual",
          referrerPolicy: "no-referrer",
        });
        if (response.type === "opaqueredirect") {
          throw new Refusal(
            `${url.host} redirects, and a browser does not say where to. Use the final address.`,
          );
        }
        const location = REDIRECTS.includes(response.status) && response.headers.get("location");
        if (!location) return await readResponse(response);
        await response.body?.cancel();
        const next = parseUrl(location, url);
        if (next.origin !== url.origin) headers = withoutSecrets(headers);
        if (response.status <= 303 && method !== "HEAD") [method, body] = ["GET", undefined];
        url = next;
      } catch (error) {
        if (error instanceof Refusal) throw error;
        if (signal.aborted) throw new Refusal(`${url.host} took over ${seconds} seconds`);
        throw new Refusal(
          url.protocol === "data:" ? "invalid url" : this.platform.explain(error, url),
        );
      }
    }
    throw new Refusal(`it was redirected over ${MAX_REDIRECTS} times`);
  }

  /** Each reason is given once for each start of a chip, however many copies of it ask. */
  private explainOnce({ chip, run, url }: WebRequest, reason: string): void {
    const key = `${run} ${reason}`;
    if (this.explained.has(key)) return;
    if (this.explained.size >= MAX_EXPLANATIONS) this.explained.clear();
    this.explained.add(key);
    const shown = url.length > MAX_SHOWN_URL ? `${url.slice(0, MAX_SHOWN_URL)}…` : url;
    this.platform.tell(`${chip} could not load ${shown}: ${reason}`);
  }
}

function parseUrl(text: string, redirectedFrom: URL | undefined): URL {
  const url = URL.canParse(text, redirectedFrom) ? new URL(text, redirectedFrom) : undefined;
  const isData = url?.protocol === "data:" && !redirectedFrom;
  if (!url || !(isData || /^https?:$/.test(url.protocol)))
    throw new Refusal("invalid url: it must start with http:// or https://");
  if (url.username || url.password) throw new Refusal("invalid url: it may not hold a password");
  return url;
}

function withoutSecrets(headers: Record<string, string> = {}): Record<string, string> {
  const isPlain = ([name]: [string, string]): boolean => /^(?:accept|content-type)/.test(name);
  return Object.fromEntries(Object.entries(headers).filter(isPlain));
}

/** Counts as it reads, since a server may understate the length or never end. */
async function readResponse(response: Response): Promise<WebBytes> {
  const reader = response.body?.getReader();
  const chunks: Uint8Array[] = [];
  let size = 0;
  for (let chunk; (chunk = (await reader?.read())?.value);) {
    chunks.push(chunk);
    size += chunk.length;
    if (size <= MAX_DOWNLOAD_BYTES) continue;
    await reader?.cancel();
    throw new Refusal(`it is larger than ${MAX_DOWNLOAD_BYTES / 2 ** 20} MB`);
  }
  const body = new Uint8Array(size);
  chunks.reduce((at, chunk) => (body.set(chunk, at), at + chunk.length), 0);
  const headers: Record<string, string> = {};
  response.headers.forEach((value, name) => (headers[name] = value));
  return { status: response.status, headers, body };
}
