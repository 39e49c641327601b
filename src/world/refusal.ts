/** A request that cannot be carried out. The message is for the person who made it. */
export class Refusal extends Error {}

/** Runs `action`, and puts `subject` in front of its Refusal. */
export function naming<Result>(subject: string, action: () => Result): Result {
  try {
    return action();
  } catch (error) {
    throw error instanceof Refusal ? new Refusal(`${subject}: ${error.message}`) : error;
  }
}
