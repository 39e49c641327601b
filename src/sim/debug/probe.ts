import { ABANDONED, type Instance } from "../../chip/instance";
import { utf8Bytes, utf8Text } from "../../lua";
import {
  callsInProgress,
  Expression,
  type Call,
  type Evaluation,
  type Place,
} from "../../lua/debug";
import { Describer } from "./describe";
import type { Answer, Question } from "./protocol";
import { StepCounter } from "./step-counter";
import { bindingsOf, MAX_CALLS } from "./stop";

/** Abandons a replayed tick at one step. Its world then serves for questions, which may spoil it. */
export class Probe extends StepCounter {
  private reached: { instance: Instance; calls: Call[] } | undefined;
  /** So that opening an expression's table does not evaluate it again. */
  private readonly results = new Map<string, Evaluation>();

  constructor(private readonly goal: number) {
    super();
  }

  answer(question: Question): Answer {
    const call = this.reached?.calls[question.call];
    if (!this.reached || !call) return { error: "the replay did not reach this line" };
    const result = this.rootOf(question, call, this.reached.instance);
    if ("error" in result) return { error: utf8Text(result.error).replace(/^SF:/, "") };

    const describer = new Describer(this.reached.instance);
    const [root, ...others] = result.values;
    const value = question.path.reduce((table, at) => describer.entryOf(table, at), root);
    const variable = describer.variable("", value);
    describer.openTables(question.skip);
    if (question.path.length === 0)
      for (const other of others) variable.text += `, ${describer.variable("", other).text}`;
    return { variable };
  }

  protected onLine(instance: Instance, pc: number, line: number): void {
    if (this.count >= this.goal) this.abandon(instance, { pc, line });
  }

  protected onError(instance: Instance): void {
    if (this.count >= this.goal) this.abandon(instance);
  }

  private abandon(instance: Instance, place?: Place): never {
    this.reached ??= { instance, calls: callsInProgress(MAX_CALLS, place) };
    throw ABANDONED;
  }

  private rootOf(question: Question, call: Call, { lua }: Instance): Evaluation {
    const { root, path, skip } = question;
    if ("scope" in root) return { values: [bindingsOf(call, root.scope)[root.index]?.[1]] };
    const key = `${question.call} ${root.expression}`;
    const known = path.length + skip > 0 ? this.results.get(key) : undefined;
    const result = known ?? new Expression(utf8Bytes(root.expression)).evaluate(call, lua);
    this.results.set(key, result);
    return result;
  }
}
