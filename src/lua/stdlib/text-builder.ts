import { ownCopy, reserveString } from "../runtime/memory";

const PIECES_PER_CHUNK = 1024;
/** Shorter results are reserved once, when they are finished. */
const LONGEST_UNRESERVED = 4096;

/** Builds a string from any number of pieces, in memory that is in proportion to its length. */
export class TextBuilder {
  private done = "";
  private chunk = "";
  private pieces = 0;

  add(piece: string): void {
    this.chunk += piece;
    if (++this.pieces === PIECES_PER_CHUNK || this.chunk.length > LONGEST_UNRESERVED) this.flush();
  }

  finish(): string {
    this.flush();
    return this.done;
  }

  private flush(): void {
    reserveString(this.chunk.length, this.done.length);
    this.done += ownCopy(this.chunk);
    this.chunk = "";
    this.pieces = 0;
  }
}
