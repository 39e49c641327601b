// What was learnt from one file, by position.

import type { Entry } from "../../../api/catalogue";
import type { Realm } from "../../../chip/bundle";
import type { ApiNames } from "./api-names";
import { isRemark, type Grammar, type Token } from "./tokens";
import type { Name, Value } from "./values";

/** What all the files of a chip or a plugin share while they are read. */
export interface Program {
  api: ApiNames;
  grammar: Grammar;
  globals: Value;
  /** Those that it defines as `function a:b()`, by name. */
  methods: Map<string, Name>;
  /** What a file returns, given its path as `caller` writes it. */
  require(path: string, caller: string): Value;
}

interface Span {
  from: number;
  to: number;
}

export interface Use extends Span {
  name: Name;
  /** The name's, at this point. */
  value: Value;
  isDeclaration: boolean;
}

/** The inside of a call's brackets, or of a function's. */
export interface Call extends Span {
  commas: number[];
  args: Value[];
  callee?: Name;
  /** It is written with a colon, so the first parameter is taken. */
  isMethod?: boolean;
  /** Set for the parameters of a hook's handler, or of another callback whose type is known. */
  hook?: Entry;
}

export class Reading {
  readonly uses: Use[] = [];
  /** In the order of their starts. A function's body is one with no callee. */
  readonly calls: Call[] = [];
  /** What stands before each `.` and `:`, by the position of that. */
  readonly receivers = new Map<number, Value>();
  readonly locals: (Span & { name: Name })[] = [];
  readonly realms: { from: number; realm: Realm | undefined }[] = [];

  constructor(
    readonly program: Program,
    readonly path: string,
    readonly text: string,
    readonly tokens: Token[],
  ) {}

  /** Nothing, where the code runs in both. */
  realmAt(position: number): Realm | undefined {
    return this.realms.findLast(({ from }) => from <= position)?.realm;
  }

  /** An inner one comes after any that it hides. */
  localsAt(position: number): Name[] {
    return this.locals
      .filter(({ from, to }) => from < position && position <= to)
      .map(({ name }) => name);
  }

  useAt(position: number): Use | undefined {
    return this.uses.find(({ from, to }) => from <= position && position <= to);
  }

  /** The innermost call, and which of its arguments this is. */
  callAt(position: number): (Call & { index: number }) | undefined {
    const call = this.calls.findLast(({ from, to }) => from <= position && position <= to);
    return call && { ...call, index: call.commas.filter((comma) => comma < position).length };
  }

  /** The last token that starts before a position. */
  tokenBefore(position: number): Token | undefined {
    return this.tokens.findLast(({ from }) => from < position);
  }

  /** The string, comment or directive that typing here would add to. */
  textAround(position: number): Token | undefined {
    const token = this.tokenBefore(position);
    if (!token || position > token.to || !(token.kind === "string" || isRemark(token)))
      return undefined;
    const runsToLineEnd = isRemark(token) && !/^(?:\/\*|--\[=*\[)/.test(token.text);
    return position < token.to || token.unclosed || runsToLineEnd ? token : undefined;
  }
}
