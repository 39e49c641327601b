import { TEACHER, type RoomState } from "../../room/protocol";
import { playerColor } from "../../view/models/player-looks";
import { labelOf } from "../../world/entity";
import type { App } from "../app";
import { confirmAction } from "../dialogs";
import { h, setText } from "../dom";
import { statusIcons, timeAway } from "../status/icons";
import type { Feedback } from "./feedback";
import { KeyedList, type Row } from "./keyed-list";
import { menuButton, type Choice } from "./menu";
import { memberName, thingsOf } from "./rights";
import { openChipOf } from "./student-chips";

type Member = RoomState["members"][number];

const byName = new Intl.Collator(undefined, { numeric: true }).compare;

/** Everyone in the room: the teacher, and then the students by name. */
export function createRoster(
  app: App,
  feedback: Feedback,
): { element: HTMLElement; refresh(): void } {
  const list = new KeyedList<Member>(
    "People",
    ({ player }) => player,
    (player) => createRow(app, feedback, player),
  );
  const alone = h(
    "p",
    { className: "empty" },
    "Nobody has joined yet. Press the code to invite them.",
  );
  const rank = ({ player }: Member): number => Number(player !== TEACHER);
  const refresh = (): void => {
    const members = app.room.state?.members ?? [];
    list.show(members.toSorted((a, b) => rank(a) - rank(b) || byName(a.name, b.name)));
    alone.hidden = members.length > 1;
  };
  return { element: h("div", { className: "listing" }, list.element, alone), refresh };
}

function createRow(app: App, feedback: Feedback, player: number): Row<Member> {
  const [name, note, status] = [h("b"), h("small"), h("span", { className: "status" })];
  const menu = menuButton(feedback, () => ({
    title: memberName(app, player),
    choices: choicesAbout(app, player),
  }));
  const dot = h("span", { className: "dot" });
  dot.style.color = playerColor(player);
  const element = h("li", {}, dot, h("div", {}, name, note), status, menu);
  let shownStatus = "";
  const update = (member: Member): void => {
    const { room, simulation } = app;
    const notes = [
      player === TEACHER && "teacher",
      player === simulation.me && "you",
      !member.isConnected && "offline",
    ];
    setText(name, member.name);
    setText(note, notes.filter(Boolean).join(", "));
    element.classList.toggle("offline", !member.isConnected);
    menu.hidden = !room.isTeacher || player === TEACHER;
    menu.ariaLabel = menu.title = `More about ${member.name}`;
    const figure = simulation.entities.get(player);
    const [flags, away] = [figure?.status ?? 0, timeAway(figure ?? {}, simulation.seconds)];
    if (`${flags} ${away}` !== shownStatus) status.replaceChildren(statusIcons(flags, away));
    shownStatus = `${flags} ${away}`;
  };
  return { element, update };
}

function choicesAbout(app: App, player: number): Choice[] {
  const things = thingsOf(app, player);
  const chips = things.filter(({ chip }) => chip);
  const name = memberName(app, player);
  const visit = (): Promise<void> => {
    const target = things.at(-1) ?? app.simulation.entities.get(player);
    if (target) app.visitRequested.emit(target.pos);
    return Promise.resolve(app.panelRequested.emit("World"));
  };
  const remove = async (): Promise<string | void> => {
    const consequence =
      "All that they built here is deleted, and their files stay in their browser. To keep them from joining again, close the door.";
    if (!(await confirmAction(`Remove ${name}?`, consequence, "Remove"))) return;
    // They may have left meanwhile, and a newcomer have taken their number.
    if (memberName(app, player) === name) await app.room.ask({ kind: "remove", player });
    return `${name} is out of the room.`;
  };
  return [
    { label: things.length > 0 ? "Look at their work" : "Look at them", detail: "", value: visit },
    ...chips.toReversed().map((chip) => ({
      label: `Open ${labelOf(chip)}`,
      detail: chip.chip?.failed ? "stopped by an error" : chip.type,
      value: () => openChipOf(app, chip),
    })),
    { label: "Remove from the room", detail: "", value: remove },
  ];
}
