import type { Realm } from "../chip/bundle";
import type { Names } from "./names";
import type { Expression } from "./tree";
import { isIn } from "./vocabulary";

/**
 * What a value is worth as a condition, in one realm. "either" has nothing to do with the realm.
 * "opaque" comes from the chip's own variables, and so may be its way of asking for the realm.
 */
export type Truth = boolean | "either" | "opaque";

export function negate(truth: Truth): Truth {
  return typeof truth === "boolean" ? !truth : truth;
}

/** The truth of something unknown that is worked out from `parts`. */
export function derivedFrom(parts: Truth[]): Truth {
  return parts.includes("opaque") ? "opaque" : "either";
}

/** Of a name that the chip does not define. A library's missing member is false, as guards expect. */
export function truthOfPath(path: string, realm: Realm, names: Names): Truth {
  if (path === "SERVER" || path === "CLIENT") return path.toLowerCase() === realm;
  const { terms } = names.vocabulary;
  const term = terms.get(path);
  if (term) return isIn(term, realm);
  const owner = ownerOf(path);
  if (terms.get(owner)?.members) return false;
  return names.isOpen(owner) ? "opaque" : "either";
}

export function ownerOf(path: string): string {
  return path.includes(".") ? path.slice(0, path.lastIndexOf(".")) : "_G";
}

/** If `left == right` is a way to ask whether something is there: what, and whether yes means yes. */
export function presenceTest(
  left: Expression,
  right: Expression,
  names: Names,
): { subject: Expression; isPositive: boolean } | undefined {
  if (right.kind === "constant" && /^(?:nil|true|false)$/.test(right.spelling))
    return { subject: left, isPositive: right.spelling === "true" };
  const asksType = left.kind === "call" && left.args.length > 0 && names.calleeOf(left) === "type";
  if (!asksType || right.kind !== "text") return undefined;
  return { subject: left.args[0], isPositive: right.value !== "nil" };
}
