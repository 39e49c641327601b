// Generated code for calls and returns.

import type { Site } from "./site";

/** Values in registers. `open` is a last one that holds all the results of a call or `...`. */
export interface ValueList {
  fixed: string[];
  open?: string;
}

/** Applies `use` to the comma-separated values, without spreading when the open one is single. */
export function withValues({ fixed, open }: ValueList, use: (list: string) => string): string {
  if (open === undefined) return use(fixed.join(", "));
  const spread = use([...fixed, `...${open}`].join(", "));
  return `(isArray(${open}) ? ${spread} : ${use([...fixed, open].join(", "))})`;
}

function ensureFunction(site: Site, callee: string): string {
  return `${site.mark}; if (!(${callee} instanceof LuaFunction)) ${callee} = callable(${callee});`;
}

function invoke(callee: string, form: "run" | "resumable", args: ValueList): string {
  return withValues(args, (list) => `${callee}.${form}(${list})`);
}

/** Calls the function in the register `callee`, and leaves all its results there. */
export function call(site: Site, callee: string, args: ValueList): string {
  const direct = invoke(callee, "run", args);
  const results =
    site.form === "plain"
      ? direct
      : `${callee}.resumable === undefined ? ${direct} : yield ${invoke(callee, "resumable", args)}`;
  return `${ensureFunction(site, callee)} ${callee} = ${results};`;
}

/** Spreads the results in the first of `targets` over all of them. */
export function distribute(targets: string[]): string {
  if (targets.length === 0) return "";
  const [head, ...others] = targets;
  if (others.length === 0) return `if (isArray(${head})) ${head} = ${head}[0];`;
  const unpack = others.map((target, index) => `${target} = ${head}[${index + 1}];`).join(" ");
  const clear = `${others.join(" = ")} = undefined;`;
  return `if (isArray(${head})) { ${unpack} ${head} = ${head}[0]; } else ${clear}`;
}

export function tailCall(site: Site, callee: string, args: ValueList): string {
  // A host function runs above this frame, so that its errors name this line.
  const hostCall = `t = ${invoke(callee, "run", args)}; ${site.leave} return t;`;
  const prepare = ensureFunction(site, callee);
  if (site.form === "resumable") {
    const activation = invoke(callee, "resumable", args);
    return `${prepare}
      if (${callee}.resumable === undefined) { ${hostCall} }
      t = ${activation};
      if (${callee}.proto === undefined) t = yield t;
      ${site.leave} return t;`;
  }
  const deferred = withValues(
    { ...args, fixed: [callee, ...args.fixed] },
    (list) => `deferTailCall(${list})`,
  );
  return `${prepare}
    if (${callee}.proto === undefined) { ${hostCall} }
    ${site.leave}
    if (tailCalled[depth] === 1) return ${deferred};
    tailCalled[depth] = 1;
    return finishTailCalls(depth, ${invoke(callee, "run", args)});`;
}

export function returnValues(site: Site, values: ValueList): string {
  const { fixed, open } = values;
  const count = fixed.length + (open === undefined ? 0 : 1);
  const several = withValues(values, (list) => `[${list}]`);
  const results = count === 0 ? "NO_RESULTS" : count === 1 ? (open ?? fixed[0]) : several;
  return `${site.leave} return ${results};`;
}
