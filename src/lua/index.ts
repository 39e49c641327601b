// The language, as the rest of Wirefall sees it.

export { byteArray, byteString, utf8Bytes, utf8Text } from "./bytes";
export {
  COST_PER_CHARACTER,
  decodeSequence,
  encodeCodePoint,
  LAST_CODE_POINT,
  sequenceSize,
} from "./code-points";
export { compile } from "./compile/compile";
export type { Syntax } from "./compile/lexer";
export type { Proto } from "./compile/proto";
export { LuaSyntaxError } from "./compile/syntax-error";
export { MAX_RESULTS, MAX_STRING_LENGTH } from "./limits";
export { createNative, native, type Native, type NativeSpec } from "./native";
export * as t from "./params";
export { plainConstants, plainLibrary } from "./plain";
export { call, protectedCall, waitFor, type Protection } from "./runtime/calls";
export { yieldValues } from "./runtime/coroutine";
export { Cursor } from "./runtime/cursor";
export { FatalError, LuaError, runtimeError } from "./runtime/errors";
export { functionNames } from "./runtime/function-names";
export { getField, isEqual, isLess, setField } from "./runtime/host-operators";
export { charge, currentState, runningOwner, stackDepth } from "./runtime/machine";
export { gather, ownCopy, reserve, reserveString, substring, whileHolding } from "./runtime/memory";
export { formatNumber } from "./runtime/numbers";
export { rawSet, toText } from "./runtime/operators";
export { Random } from "./runtime/random";
export { slicesBefore, WORK_PER_SLICE } from "./runtime/slices";
export {
  captureStack,
  describeStack,
  formatTraceback,
  frameAt,
  sampleStack,
  where,
} from "./runtime/stack";
export { LuaState } from "./runtime/state";
export { andThen } from "./runtime/suspension";
export { Handle, LuaTable, TypeTable } from "./runtime/table";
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
  type Outcome,
  type Results,
} from "./runtime/values";
export { standardLibrary } from "./stdlib";
export { toBits } from "./stdlib/bit";
export { resumeOrThrow } from "./stdlib/coroutine";
export { withSuccess } from "./stdlib/errors";
export { format } from "./stdlib/format";
export { Matcher } from "./stdlib/pattern";
export { sortList } from "./stdlib/sort";
export { TextBuilder } from "./stdlib/text-builder";
export { createClosure } from "./translate/link";
