import type { Bundle } from "../../chip/bundle";
import type { Change } from "../../sim/edits/parts";
import { codeWeightOf } from "../../sim/edits/weight";
import type { Command } from "../../sim/messages";
import type { Rules } from "../../sim/rules";
import type { Server } from "../../sim/server";
import type { ChipKind } from "../../world/devices/chips";
import type { Entity } from "../../world/entity";
import { Refusal } from "../../world/refusal";
import { Actor, limitsOf, mayChange } from "./actor";
import { admit } from "./admit";
import { TooFast } from "./allowances";
import { admitChanges } from "./changes";
import { checkRoomFor } from "./holdings";
import { Reports } from "./reports";

const SECONDS_BETWEEN_WARNINGS = 1;

interface Account {
  actor: Actor;
  reports: Reports;
  /** When the player was last told of each rate that they had passed. */
  warnings: Map<TooFast, number>;
}

/** A room's rules: ownership, the teacher's lock, and each player's limits. */
export class Guard implements Rules {
  readonly mayChange = mayChange;
  /** By player, so that whoever takes an id next starts afresh. */
  private readonly accounts = new WeakMap<Entity, Account>();
  private latestSeconds = 0;

  /** `now` gives real milliseconds, which also pass while the world is paused. */
  constructor(
    private readonly server: Server,
    private readonly isLocked: () => boolean,
    private readonly now: () => number,
  ) {}

  /** The command must have come through `readMessage`. */
  admit(player: number, command: Command): Command[] {
    const { actor, reports, warnings } = this.accountOf(player);
    try {
      return admit(actor, reports, command);
    } catch (error) {
      if (!(error instanceof TooFast)) throw error;
      const seconds = this.seconds();
      if (seconds - (warnings.get(error) ?? -Infinity) < SECONDS_BETWEEN_WARNINGS) return [];
      warnings.set(error, seconds);
      throw error;
    }
  }

  admitChanges(player: number, changes: readonly Change[]): Change[] {
    return admitChanges(this.accountOf(player).actor, changes);
  }

  /** Call before giving a player a chip from the shared area. Throws a Refusal. */
  admitLoad(player: number, key: string, kind: ChipKind, bundle: Bundle): void {
    const { actor } = this.accountOf(player);
    actor.allowances.spend({ steps: 1 });
    actor.checkUnlocked();
    if (this.server.world.withKey(key)) throw new Refusal(`There is already an entity "${key}".`);
    const components = bundle.components.map((type) => ({ type }));
    checkRoomFor(this.server, player, [{ type: kind, bundle }, ...components]);
    actor.allowances.spend({ runs: 1, bytes: codeWeightOf(bundle) });
  }

  /** Call before answering a question, or sending a player the whole world. Throws a Refusal. */
  admitRequest(player: number): void {
    this.accountOf(player).actor.allowances.spend({ requests: 1 });
  }

  historyBytes(player: number): number {
    return limitsOf(player).historyBytes;
  }

  /** It never runs backwards, even if the machine's clock is set back. */
  private seconds(): number {
    return (this.latestSeconds = Math.max(this.latestSeconds, this.now() / 1000));
  }

  private accountOf(id: number): Account {
    const player = this.server.world.find(`player:${id}`);
    let account = this.accounts.get(player);
    if (!account) {
      const actor = new Actor(this.server, id, this.isLocked, () => this.seconds());
      account = { actor, reports: new Reports(actor), warnings: new Map() };
      this.accounts.set(player, account);
    }
    return account;
  }
}
