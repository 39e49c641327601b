// Who belongs to a room, whether or not they are connected.

import { sha256 } from "@noble/hashes/sha2.js";
import { bytesToHex, utf8ToBytes } from "@noble/hashes/utils.js";
import { MAX_PLAYERS } from "../world/entity";
import { Refusal } from "../world/refusal";
import { MAX_PLAYER_NAME_LENGTH } from "./limits";
import type { Plot } from "./plots";

export interface Member {
  player: number;
  name: string;
  /** The key itself is never kept. */
  keyHash: string;
  /** The number of the last hand-out that they were given, or 0. */
  handout: number;
  /** The ground that is set aside for their hand-outs. */
  yard?: Plot;
}

export const hashOf = (text: string): string => bytesToHex(sha256(utf8ToBytes(text)));

/** One line, without the characters that hide, reorder or pile up on text. */
export function cleanName(typed: string, maxLength: number): string {
  const plain = typed
    .normalize("NFC")
    .replace(/\s+/g, " ")
    .replace(/[\p{Cc}\p{Cs}\p{Default_Ignorable_Code_Point}\u2800]/gu, "")
    .replace(/(\p{M}{3})\p{M}+/gu, "$1")
    .replace(/ +/g, " ");
  return [...plain.trim()].slice(0, maxLength).join("").trim();
}

const likenessOf = (name: string): string => name.normalize("NFKC").toLowerCase();

export class Roster {
  private readonly members: Map<number, Member>;
  private lastPlayer: number;

  constructor(members: readonly Member[]) {
    this.members = new Map(members.map((member) => [member.player, member]));
    this.lastPlayer = members.at(-1)?.player ?? 0;
  }

  /** In the order in which they joined. */
  get all(): Member[] {
    return [...this.members.values()];
  }

  find(player: number): Member {
    const member = this.members.get(player);
    if (!member) throw new Refusal(`There is no player ${player} in this room.`);
    return member;
  }

  has(member: Member): boolean {
    return this.members.get(member.player) === member;
  }

  withKey(key: string): Member | undefined {
    const hash = hashOf(key);
    return this.all.find(({ keyHash }) => keyHash === hash);
  }

  /** Ids are given in rotation, so one that has just been freed is the last to be used again. */
  add(typedName: string, key: string, capacity: number): Member {
    const places = Math.min(capacity, MAX_PLAYERS);
    if (this.members.size >= places)
      throw new Refusal(`This room is full: it holds ${places} people.`);
    const name = this.uniqueName(typedName);
    do this.lastPlayer = (this.lastPlayer % MAX_PLAYERS) + 1;
    while (this.members.has(this.lastPlayer));
    const member = { player: this.lastPlayer, name, keyHash: hashOf(key), handout: 0 };
    this.members.set(member.player, member);
    return member;
  }

  delete({ player }: Member): void {
    this.members.delete(player);
  }

  private uniqueName(typed: string): string {
    let name = cleanName(typed, MAX_PLAYER_NAME_LENGTH);
    if (name === "") throw new Refusal("Type a name to join with.");
    const taken = new Set(this.all.map((member) => likenessOf(member.name)));
    for (let number = 2; taken.has(likenessOf(name)); number++) {
      const suffix = ` (${number})`;
      name = cleanName(typed, MAX_PLAYER_NAME_LENGTH - suffix.length) + suffix;
    }
    return name;
  }
}
