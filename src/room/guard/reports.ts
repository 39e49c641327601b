// What a player's copies of chips send. A page can forge any of it, so the limits that a Client keeps
// to are held here too. What is stale or could not have been sent is dropped without a word.

import { isStreamMessage } from "../../api/starfallex/signals/net-streams";
import { runsIn } from "../../chip/bundle";
import type { Burst } from "../../chip/burst";
import { displaysOf, isChipKind } from "../../world/devices/chips";
import type { Entity } from "../../world/entity";
import { LIFECYCLE_RATE, NET_RATE } from "../limits";
import type { Actor } from "./actor";
import type { CommandOf } from "./building";
import { checkRoomFor } from "./holdings";

export type Report = CommandOf<"net" | "failed" | "started" | "showHud">;

/** What a message counts for beside its name and data, as on a Client. */
const NET_HEADER_BYTES = 9;

/** One player's. */
export class Reports {
  /** By the chips' owner. */
  private readonly netBursts = new Map<number, Burst>();
  private readonly lifecycles = new WeakMap<Entity, { run: number; burst: Burst }>();

  constructor(private readonly actor: Actor) {}

  admits(report: Report): boolean {
    const { server, allowances } = this.actor;
    allowances.spend({ reports: 1 });
    const chip = server.entities.get(report.entity);
    if (chip?.chip?.run !== report.run || !isChipKind(chip.type)) return false;
    const bundle = server.bundles.get(chip);
    if (!bundle || !runsIn(bundle, chip.type, "client")) return false;
    if (report.type === "net") return this.admitsNet(chip, report);
    return report.type === "showHud" ? this.admitsHud(chip) : this.admitsLifecycle(chip, report);
  }

  /** As on a Client, the last message may overdraw. */
  private admitsNet({ owner }: Entity, { message }: CommandOf<"net">): boolean {
    const { allowances } = this.actor;
    if (isStreamMessage(message)) {
      allowances.spend({ streams: 1 });
      return true;
    }
    const burst = this.netBursts.get(owner) ?? allowances.create(NET_RATE);
    this.netBursts.set(owner, burst);
    if (burst.left <= 0 || message.name.includes("\0")) return false;
    // A Client counts bits, so a last byte that is partly used must not tip the balance.
    burst.overdraw(NET_HEADER_BYTES + message.name.length + message.data.length - 1);
    return true;
  }

  /** A chip that has no HUD is given one, which only its owner may bring about. */
  private admitsHud(chip: Entity): boolean {
    const { server, allowances, id } = this.actor;
    allowances.spend({ uses: 1 });
    if (displaysOf(server.entities, chip, "hud").length > 0) return true;
    if (chip.owner !== id) return false;
    checkRoomFor(server, id, [{ type: "hud" }]);
    return true;
  }

  private admitsLifecycle(chip: Entity, report: Report): boolean {
    const { run } = report;
    let lifecycle = this.lifecycles.get(chip);
    if (lifecycle?.run !== run) {
      lifecycle = { run, burst: this.actor.allowances.create(LIFECYCLE_RATE) };
      this.lifecycles.set(chip, lifecycle);
    }
    if (lifecycle.burst.left < 1) return false;
    lifecycle.burst.take(1);
    if (report.type === "failed") this.actor.allowances.spend({ bytes: report.message.length });
    return true;
  }
}
