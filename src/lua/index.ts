// The language, as the rest of Wirefall sees it.

export { byteArray, byteString, utf8Bytes, utf8Text } from "./bytes";
export { compile } from "./compile/compile";
export type { Proto } from "./compile/proto";
export { LuaSyntaxError } from "./compile/syntax-error";
export { createNative, type Native, type NativeSpec, type Signature } from "./native";
export * as t from "./params";
export { call, protectedCall, protectedSteps, type Protection } from "./runtime/calls";
export { FatalError, LuaError, runtimeError } from "./runtime/errors";
export { charge, currentState } from "./runtime/machine";
export { formatNumber } from "./runtime/numbers";
export { operators, rawSet, reserveString, toText } from "./runtime/operators";
export {
  captureStack,
  describeStack,
  formatTraceback,
  frameAt,
  where,
  type StackFrame,
} from "./runtime/stack";
export { LuaState } from "./runtime/state";
export { Handle, LuaTable } from "./runtime/table";
export {
  all,
  coerceToNumber,
  coerceToString,
  first,
  isTruthy,
  LuaFunction,
  NO_RESULTS,
  typeName,
  type LuaValue,
  type Results,
  type Steps,
} from "./runtime/values";
export { standardLibrary } from "./stdlib";
export { refuseYield, resumeOrThrow } from "./stdlib/coroutine";
export { withSuccess } from "./stdlib/errors";
export { createClosure } from "./translate/link";
