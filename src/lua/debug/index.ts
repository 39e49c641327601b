// What a debugger needs of the language.

export { frames, machine } from "../runtime/machine";
export { withTracer, type Tracer } from "../runtime/tracing";
export { stepLines } from "../translate/steps";
export {
  callerDepth,
  callsInProgress,
  globalsNamedIn,
  type Binding,
  type Call,
  type Place,
} from "./calls";
export { errorText, Expression, type Evaluation } from "./expression";
