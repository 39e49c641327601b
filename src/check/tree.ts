// A file's syntax, with only the distinctions that checking needs. Names are bound to their locals.

import type { Span } from "./problem";

export interface Local {
  name: string;
  /** What it was declared with. */
  value?: Expression;
  isReassigned?: boolean;
}

export type Name = { kind: "name"; name: string; span: Span; local?: Local };
/** `object.name` or `object["name"]`. The span is the name's. */
export type Field = { kind: "field"; object: Expression; name: string; span: Span };
/** The span is that of the text between the quotes. */
export type Text = { kind: "text"; value: string; span: Span };
export type Lambda = { kind: "function"; body: Statement[] };
export type Call = {
  kind: "call";
  callee: Expression;
  /** In `callee:method()`. */
  method?: { name: string; span: Span };
  args: Expression[];
};

export type Expression =
  | Name
  | Field
  | Text
  | Lambda
  | Call
  | { kind: "index"; object: Expression; key: Expression }
  | { kind: "constant"; spelling: string }
  | { kind: "table"; parts: Expression[] }
  | { kind: "unary"; operator: string; operand: Expression }
  | { kind: "binary"; operator: string; left: Expression; right: Expression };

type Assignment = { kind: "assign"; targets: Expression[]; values: Expression[] };
export type Branch = { condition?: Expression; body: Statement[] };

export type Statement =
  | Call
  | Assignment
  | { kind: "local"; locals: Local[]; values: Expression[] }
  | { kind: "if"; branches: Branch[] }
  | { kind: "do"; body: Statement[] }
  | { kind: "loop"; header: Expression[]; condition?: Expression; body: Statement[] }
  | { kind: "repeat"; body: Statement[]; condition: Expression }
  | { kind: "return"; values: Expression[] }
  /** `break`, `continue` or `goto`. */
  | { kind: "jump"; label?: string }
  | { kind: "label"; label: string };

/** The lists hold what is anywhere in the body, however deep. */
export interface Tree {
  body: Statement[];
  assignments: Assignment[];
  calls: Call[];
  locals: Local[];
  /** The keys in table constructors. */
  keys: string[];
  /** The names after a dot. */
  fields: string[];
  texts: string[];
}
