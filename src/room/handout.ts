import type { Bundle } from "../chip/bundle";
import { distrusted } from "../files/foreign";
import { commandsToOpen } from "../files/open-world";
import { parseWorld, type WorldDocument } from "../files/world-file";
import type { Server } from "../sim/server";
import { deviceFor, type DeviceType } from "../world/devices";
import { WORLD_ID } from "../world/entity";
import { shiftedFastening, type Fastening } from "../world/fastenings";
import { add, ZERO, type Pose, type Vec3 } from "../world/geometry";
import { splitWireEnd, type EntitySpec } from "../world/layout";
import { restingPose } from "../world/placement";
import { Conduct } from "../world/players";
import { naming, Refusal } from "../world/refusal";
import { construct, type Construction } from "./construction";
import { checkRoomFor } from "./guard/holdings";
import {
  centreOf,
  MARGIN,
  plotFor,
  shifted,
  shiftToClearGround,
  widened,
  type Plot,
} from "./plots";
import type { FromRoom } from "./protocol";
import type { Member } from "./roster";

export interface HandoutSource {
  /** Counts up from 1. */
  number: number;
  name: string;
  /** The text of a world file. */
  world: string;
}

/** What the keys of a member's copy of their latest hand-out end in. */
export const handoutTag = ({ player, handout }: Member): string => `@${player}-${handout}`;

const shapeOf = ({ type, model }: EntitySpec): { type: DeviceType; model: string } => ({
  type,
  model: model ?? deviceFor(type).model,
});

/** A world of which each student gets a copy. */
export class Handout {
  private readonly document: WorldDocument;
  private readonly specs: (EntitySpec & Pose)[];
  private readonly bundles = new Map<string, Bundle>();
  private readonly plot: Plot;

  /** Throws a Refusal if the world file is faulty. */
  constructor(readonly source: HandoutSource) {
    this.document = naming(source.name, () => distrusted(parseWorld(source.world)));
    if (this.document.entities.length === 0)
      throw new Refusal(`${source.name} has nothing in it to hand out.`);
    for (const command of commandsToOpen(this.document))
      if (command.type === "run") this.bundles.set(command.key, command.bundle);
    this.specs = this.document.entities.map((spec, slot) => {
      const { pos, ang } = restingPose(shapeOf(spec), slot);
      return { ...spec, pos: spec.pos ?? pos, ang: spec.ang ?? ang };
    });
    this.plot = plotFor(this.specs.map((spec) => ({ ...shapeOf(spec), pos: spec.pos })));
  }

  /** One copy must be within a student's limits. What they have built already does not count. */
  checkRoomIn(server: Server): void {
    const { wires, constraints: fastenings } = this.document;
    const things = this.specs.map(({ id, type }) => ({ type, bundle: this.bundles.get(id) }));
    checkRoomFor(server, WORLD_ID, [...things, { wires, fastenings }]);
  }

  /** Builds the member's copy, brings them to it, and returns the message that tells them. */
  giveTo(member: Member, server: Server, everyone: readonly Member[]): FromRoom {
    this.checkRoomIn(server);
    const shift = this.findGround(member, server, everyone);
    let tag = handoutTag(member);
    while (this.specs.some(({ id }) => server.world.withKey(id + tag))) tag = `+${tag}`;
    const copy = this.copy(member.player, shift, (key) => key + tag);
    construct(server, copy);

    const player = server.world.find(`player:${member.player}`);
    const plot = shifted(this.plot, shift);
    const conduct = new Conduct(server.world, player, server.tick);
    conduct.stand();
    server.world.place(player, { pos: [plot.front - MARGIN / 4, centreOf(plot)[1], 0] });
    conduct.turn([0, 180, 0]);

    const keys = copy.things.map(({ spec }) => spec.id);
    return { type: "handout", name: this.source.name, files: this.document.files, keys };
  }

  /** A first hand-out claims a yard, so that the next ones fit beside it. */
  private findGround(member: Member, { entities }: Server, everyone: readonly Member[]): Vec3 {
    const yards = everyone.flatMap((other) => (other !== member && other.yard) || []);
    // The member is about to be moved, and so is in nobody's way.
    const things = [...entities.values()].filter(({ id }) => id !== member.player);
    if (member.yard) return shiftToClearGround(this.plot, centreOf(member.yard), things, yards);
    const yard = widened(this.plot);
    const shift = shiftToClearGround(yard, ZERO, things, yards);
    member.yard = shifted(yard, shift);
    return shift;
  }

  private copy(owner: number, shift: Vec3, keyOf: (key: string) => string): Construction {
    const { wires, constraints = [] } = this.document;
    const endOf = (end: string): string => {
      const [key, port] = splitWireEnd(end);
      return `${keyOf(key)}.${port}`;
    };
    return {
      things: this.specs.map((spec) => {
        const bundle = this.bundles.get(spec.id);
        const own = { id: keyOf(spec.id), pos: add(spec.pos, shift) };
        const references = { main: bundle?.main, link: spec.link && keyOf(spec.link) };
        return { spec: { ...spec, ...own, ...references }, owner, bundle };
      }),
      wires: wires.map(({ from, to }) => ({ from: endOf(from), to: endOf(to) })),
      constraints: constraints.map((old): Fastening => ({
        ...shiftedFastening(old, shift),
        between: old.between.map(keyOf),
      })),
    };
  }
}
