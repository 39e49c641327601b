import type { Entity } from "../../world/entity";
import { entitiesIn } from "../../world/port-values";
import type { Changes } from "../../world/replica";
import { pack } from "../packing";
import { applyPatch, fieldsOf, patchBetween, type Fields, type Patch } from "./patches";
import { isSame } from "./plain-data";
import { publicViewOf } from "./privacy";

/** The bytes that an account starts with, and the most that it can save up. */
const FIRST_CREDIT = 256;
const MAX_CREDIT = 2048;

/** One owner's things, or one player, with the bytes that changes to them may yet take. */
interface Account {
  credit: number;
  /** Those with changes to send, longest waiting first. */
  waiting: Set<number>;
}

/**
 * Tells players how entities have changed. While an owner's things change faster than their share
 * of the bytes allows, those things take turns, and skip to their latest state.
 */
export class EntityFeed {
  /** The Server's own objects. */
  readonly live = new Map<number, Entity>();
  /** What everyone has been told. */
  readonly known = new Map<number, Fields>();
  private readonly accounts = new Map<number, Account>();
  private readonly patches: [id: number, patch: Patch][] = [];

  remove(id: number): void {
    this.live.delete(id);
    this.known.delete(id);
  }

  create(entity: Entity): Fields {
    const fields = fieldsOf(publicViewOf(entity));
    this.live.set(entity.id, entity);
    this.known.set(entity.id, { ...fields });
    return fields;
  }

  /** Shares `bytes` among the accounts that have spent some. */
  earn(bytes: number): void {
    const needy = [...this.accounts.values()].filter(({ credit }) => credit < MAX_CREDIT);
    for (const account of needy)
      account.credit = Math.min(account.credit + bytes / needy.length, MAX_CREDIT);
  }

  /** Call once for each step, after `remove` and `create`. Returns what to send with it. */
  follow({ changed, ports }: Changes): [id: number, patch: Patch][] {
    for (const id of [...changed.map(({ id }) => id), ...(ports ? entitiesIn(ports) : [])]) {
      const entity = this.live.get(id);
      if (entity) this.accountOf(entity).waiting.add(id);
    }
    for (const account of this.accounts.values()) this.serve(account);
    for (const entity of changed) {
      const account = this.accountOf(entity);
      if (account.waiting.has(entity.id)) this.send(entity.id, account, essentialsOf);
    }
    return this.patches.splice(0);
  }

  private serve(account: Account): void {
    for (const id of account.waiting) {
      if (account.credit <= 0) return;
      account.waiting.delete(id);
      this.send(id, account);
    }
  }

  private send(id: number, account: Account, select?: typeof essentialsOf): void {
    const [entity, known] = [this.live.get(id), this.known.get(id)];
    if (!entity || !known) return;
    const view = publicViewOf(entity);
    const patch = patchBetween(known, select?.(known, view) ?? view);
    if (!patch) return;
    applyPatch(known, patch);
    this.patches.push([id, patch]);
    account.credit -= pack([id, patch]).length;
  }

  /** A player's restless pointer must not hold up their things. */
  private accountOf({ type, owner }: Entity): Account {
    const key = type === "player" ? -owner : owner;
    const account = this.accounts.get(key) ?? { credit: FIRST_CREDIT, waiting: new Set() };
    this.accounts.set(key, account);
    return account;
  }
}

/**
 * What cannot wait, as chips' starts and events depend on it. A wire or a parent that has gone is
 * dropped at once, lest it dangle or close a loop, but a new one waits its turn.
 */
function essentialsOf(known: Fields, entity: Fields): Fields {
  const isNewRun = entity.type !== known.type || entity.chip?.run !== known.chip?.run;
  if (isNewRun || !isSame(entity.deeds, known.deeds)) return entity;
  const { viewers, seat, fastenings } = entity;
  const wires = known.wires.filter((wire) => entity.wires.some((other) => isSame(wire, other)));
  const parent = entity.parent?.id === known.parent?.id ? known.parent : undefined;
  return { ...known, viewers, seat, fastenings, wires, parent };
}
