// In a room, one player's gates share limits on text and on memory cells.

import { Burst } from "../chip/burst";
import { ROOM_LIMITS } from "../chip/room-limits";
import { secondsAt } from "../world/clock";
import type { Entity } from "../world/entity";
import type { GateAllowance } from "../world/gates/gate";
import type { Server } from "./server";

const SECONDS_BETWEEN_NOTICES = 30;

class Account {
  private readonly work: Burst;
  private readonly notices: Burst;
  private readonly cellsByGate = new Map<Entity, number>();
  private cells = 0;
  private sweptAt = -1;

  constructor(
    private readonly server: Server,
    private readonly owner: number,
  ) {
    const now = (): number => secondsAt(server.tick);
    const { atOnce, perSecond } = ROOM_LIMITS.gateWork;
    this.work = new Burst("gates", atOnce, perSecond, now);
    this.notices = new Burst("notices", 1, 1 / SECONDS_BETWEEN_NOTICES, now);
  }

  spend(units: number): boolean {
    if (this.work.left <= 0) return this.refuse("do too much work on text, and some gave nothing");
    this.work.overdraw(units);
    return true;
  }

  hold(gate: Entity, count: number): boolean {
    const growth = count - (this.cellsByGate.get(gate) ?? 0);
    const fits = (): boolean => growth <= 0 || this.cells + growth <= ROOM_LIMITS.gateCells;
    if (!fits()) this.forgetRemoved();
    if (!fits()) return this.refuse(`may store ${ROOM_LIMITS.gateCells} cells together`);
    this.cellsByGate.set(gate, count);
    this.cells += growth;
    return true;
  }

  refuse(reason: string): false {
    if (this.notices.left < 1) return false;
    this.notices.take(1);
    this.server.tell(this.owner, "notice", `In this room, your gates ${reason}.`);
    return false;
  }

  private forgetRemoved(): void {
    const { tick, entities } = this.server;
    if (this.sweptAt === tick) return;
    this.sweptAt = tick;
    for (const [gate, count] of this.cellsByGate) {
      if (entities.has(gate.id)) continue;
      this.cellsByGate.delete(gate);
      this.cells -= count;
    }
  }
}

/** Gives the allowance of a gate that is starting afresh. */
export function gateAllowances(server: Server): (gate: Entity) => GateAllowance {
  const accounts = new Map<number, Account>();
  const { portBytes } = ROOM_LIMITS;
  return (gate) => {
    const account = accounts.get(gate.owner) ?? new Account(server, gate.owner);
    accounts.set(gate.owner, account);
    return {
      spend: (units) => account.spend(units),
      mayGive: ({ length }) =>
        length <= portBytes || account.refuse(`may give ${portBytes} characters at most`),
      mayHold: (cells) => account.hold(gate, cells),
    };
  };
}
