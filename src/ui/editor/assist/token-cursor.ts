import { isRemark, type Token } from "./tokens";

/** Steps through a file's code, past its comments. */
export class TokenCursor {
  private readonly code: Token[];
  private readonly end: Token;
  /** By the position of the token that follows each. */
  private readonly comments = new Map<number, string>();
  private index = 0;

  constructor(
    private readonly text: string,
    tokens: Token[],
  ) {
    this.code = tokens.filter((token) => !isRemark(token));
    this.end = { kind: "space", text: "", from: text.length, to: text.length };
    tokens.forEach((token, index) => this.noteComment(token, tokens[index - 1], tokens[index + 1]));
  }

  /** Its text is empty at the end of the file. */
  get next(): Token {
    return this.code[this.index] ?? this.end;
  }

  get afterNext(): Token {
    return this.code[this.index + 1] ?? this.end;
  }

  /** Where the last token that was taken ends. */
  get position(): number {
    return this.code[this.index - 1]?.to ?? 0;
  }

  get isAtLineEnd(): boolean {
    return this.text.slice(this.position, this.next.from).includes("\n");
  }

  /** The lines of comment directly above the next token. */
  get comment(): string | undefined {
    return this.comments.get(this.next.from);
  }

  take(): Token {
    const token = this.next;
    if (token !== this.end) this.index++;
    return token;
  }

  skip(text: string): boolean {
    return this.next.text === text && Boolean(this.take());
  }

  private noteComment(token: Token, before: Token | undefined, after: Token | undefined): void {
    if (token.kind !== "comment" || !after) return;
    const startsLine = !before || this.text.slice(before.to, token.from).includes("\n");
    if (!startsLine || this.text.slice(token.to, after.from).split("\n").length !== 2) return;
    const words = token.text.replace(/^(?:--\[=*\[|\/\*|-+|\/+)|(?:\]=*\]|\*\/)$/g, "").trim();
    const earlier = this.comments.get(token.from);
    this.comments.set(after.from, earlier ? `${earlier}\n${words}` : words);
  }
}
