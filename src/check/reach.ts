// Which of a chip's files and functions run in one realm.

import type { Bundle, Realm } from "../chip/bundle";
import { hookAddedBy } from "./hooks";
import { filesRunBy } from "./includes";
import type { Names } from "./names";
import type { Call, Expression, Local } from "./tree";
import { isIn } from "./vocabulary";
import type { Routine } from "./walk";

const STARTS_TIMER = /^(?:timer\.(?:simple|create)|time\.s?timer)$/;
/** Both realms have these hooks, and a chip may well send to only one. */
const MESSAGE_HOOKS = /^(?:net|remote)$/i;

/** The routines that the chip's start leads to, each with whether it surely does. */
export function reachedIn(
  realm: Realm,
  routines: Routine[],
  bundle: Bundle,
  names: Names,
): Map<Routine, boolean> {
  const ofFile = new Map(routines.filter((one) => !one.lambda).map((one) => [one.file, one]));
  const functions = new Functions(routines);
  const reached = new Map<Routine, boolean>();
  const pending: Routine[] = [];
  const reach = (routine: Routine | undefined, isSure: boolean): void => {
    if (!routine || reached.get(routine) === true || reached.get(routine) === isSure) return;
    reached.set(routine, isSure);
    pending.push(routine);
  };

  reach(ofFile.get(realm === "server" ? bundle.main : bundle.clientMain), true);
  for (const routine of pending) {
    const { file, lambda, uses } = routine;
    const isSure = reached.get(routine) === true;
    const requires = lambda ? [] : bundle.files.find(({ path }) => path === file)?.requires;
    for (const required of requires ?? [])
      if (isIn(required, realm)) reach(ofFile.get(required.path), isSure);
    for (const use of uses) {
      if (use.node.kind !== "call") continue;
      const callIsSure = isSure && use.isSure;
      for (const path of filesRunBy(use.node, file, bundle, names))
        reach(ofFile.get(path), callIsSure);
      reach(functions.find(functionRunBy(use.node, realm, names)), callIsSure);
    }
  }
  return reached;
}

/** What a call runs, at once or later. */
function functionRunBy(call: Call, realm: Realm, names: Names): Expression | undefined {
  const { callee, method, args } = call;
  if (method) return { kind: "field", object: callee, ...method };
  if (STARTS_TIMER.test(names.calleeOf(call))) return args.at(-1);
  const added = hookAddedBy(call, names);
  if (!added) return callee;
  const { hook, handler } = added;
  return hook && isIn(hook, realm) && !MESSAGE_HOOKS.test(hook.name) ? handler : undefined;
}

/** Finds the function in a variable or a field that this realm sets only once. */
class Functions {
  private readonly ofLambda = new Map<Expression | undefined, Routine>();
  private readonly stored = new Map<string | undefined, Expression | undefined>();
  private readonly localIds = new Map<Local, string>();

  constructor(routines: Routine[]) {
    for (const routine of routines) {
      if (routine.lambda) this.ofLambda.set(routine.lambda, routine);
      for (const { target, value } of routine.stores) {
        const key = this.keyOf(target);
        if (key) this.stored.set(key, this.stored.has(key) ? undefined : value);
      }
    }
  }

  find(expression: Expression | undefined): Routine | undefined {
    const value = expression && this.stored.get(this.keyOf(expression));
    return this.ofLambda.get(value ?? expression);
  }

  private keyOf(variable: Expression | Local): string | undefined {
    if (!("kind" in variable)) {
      if (!this.localIds.has(variable)) this.localIds.set(variable, String(this.localIds.size));
      return this.localIds.get(variable);
    }
    if (variable.kind === "name")
      return variable.local ? this.keyOf(variable.local) : variable.name;
    if (variable.kind !== "field") return undefined;
    const owner = this.keyOf(variable.object);
    return owner && `${owner}.${variable.name}`;
  }
}
