import { utf8Bytes, utf8Text } from "../lua";
import { tokenize } from "../lua/compile/lexer";
import { lower } from "../lua/compile/lower";
import type { Span } from "./problem";

export interface Token {
  /** "<name>", "<string>", "<number>", "<eof>", or a keyword or symbol as standard Lua spells it. */
  type: string;
  /** A name, or what a string holds. */
  value: string;
  /** For a string of several lines, its first. */
  span: Span;
}

/** Thrown at the first token that does not fit. */
export class Misfit extends Error {
  constructor(readonly span: Span) {
    super("unexpected token");
  }
}

const COMMENT = /--\[(=*)\[.*?\]\1\]|\/\*.*?\*\/|(?:--|\/\/)[^\n]*/sy;

/** The engine's own tokens, each with its place in `text`. Throws LuaSyntaxError. */
function placedTokens(text: string): Token[] {
  const { tokens, lastLine } = tokenize(utf8Bytes(text));
  const { spellings } = lower(tokens, lastLine, true);
  let [position, line, lineStart] = [0, 1, 0];
  const advance = (length: number): void => {
    for (const end = position + length; position < end; position++)
      if (text[position] === "\n") [line, lineStart] = [line + 1, position + 1];
  };

  const placed = tokens.map((token, index): Token => {
    const written = utf8Text(token.text);
    while (position < text.length) {
      COMMENT.lastIndex = position;
      const comment = COMMENT.exec(text)?.[0];
      if (!comment && text.startsWith(written, position)) break;
      advance(comment?.length ?? 1);
    }
    const from = position - lineStart;
    const span = { line, from, to: from + written.split("\n", 1)[0].length };
    advance(written.length);

    if (token.kind === "string") return { type: "<string>", value: utf8Text(token.value), span };
    if (token.kind === "number") return { type: "<number>", value: written, span };
    // Lowering renames every name but `self`.
    const isName = token.kind === "word" && /^(?:[A-Z]+|self)$/.test(spellings[index]);
    return { type: isName ? "<name>" : spellings[index], value: written, span };
  });
  const span = placed.at(-1)?.span ?? { line, from: 0, to: 0 };
  return [...placed, { type: "<eof>", value: "", span }];
}

export class TokenReader {
  private readonly tokens: Token[];
  private position = 0;

  constructor(text: string) {
    this.tokens = placedTokens(text);
  }

  peek(ahead = 0): Token {
    return this.tokens[Math.min(this.position + ahead, this.tokens.length - 1)];
  }

  next(): Token {
    const token = this.peek();
    this.position++;
    return token;
  }

  accept(type: string): Token | undefined {
    return this.peek().type === type ? this.next() : undefined;
  }

  expect(type: string): Token {
    return this.accept(type) ?? this.fail();
  }

  /** One or more items, with commas between them. */
  list<Item>(read: () => Item): Item[] {
    const items = [read()];
    while (this.accept(",")) items.push(read());
    return items;
  }

  fail(): never {
    throw new Misfit(this.peek().span);
  }
}
