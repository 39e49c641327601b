// One request, within its limits and the user's consent, which every redirect needs again.

import {
  MAX_DOWNLOAD_BYTES,
  MAX_REQUEST_SECONDS,
  type WebBytes,
  type WebQuery,
  type WebResult,
} from "../chip/web";
import { Refusal } from "../world/refusal";

const MAX_REDIRECTS = 5;
const REDIRECTS = [301, 302, 303, 307, 308];

/** What a front end lends. */
export interface Network<Query = WebQuery> {
  fetch(url: URL, init: RequestInit): Promise<Response>;
  /** Aborts after that many milliseconds. */
  deadline(milliseconds: number): AbortSignal;
  /** Resolves once the user allows the URL's host, and otherwise throws a Refusal that says why not. */
  consent(url: URL, request: Query): Promise<void> | void;
  /** Plain words for why `fetch` threw. */
  explain(error: unknown, url: URL): string;
}

/** Throws a Refusal that says why nothing came. */
export async function download<Query extends WebQuery>(
  network: Network<Query>,
  request: Query,
): Promise<WebBytes> {
  const seconds = Math.min(request.timeout ?? Infinity, MAX_REQUEST_SECONDS);
  let url = parseUrl(request.url, undefined);
  let { method = "GET", headers, body } = request;
  let signal: AbortSignal | undefined;
  for (let hops = 0; hops <= MAX_REDIRECTS; hops++) {
    if (url.protocol !== "data:") await network.consent(url, request);
    // The time that the user takes to decide does not count.
    signal ??= network.deadline(Math.ceil(seconds * 1000));
    try {
      const response = await network.fetch(url, {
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
      if (!location) return await readResponse(response, request.maxBytes);
      await response.body?.cancel();
      const next = parseUrl(location, url);
      if (next.origin !== url.origin) headers = withoutSecrets(headers);
      if (response.status <= 303 && method !== "HEAD") [method, body] = ["GET", undefined];
      url = next;
    } catch (error) {
      if (error instanceof Refusal) throw error;
      if (signal.aborted) throw new Refusal(`${url.host} took over ${seconds} seconds`);
      throw new Refusal(url.protocol === "data:" ? "invalid url" : network.explain(error, url));
    }
  }
  throw new Refusal(`it was redirected over ${MAX_REDIRECTS} times`);
}

/** Like `download`, but a failure is an answer too. */
export function tryDownload(network: Network, query: WebQuery): Promise<WebResult<"bytes">> {
  return download(network, query).catch((error: unknown) => {
    if (error instanceof Refusal) return { error: error.message };
    throw error;
  });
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
async function readResponse(response: Response, maxBytes = MAX_DOWNLOAD_BYTES): Promise<WebBytes> {
  const reader = response.body?.getReader();
  const chunks: Uint8Array[] = [];
  let size = 0;
  for (let chunk; (chunk = (await reader?.read())?.value);) {
    chunks.push(chunk);
    size += chunk.length;
    if (size <= maxBytes) continue;
    await reader?.cancel();
    throw new Refusal(`it is larger than ${maxBytes / 2 ** 20} MB`);
  }
  const body = new Uint8Array(size);
  chunks.reduce((at, chunk) => (body.set(chunk, at), at + chunk.length), 0);
  const headers: Record<string, string> = {};
  response.headers.forEach((value, name) => (headers[name] = value));
  return { status: response.status, headers, body };
}
