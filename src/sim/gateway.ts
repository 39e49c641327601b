// Carries out chips' requests for a front end, which lends it the network and the user's consent.

import type { WebAudio, WebImage, WebRequest, WebResult } from "../chip/web";
import { Refusal } from "../world/refusal";
import { download, type Network } from "./download";
import { checkImageHeader } from "./image-header";
import type { Command } from "./messages";

const MAX_EXPLANATIONS = 100;
const MAX_SHOWN_URL = 100;

export interface Platform extends Network<WebRequest> {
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
        const response = await download(this.platform, request);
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
