/** Evaluates a generated expression, with the entries of `scope` as constants. */
export function evaluate(expression: string, scope: Record<string, unknown>): unknown {
  const names = Object.keys(scope).join(", ");
  const body = `"use strict"; const { ${names} } = scope; return (${expression});`;
  // eslint-disable-next-line @typescript-eslint/no-implied-eval -- this is the code generator
  return (new Function("scope", body) as (scope: object) => unknown)(scope);
}
