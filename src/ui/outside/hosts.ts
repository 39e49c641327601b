import type { Asker } from "../../chip/web";
import { Refusal } from "../../world/refusal";
import { confirmAction } from "../dialogs";

/** After this many refusals in a row, new hosts are refused unasked, so that no chip can nag. */
const MAX_REFUSALS_IN_A_ROW = 3;
const MAX_LISTED_HOSTS = 100;

/** What is allowed to the bot is not allowed to chips, nor the other way round. */
export const BOT_SCOPE = "the bot";

const subjectOf = (host: string, scope?: string): string => (scope ? `${host} (${scope})` : host);

export interface Decision {
  /** Who asked first. */
  chip: string;
  isAllowed: boolean;
}

/** What the user has said of each host on this visit. Nothing of it is stored. */
export class Hosts {
  readonly decisions = new Map<string, Decision>();
  /** One question is open at a time. */
  private turn: Promise<unknown> = Promise.resolve();
  private refusalsInARow = 0;

  /**
   * Asks the user, if they have not said yet and the request is still wanted when its turn comes.
   * `scope` names the chips that share the answer, if not all do.
   */
  async allows(
    host: string,
    { chip }: Pick<Asker, "chip">,
    isWanted: () => boolean,
    scope?: string,
  ): Promise<boolean> {
    const subject = subjectOf(host, scope);
    if (!this.decisions.has(subject))
      await (this.turn = this.turn.then(() =>
        isWanted() ? this.ask(host, chip, scope) : undefined,
      ));
    return this.decisions.get(subject)?.isAllowed ?? false;
  }

  /** Like `allows`, but a refusal is thrown. */
  async demand(...[host, ...rest]: Parameters<Hosts["allows"]>): Promise<void> {
    if (await this.allows(host, ...rest)) return;
    throw new Refusal(`you have not allowed ${host}. You can in the Permissions tab.`);
  }

  decide(host: string, chip: string, isAllowed: boolean): void {
    this.refusalsInARow = isAllowed ? 0 : this.refusalsInARow + 1;
    if (isAllowed || this.decisions.has(host) || this.decisions.size < MAX_LISTED_HOSTS)
      this.decisions.set(host, { chip, isAllowed });
  }

  /** What was allowed before someone else's code came was not allowed to that code. */
  forgetConsent(): void {
    for (const [host, { isAllowed }] of this.decisions) if (isAllowed) this.decisions.delete(host);
  }

  private async ask(host: string, chip: string, scope?: string): Promise<void> {
    const subject = subjectOf(host, scope);
    if (this.decisions.has(subject)) return;
    const asker = scope === BOT_SCOPE ? "The bot" : `The chip “${chip}”`;
    const consequence =
      `${asker} wants to contact ${host}, which would see your IP address and whatever ` +
      `the code sends. Your answer holds for ${scope ?? "all chips"} until you leave this page, and you can ` +
      "change it in the Permissions tab.";
    const isAllowed =
      this.refusalsInARow < MAX_REFUSALS_IN_A_ROW &&
      (await confirmAction(`Allow ${host}?`, consequence, "Allow", "Don’t allow"));
    this.decide(subject, chip, isAllowed);
  }
}
