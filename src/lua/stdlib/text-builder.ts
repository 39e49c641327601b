import { reserveString } from "../runtime/memory";

const PIECES_PER_CHUNK = 1024;

/** Builds a string from any number of pieces, in memory that is in proportion to its length. */
export class TextBuilder {
  private readonly chunks: string[] = [];
  private chunk = "";
  private pieces = 0;
  private length = 0;

  add(piece: string): void {
    if (piece === "") return;
    reserveString(piece.length, this.length);
    this.length += piece.length;
    this.chunk += piece;
    if (++this.pieces % PIECES_PER_CHUNK === 0) this.chunks.push(this.takeChunk());
  }

  finish(): string {
    const last = this.takeChunk();
    return this.chunks.length === 0 ? last : this.chunks.join("") + last;
  }

  /** Slicing makes V8 copy the pieces into one, so that none keeps a larger source alive. */
  private takeChunk(): string {
    const flat = ` ${this.chunk}`.slice(1);
    this.chunk = "";
    return flat;
  }
}
