// The simulation never touches the network. A request leaves in a frame, the front end carries it
// out if the user consents, and the answer comes back as a command on a later tick.

import type { Realm } from "./bundle";

export const MAX_DOWNLOAD_BYTES = 16 * 2 ** 20;
export const MAX_UPLOAD_BYTES = 4 * 2 ** 20;
export const MAX_REQUEST_SECONDS = 30;
const MAX_IMAGE_SIDE = 2048;

/** The size at which a picture is handed to a chip. A large one is scaled down. */
export function fittedImageSize({ width, height }: { width: number; height: number }): number[] {
  const scale = Math.min(1, MAX_IMAGE_SIDE / Math.max(width, height));
  return [width, height].map((side) => Math.max(1, Math.round(side * scale)));
}

export interface WebBytes {
  status: number;
  /** Names are in lower case. */
  headers: Record<string, string>;
  body: Uint8Array;
}

export interface WebImage {
  width: number;
  height: number;
  /** Row by row from the top, and not multiplied by alpha. */
  rgba: Uint8Array;
}

export interface WebAudio {
  seconds: number;
  /** All channels mixed, for analysis. The front end keeps what it plays, under the request's id. */
  samples: Int16Array;
  samplesPerSecond: number;
  /** The size of the file. */
  bytes: number;
}

interface WebFailure {
  error: string;
  /** Set when the file arrived, but could not be decoded. */
  isUnreadable?: boolean;
}

interface Payloads {
  bytes: WebBytes;
  image: WebImage;
  audio: WebAudio;
}

export type WebFormat = keyof Payloads;
export type WebResult<As extends WebFormat = WebFormat> = Payloads[As] | WebFailure;

export interface WebQuery<As extends WebFormat = WebFormat> {
  /** An http, https or data URL, as ordinary text. */
  url: string;
  as: As;
  method?: string;
  headers?: Record<string, string>;
  body?: Uint8Array;
  /** Seconds, when it should give up sooner than usual. */
  timeout?: number;
  /** The size of the largest answer, when it is less than usual. */
  maxBytes?: number;
  /** A file that the chip has already. It is only decoded, and `url` is only its name. */
  content?: Uint8Array;
  /** The asker reports a failure itself, so the console needs no line about it. */
  isQuiet?: boolean;
}

export interface Asker {
  /** What to call the chip when asking the user. */
  chip: string;
  run: number;
  /** Whose front end carries it out, and sends the answer. */
  player: number;
}

export type WebRequest = WebQuery & Asker & { id: string; realm: Realm };

export interface WebAnswer {
  id: string;
  realm: Realm;
  result: WebResult;
}

/** One realm's requests: those yet to leave, and those that await an answer. */
export class WebDesk {
  private readonly outgoing: WebRequest[] = [];
  private readonly waiting = new Map<string, (result: never) => void>();
  private count = 0;

  constructor(private readonly host: { realm: Realm; tick: number }) {}

  /** Returns the request's id. */
  send<As extends WebFormat>(
    query: WebQuery<As>,
    asker: Asker,
    onResult: (result: WebResult<As>) => void,
  ): string {
    const { realm, tick } = this.host;
    const id = `${realm} ${asker.player} ${tick} ${++this.count}`;
    this.outgoing.push({ ...query, ...asker, id, realm });
    this.waiting.set(id, onResult);
    return id;
  }

  /** The answer, if one comes, will be dropped. */
  forget(id: string): void {
    this.waiting.delete(id);
  }

  takeRequests(): WebRequest[] {
    return this.outgoing.splice(0).filter(({ id }) => this.waiting.has(id));
  }

  receive({ id, result }: WebAnswer): void {
    const onResult = this.waiting.get(id);
    this.waiting.delete(id);
    onResult?.(result as never);
  }
}
