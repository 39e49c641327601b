// Keeps each version of the app in a cache of its own, for as long as a tab runs it. Workbox's
// precache holds only the latest, and so would take the lazy scripts from under an older tab.

import { VERSION_LOCK, type Installed } from "./versions";

interface LongEvent {
  waitUntil(work: Promise<unknown>): void;
}

interface FetchEvent extends LongEvent {
  request: Request;
  respondWith(response: Promise<Response>): void;
}

// TypeScript's own types for workers clash with those for pages.
declare const self: {
  /** Filled in by the build. A file with a hash in its name has no revision. */
  __WB_MANIFEST: { url: string; revision: string | null }[];
  registration: ServiceWorkerRegistration;
  clients: { claim(): Promise<void>; matchAll(): Promise<Pick<MessagePort, "postMessage">[]> };
  skipWaiting(): Promise<void>;
  addEventListener(type: "install" | "activate", listener: (event: LongEvent) => void): void;
  addEventListener(type: "fetch", listener: (event: FetchEvent) => void): void;
};

const DOWNLOADS_AT_ONCE = 3;
const PATIENCE_MILLISECONDS = 4000;

const { scope } = self.registration;
const manifest = self.__WB_MANIFEST;
const files = manifest.map(({ url }) => new URL(url, scope).href);
/** One host may have the app at several paths. */
const CACHE_PREFIX = `wirefall ${scope} `;
const cacheName = CACHE_PREFIX + manifest.map(({ revision }) => revision ?? "").join("");

const isHashed = (url: string): boolean => url.startsWith(`${scope}assets/`);

/** A hashed file from any version, and any other from this one. */
function stored(url: string): Promise<Response | undefined> {
  return caches.match(url, { ignoreVary: true, ...(!isHashed(url) && { cacheName }) });
}

/** Throws if the host is halfway through an update. The browser then tries again later. */
async function download(url: string): Promise<Response> {
  const response = await fetch(url, { cache: isHashed(url) ? "default" : "no-cache" });
  const isPage = response.headers.get("Content-Type")?.startsWith("text/html") ?? false;
  if (!response.ok || isPage !== url.endsWith(".html")) throw new Error(`${url} is missing`);
  if (!isPage) return response;
  const text = await response.text();
  if (text.match(/assets\/[\w.-]+/g)?.some((path) => !files.includes(scope + path)))
    throw new Error(`${url} is of another version`);
  // A new one, as a page that came by a redirect could not be given to a tab.
  return new Response(text, response);
}

async function install(): Promise<void> {
  const cache = await caches.open(cacheName);
  const queue = files.values();
  const work = async (): Promise<void> => {
    for (const url of queue) await cache.put(url, (await stored(url)) ?? (await download(url)));
  };
  await Promise.all(Array.from({ length: DOWNLOADS_AT_ONCE }, work));
  await self.skipWaiting();
}

async function activate(): Promise<void> {
  await self.clients.claim();
  for (const page of await self.clients.matchAll()) page.postMessage({ files } satisfies Installed);
  await dropUnusedVersions();
}

async function dropUnusedVersions(): Promise<void> {
  const names = await caches.keys();
  // One of them is then an update on its way.
  if (self.registration.installing ?? self.registration.waiting) return;
  const { held = [] } = await navigator.locks.query();
  const running = held.flatMap(({ name }) => name?.split(VERSION_LOCK).at(1) ?? []);
  for (const name of names.filter((name) => name.startsWith(CACHE_PREFIX) && name !== cacheName)) {
    const scripts = running.map((url) => caches.match(url, { cacheName: name, ignoreVary: true }));
    if (!(await Promise.all(scripts)).some(Boolean)) await caches.delete(name);
  }
}

/** The host is asked first, as it may have a newer page, a tag for `--watch`, or a login. */
async function page(request: Request, url: string): Promise<Response> {
  const fresh = fetch(request, { cache: "no-cache" });
  const late = new Promise<undefined>((resolve) => setTimeout(resolve, PATIENCE_MILLISECONDS));
  const answer = await Promise.race([fresh, late]).catch(() => undefined);
  return answer && answer.status < 500 ? answer : ((await stored(url)) ?? fresh);
}

self.addEventListener("install", (event) => event.waitUntil(install()));
self.addEventListener("activate", (event) => event.waitUntil(activate()));

// All but the app's own files goes by untouched: rooms, the watched folder and chips' requests.
self.addEventListener("fetch", (event) => {
  const { request } = event;
  if (request.method !== "GET") return;
  const [url] = request.url.split(/[?#]/);
  if (request.mode === "navigate") {
    // Some hosts drop the ending from a page's address.
    const file = [url, `${url}index.html`, `${url}.html`].find((name) => files.includes(name));
    if (!file) return;
    event.respondWith(page(request, file));
    event.waitUntil(dropUnusedVersions());
  } else if (isHashed(url) || files.includes(url)) {
    event.respondWith(stored(url).then((response) => response ?? fetch(request)));
  }
});
