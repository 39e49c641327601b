import type { Cells } from "../chat/cells";
import type { RunSettings } from "../chip/host";
import type { Command } from "../sim/messages";
import { Server } from "../sim/server";
import { setTimedOut } from "../sim/status";
import type { Entity } from "../world/entity";
import { Refusal } from "../world/refusal";
import { construct, constructionOf } from "./construction";
import { Guard } from "./guard/guard";
import { Handout } from "./handout";
import { Roster, type Member } from "./roster";
import type { Rules, SavedRoom } from "./saved";
import { SharedArea } from "./shared-area";

/** All of a room that outlasts its connections. */
export class Venue {
  readonly name: string;
  readonly rules: Rules;
  readonly roster: Roster;
  readonly shared: SharedArea;
  readonly server: Server;
  readonly guard: Guard;
  handout: Handout | undefined;
  cells: Cells | undefined;

  constructor(saved: SavedRoom, settings: Omit<RunSettings, "seed"> & { realClock: () => number }) {
    this.name = saved.name;
    this.rules = { ...saved.rules };
    this.roster = new Roster(saved.members);
    this.shared = new SharedArea(saved.shared);
    this.handout = saved.handout && new Handout(saved.handout);
    this.cells = saved.cells;
    const server = (this.server = new Server({ ...settings, seed: saved.seed }, 0));
    server.rules = this.guard = new Guard(server, () => this.rules.isLocked, settings.realClock);
    for (const { player, name, pos, ang } of saved.members) {
      server.world.place(server.world.addPlayer(player, name), { pos, ang });
      this.setTimedOut(player, true);
    }
    server.schedule(() => construct(server, saved));
    server.step();
  }

  get saved(): SavedRoom {
    const { name, rules, server } = this;
    return {
      name,
      seed: server.settings.seed,
      rules,
      members: this.roster.all.map((member) => {
        const { pos, ang } = this.playerOf(member.player);
        return { ...member, pos, ang };
      }),
      ...constructionOf(server),
      shared: this.shared.publications,
      handout: this.handout?.source,
      cells: this.cells,
    };
  }

  enrol(name: string, key: string, capacity: number): Member {
    if (!this.rules.isOpen) throw new Refusal("The teacher has closed this room to newcomers.");
    const member = this.roster.add(name, key, capacity);
    this.server.world.addPlayer(member.player, member.name);
    return member;
  }

  /** Their things go with them, and whoever gets the id next inherits nothing. */
  expel(member: Member): void {
    const { server } = this;
    const { player } = member;
    this.roster.delete(member);
    this.shared.withdraw(({ publisher }) => publisher === player);
    // A chip's last hook may yet make something, so the map is walked live.
    for (const entity of server.entities.values())
      if (entity.owner === player && entity.type !== "player") server.world.remove(entity);
    server.leave(this.playerOf(player));
    for (const entity of server.entities.values()) {
      const { [player]: withdrawn, ...granted } = entity.settings.granted ?? {};
      if (withdrawn) server.world.configure(entity, { granted });
    }
  }

  /** The task runs in the next tick, unless the member has been expelled by then. */
  schedule(member: Member, task: () => void): void {
    this.server.schedule(() => {
      if (this.roster.has(member)) this.server.attempt(member.player, task);
    });
  }

  submit(member: Member, command: Command): void {
    this.schedule(member, () => this.server.obey(member.player, command));
  }

  setTimedOut(player: number, isTimedOut: boolean): void {
    setTimedOut(this.server, this.playerOf(player), isTimedOut);
  }

  playerOf(id: number): Entity {
    return this.server.world.find(`player:${id}`);
  }
}
