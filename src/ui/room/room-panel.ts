import "../styles/room.css";
import { UserPlus } from "lucide";
import { formatCode } from "../../room/codes";
import { SANDBOX_ADDRESS } from "../addresses";
import type { App } from "../app";
import { confirmAction } from "../dialogs";
import { button, h, setText, withAside } from "../dom";
import { whileShown } from "../while-shown";
import { createChat } from "./chat";
import { Feedback } from "./feedback";
import { showInvitation, showTeacherLink } from "./invitation";
import { menuButton, type Choice } from "./menu";
import { createRoster } from "./roster";
import { createSharedArea } from "./shared-area";
import { createTeacherControls } from "./teacher-controls";

export function createRoomPanel(app: App): HTMLElement {
  const { room } = app;
  const feedback = new Feedback();
  const name = h("h2");
  const invite = button("Invite", () => showInvitation(app), {
    icon: UserPlus,
    className: "room-code",
    title: "Show the code and the link",
  });
  const menu = menuButton(feedback, () => ({ title: "This room", choices: waysOut(app) }));
  menu.ariaLabel = menu.title = "More about this room";
  const teaching = createTeacherControls(app, feedback);
  const [roster, shared] = [createRoster(app, feedback), createSharedArea(app, feedback)];

  const views = [roster, shared];
  const counts = views.map(() => h("small"));
  const switches = ["People", "Shared"].map((label, at) =>
    withAside(
      button(label, () => show(at)),
      counts[at],
    ),
  );
  function show(shown: number): void {
    views.forEach(({ element }, at) => {
      element.hidden = at !== shown;
      switches[at].ariaCurrent = String(at === shown);
    });
  }

  const panel = h(
    "section",
    { className: "panel room", ariaLabel: "Room" },
    h("header", {}, name, invite, menu),
    teaching.element,
    h("nav", { ariaLabel: "Room views" }, ...switches),
    roster.element,
    shared.element,
    feedback.element,
    createChat(app),
  );
  const refresh = (): void => {
    const { state, code, status } = room;
    if (!state || !code) return;
    const here = state.members.filter(({ isConnected }) => isConnected).length;
    const { length } = state.members;
    setText(name, (name.title = state.name));
    setText(invite.lastElementChild as HTMLElement, formatCode(code));
    invite.ariaLabel = `Invite with ${formatCode(code)}`;
    setText(counts[0], here === length ? `${here}` : `${here} of ${length}`);
    setText(counts[1], `${state.shared.length || ""}`);
    panel.classList.toggle("stale", status !== "in");
    for (const part of [teaching, ...views]) part.refresh();
  };
  room.changed.listen(refresh);
  whileShown(panel, refresh);
  show(0);
  refresh();
  return panel;
}

function waysOut(app: App): Choice[] {
  const { room } = app;
  const stepOut = (): Promise<void> => Promise.resolve(void (location.hash = SANDBOX_ADDRESS));
  const end = async (): Promise<void> => {
    const consequence =
      "Everyone is sent away, and the room is deleted with all that was built in it. Each person's files stay in their browser.";
    if (await confirmAction("End the room?", consequence, "End the room"))
      await room.ask({ kind: "end" });
  };
  const leave = async (): Promise<void> => {
    const consequence =
      "All that you built here is deleted. Your files stay in this browser, under Worlds.";
    if (await confirmAction("Leave for good?", consequence, "Leave"))
      await room.ask({ kind: "leave" });
  };
  const away = { label: "Step out", detail: "Come back under Worlds", value: stepOut };
  if (!room.isTeacher)
    return [away, { label: "Leave for good", detail: "Give up your place", value: leave }];
  return [
    away,
    {
      label: "Teacher's link",
      detail: "For another computer",
      value: () => Promise.resolve(showTeacherLink(app)),
    },
    { label: "End the room", detail: "For everyone, for good", value: end },
  ];
}
