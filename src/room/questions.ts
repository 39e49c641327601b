// What the room does about each question. They are answered in turn with the commands of a tick.

import { cellOf, withCell } from "../chat/cells";
import { execute } from "../sim/commands";
import type { Command } from "../sim/messages";
import { labelOf } from "../world/entity";
import { naming, Refusal } from "../world/refusal";
import { codeOf } from "./construction";
import { Handout } from "./handout";
import { MAX_CELLS } from "./limits";
import { TEACHER, type Question, type Questions } from "./protocol";
import type { Member } from "./roster";
import type { Switchboard } from "./switchboard";
import type { Venue } from "./venue";
import { workOf } from "./work";

export interface Asking {
  asker: Member;
  venue: Venue;
  switchboard: Switchboard;
  /** Sends everyone away. */
  end: () => void;
}

type Answerers = {
  [Kind in keyof Questions]: (
    question: Questions[Kind][0],
    asking: Asking,
  ) => Questions[Kind][1] extends undefined ? void : Questions[Kind][1];
};

const FOR_EVERYONE = {
  publish({ bundle, chipKind }, { asker, venue }) {
    if (venue.rules.isLocked) requireTeacher(asker, "publish while building is locked");
    venue.shared.publish(asker.player, bundle, chipKind);
  },

  unpublish({ shared }, { asker, venue }) {
    if (venue.shared.find(shared).publisher !== asker.player)
      requireTeacher(asker, "unpublish someone else's chip");
    venue.shared.withdraw(({ id }) => id === shared);
  },

  load({ shared, key, near }, { asker, venue }) {
    const { server, guard } = venue;
    const { bundle, kind } = venue.shared.find(shared);
    guard.admitLoad(asker.player, key, kind, bundle);
    const commands: Command[] = [
      { type: "spawn", spec: { id: key, type: kind, pinned: true, foreign: true }, near },
      { type: "run", key, bundle: { ...bundle, isSealed: true } },
    ];
    execute(server, venue.playerOf(asker.player), { type: "edit", commands });
  },

  readChip({ key }, { asker, venue: { server } }) {
    const chip = server.world.find(key);
    if (chip.owner !== asker.player) requireTeacher(asker, "read someone else's chip");
    const bundle = codeOf(server, chip);
    if (!bundle) throw new Refusal(`${labelOf(chip)} has not run any code.`);
    if (bundle.isSealed) requireTeacher(asker, "read a chip from the shared area");
    const files = Object.fromEntries(bundle.files.map(({ path, text }) => [path, text]));
    return { main: bundle.main, files };
  },

  work({ player }, { asker, venue }) {
    if (player !== asker.player) requireTeacher(asker, "read someone else's work");
    return { world: workOf(venue.server, venue.roster.find(player), asker.player === TEACHER) };
  },

  readCell: ({ script }, { venue }) => ({ text: cellOf(venue.cells, script) }),

  swapCell({ script, before, after }, { venue }) {
    const rival = cellOf(venue.cells, script);
    if (rival !== before) return { rival };
    const cells = withCell(venue.cells, script, after);
    if (Object.keys(cells).length > MAX_CELLS)
      throw new Refusal(`A room keeps the cells of ${MAX_CELLS} scripts.`);
    venue.cells = cells;
    return {};
  },

  leave(_question, asking) {
    if (asking.asker.player === TEACHER)
      throw new Refusal("The teacher cannot leave the room, only end it.");
    expel(asking.asker, "You have left the room.", asking);
  },
} satisfies Partial<Answerers>;

const FOR_THE_TEACHER: Omit<Answerers, keyof typeof FOR_EVERYONE> = {
  pause({ isPaused }, { venue }) {
    venue.rules.isPaused = isPaused;
  },

  lock({ isLocked }, { venue }) {
    venue.rules.isLocked = isLocked;
  },

  admit({ isOpen }, { venue }) {
    venue.rules.isOpen = isOpen;
  },

  gather({ view }, { asker, switchboard }) {
    for (const line of switchboard.present)
      if (line.member !== asker) line.mail.push({ type: "gather", view });
  },

  handOut({ name, world }, { venue }) {
    const number = (venue.handout?.source.number ?? 0) + 1;
    const handout = new Handout({ number, name, world });
    naming(name, () => handout.checkRoomIn(venue.server));
    venue.handout = handout;
  },

  remove({ player }, asking) {
    if (player === TEACHER) throw new Refusal("The teacher cannot be removed.");
    expel(asking.venue.roster.find(player), "The teacher has removed you from the room.", asking);
  },

  end: (_question, { end }) => end(),
};

const ANSWERERS: Answerers = { ...FOR_EVERYONE, ...FOR_THE_TEACHER };

/** Throws a Refusal that says why not. */
export function answer(question: Question, asking: Asking): unknown {
  asking.venue.guard.admitRequest(asking.asker.player);
  if (question.kind in FOR_THE_TEACHER) requireTeacher(asking.asker, "do that");
  const answerer = ANSWERERS[question.kind] as (question: Question, asking: Asking) => unknown;
  return answerer(question, asking);
}

function requireTeacher({ player }: Member, deed: string): void {
  if (player !== TEACHER) throw new Refusal(`Only the teacher may ${deed}.`);
}

function expel(member: Member, text: string, { venue, switchboard }: Asking): void {
  const line = switchboard.lineOf(member);
  if (line) switchboard.disown(line, text);
  venue.expel(member);
}
