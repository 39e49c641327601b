import type { IncomingMessage, ServerResponse } from "node:http";
import { json } from "node:stream/consumers";
import { isCode, normalizeCode } from "../room/codes";
import { FinalRefusal, JOIN_PATH, OPEN_PATH, ROOMS_HEADER, type Refused } from "../room/routes";
import { Refusal } from "../world/refusal";
import { MAX_REQUEST_BYTES } from "./limits";
import { describe, warn } from "./log";
import { isLoopback, isOwnName, isSameOrigin } from "./own-page";
import type { Rooms, Seat } from "./rooms";
import { Visitors } from "./visitors";

export interface DoorSettings {
  /** The name or address that the server listens on. */
  host: string;
  proxies: number;
}

/** A refusal that is the asker's doing, with its HTTP status. */
class Rejection extends Refusal {
  constructor(
    readonly status: number,
    message: string,
  ) {
    super(message);
  }
}

const TOO_MANY_REQUESTS = 429;

/**
 * The only way to a room. It stands in for Colyseus's matchmaking routes, which would seat
 * anyone in any room, for a page of any origin.
 */
export class Door {
  private readonly visitors: Visitors;
  private readonly routes = new Map<string, (request: IncomingMessage) => Promise<object>>([
    [`/${OPEN_PATH}`, (request) => this.open(request)],
    [`/${JOIN_PATH}`, (request) => this.join(request)],
  ]);

  constructor(
    private readonly rooms: Rooms,
    private readonly settings: DoorSettings,
  ) {
    this.visitors = new Visitors(settings.proxies);
  }

  /** False if the request is not about rooms. */
  answer(request: IncomingMessage, response: ServerResponse): boolean {
    response.setHeader(ROOMS_HEADER, "yes");
    const route = this.routes.get(request.url ?? "");
    if (!route) return false;
    void route(request)
      .then((body) => ({ status: 200, body }), refuse)
      .then(({ status, body }) => {
        response.writeHead(status, { "Content-Type": "application/json" });
        response.end(JSON.stringify(body));
      });
    return true;
  }

  private async open(request: IncomingMessage): Promise<{ code: string }> {
    const name = await this.read(request, "name");
    const visitor = this.visitors.of(request);
    if (!visitor.openings.spend())
      throw new Rejection(
        TOO_MANY_REQUESTS,
        "Too many rooms were opened from here. Wait a minute.",
      );
    const code = await this.rooms.open(name);
    visitor.learn(code);
    return { code };
  }

  private async join(request: IncomingMessage): Promise<Seat> {
    const code = normalizeCode(await this.read(request, "code"));
    const visitor = this.visitors.of(request);
    // Paid before the answer is known, so that guesses cannot be made all at once.
    const isGuess = !visitor.knows(code);
    if (isGuess && !visitor.wrongCodes.spend())
      throw new Rejection(TOO_MANY_REQUESTS, "Too many wrong codes came from here. Wait a minute.");
    if (isCode(code) && (await this.rooms.exists(code))) {
      if (isGuess) visitor.wrongCodes.refund();
      visitor.learn(code);
      const seat = await this.rooms.seat(code);
      if (seat) return seat;
    }
    throw new Rejection(404, "There is no room with that code. It may have ended.");
  }

  private async read(request: IncomingMessage, field: string): Promise<string> {
    this.checkOrigin(request);
    const { method, headers } = request;
    const isSmallJson =
      method === "POST" &&
      headers["content-type"]?.startsWith("application/json") &&
      Number(headers["content-length"]) <= MAX_REQUEST_BYTES;
    const body = isSmallJson ? await json(request).catch(() => undefined) : undefined;
    const value = (body as Record<string, unknown> | undefined)?.[field];
    if (typeof value === "string") return value;
    const expected = `a POST of at most ${MAX_REQUEST_BYTES} bytes of JSON, with a "${field}"`;
    throw new Rejection(400, `The request must be ${expected}.`);
  }

  private checkOrigin(request: IncomingMessage): void {
    const { host, proxies } = this.settings;
    if (!isSameOrigin(request)) throw new Rejection(403, "Only Wirefall's own page may use rooms.");
    const isDirect = proxies === 0 && isLoopback(host);
    if (isDirect && !isOwnName(request, host))
      throw new Rejection(403, "To use rooms through a proxy, start the server with --proxies 1.");
  }
}

function refuse(error: unknown): { status: number; body: Refused } {
  if (!(error instanceof Refusal)) {
    warn(`a room could not be opened: ${describe(error)}`);
    return refuse(new Refusal("The server could not open the room. Its log says why."));
  }
  const otherwise = error instanceof FinalRefusal ? 409 : 503;
  const status = error instanceof Rejection ? error.status : otherwise;
  const isFinal = status < 500 && status !== TOO_MANY_REQUESTS;
  return { status, body: { refusal: error.message, isFinal } };
}
