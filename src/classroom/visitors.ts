import type { IncomingMessage } from "node:http";
import { isIPv6 } from "node:net";
import { Allowance } from "./allowance";
import { MAX_ADDRESSES, OPENINGS, WRONG_CODES } from "./limits";

const REMEMBERED_CODES = 200;

/** Everyone at one address. */
export class Visitor {
  readonly wrongCodes = new Allowance(WRONG_CODES.atOnce, WRONG_CODES.perMinute / 60);
  readonly openings = new Allowance(OPENINGS.atOnce, OPENINGS.perMinute / 60);
  private readonly codes = new Set<string>();

  /** A code that has worked from here is no guess, so one pupil cannot lock out the class. */
  knows(code: string): boolean {
    return this.codes.has(code);
  }

  learn(code: string): void {
    this.codes.delete(code);
    dropOldest(this.codes.add(code), REMEMBERED_CODES);
  }
}

export class Visitors {
  private readonly byNetwork = new Map<string, Visitor>();

  /** `proxies` is how many stand between a browser and this process. */
  constructor(private readonly proxies: number) {}

  of(request: IncomingMessage): Visitor {
    const network = networkOf(this.addressOf(request));
    const visitor = this.byNetwork.get(network) ?? new Visitor();
    this.byNetwork.delete(network);
    dropOldest(this.byNetwork.set(network, visitor), MAX_ADDRESSES);
    return visitor;
  }

  /** Each proxy adds the address that it saw. Whatever comes before those may be forged. */
  private addressOf({ headers, socket }: IncomingMessage): string {
    const forwarded = headers["x-forwarded-for"]?.toString().split(",") ?? [];
    const hops = [...forwarded, socket.remoteAddress ?? ""];
    return hops[Math.max(0, hops.length - 1 - this.proxies)].trim();
  }
}

/** Without any port. An IPv6 subscriber has a whole /64, so that counts as one address. */
function networkOf(hop: string): string {
  const ipv4 = /(\d+\.\d+\.\d+\.\d+)(?::\d+)?$/.exec(hop)?.[1];
  const ipv6 = hop.replace(/^\[|\].*$/g, "");
  if (ipv4 || !isIPv6(ipv6)) return ipv4 ?? "unknown";
  const [head, tail = []] = ipv6.split("::").map((half) => half.split(":").filter(Boolean));
  const groups = [...head, ...Array<string>(8 - head.length - tail.length).fill("0"), ...tail];
  return groups
    .slice(0, 4)
    .map((group) => parseInt(group, 16))
    .join(":");
}

function dropOldest(items: Set<string> | Map<string, unknown>, most: number): void {
  const [oldest] = items.keys();
  if (items.size > most) items.delete(oldest);
}
