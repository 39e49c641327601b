// The little of the classroom that every page loads.

import { Users } from "lucide";
import type { App } from "../app";
import { button } from "../dom";
import { showBanner } from "./banner";

export function createClassroomButton(app: App): HTMLElement {
  const { room } = app;
  const show = async (): Promise<void> => {
    if (room.status === "in") (await import("./invitation")).showInvitation(app);
    else await (await import("./classroom-dialog")).showClassroomDialog(app);
  };
  room.changed.listen(() => showBanner(app));
  return button("Classroom", () => void show(), {
    icon: Users,
    title: "Many people in one world: open a room, or join one",
  });
}
