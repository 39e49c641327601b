// Generated code for calls and returns.

import type { Site } from "./site";

/** Straight code never looks at its fuel, so a profiler would blame whatever came next. */
const LEAVE = "if (machine.fuel < 0) sample(depth); machine.depth = depth - 1;";

/** Values in registers. `open` is a last one that holds all the results of a call or `...`. */
export interface ValueList {
  fixed: string[];
  open?: string;
}

/** Applies `use` to the comma-separated values, without spreading when the open one is single. */
function withValues({ fixed, open }: ValueList, use: (list: string) => string): string {
  if (open === undefined) return use(fixed.join(", "));
  const spread = use([...fixed, `...${open}`].join(", "));
  return `(isArray(${open}) ? ${spread} : ${use([...fixed, open].join(", "))})`;
}

/** An expression for a new array of the values. */
export function listOf(values: ValueList): string {
  const { fixed, open } = values;
  if (fixed.length === 0 && open !== undefined)
    return `(isArray(${open}) ? ${open}.slice() : [${open}])`;
  return withValues(values, (list) => `[${list}]`);
}

function invoke(callee: string, args: ValueList): string {
  return withValues(args, (list) => `${callee}.run(${list})`);
}

function ensureFunction(site: Site, callee: string): string {
  return `${site.mark}; if (${callee}?.run === undefined) ${callee} = callable(${callee});`;
}

/** Calls the function in the register `callee`, and leaves all its results in `t`. */
export function call(site: Site, callee: string, args: ValueList): string {
  return `${ensureFunction(site, callee)} ${site.await(invoke(callee, args))}`;
}

/** A host function is only called, so that its errors name this line. A Return follows. */
export function tailCall(site: Site, callee: string, args: ValueList): string {
  const deferred = withValues(
    { ...args, fixed: [callee, ...args.fixed] },
    (list) => `deferTailCall(${list})`,
  );
  return `${ensureFunction(site, callee)}
    if (${callee}.proto !== undefined) {
      ${LEAVE}
      if (tailCalled[depth] === 1) return ${deferred};
      tailCalled[depth] = 1;
      return finishTailCalls(depth, ${invoke(callee, args)});
    }
    ${site.await(invoke(callee, args))}`;
}

/** Spreads the results in `t` over `targets`. */
export function distribute(targets: string[]): string {
  if (targets.length === 0) return "";
  const [head, ...others] = targets;
  if (others.length === 0) return `${head} = isArray(t) ? t[0] : t;`;
  const unpack = targets.map((target, index) => `${target} = t[${index}];`).join(" ");
  return `if (isArray(t)) { ${unpack} } else { ${head} = t; ${others.join(" = ")} = undefined; }`;
}

/** Like `distribute`, for known results. Without `targets`, they all go into `open`. */
export function assignResults(
  results: string[],
  targets: string[] | undefined,
  open: string,
): string {
  if (!targets)
    return `${open} = ${results.length === 1 ? results[0] : `[${results.join(", ")}]`};`;
  if (targets.length === 0) return `${results[0]};`;
  return targets.map((target, index) => `${target} = ${results[index] ?? "undefined"};`).join(" ");
}

export function returnValues(values: ValueList): string {
  const { fixed, open } = values;
  const count = fixed.length + (open === undefined ? 0 : 1);

  const results = count === 0 ? "NO_RESULTS" : count === 1 ? (open ?? fixed[0]) : listOf(values);
  return `${LEAVE} return ${results};`;
}
