import type { IncomingMessage } from "node:http";
import { isIP } from "node:net";

export const isLoopback = (host: string): boolean => /^(?:127\.|::1$|localhost$)/.test(host);

/** Whether a browser sent it for a page of the same origin. Other programs always pass. */
export function isSameOrigin({ headers }: IncomingMessage): boolean {
  const { host = "", origin, "sec-fetch-site": site } = headers;
  if (site !== undefined) return site === "same-origin";
  return origin === undefined || [`http://${host}`, `https://${host}`].includes(origin);
}

/** Another site can point a name of its own at this machine, and so pass for the same origin. */
export function isOwnName({ headers: { host = "" } }: IncomingMessage, ownName: string): boolean {
  const name = host.replace(/:\d+$/, "").replace(/^\[(.*)\]$/, "$1");
  return isIP(name) > 0 || ["localhost", ownName.toLowerCase()].includes(name);
}
