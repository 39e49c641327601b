import { SANDBOX_ADDRESS } from "../addresses";
import type { App } from "../app";
import type { Notice } from "../library/notices";

const TOPIC = "room";

/** Says, under the header, why the room is not behaving as usual. */
export function showBanner(app: App): void {
  const notice = app.room.status === "in" ? teachersDoing(app) : trouble(app);
  if (notice) app.library.notices.show(TOPIC, { ...notice, isLasting: true });
  else app.library.notices.hide(TOPIC);
}

function trouble({ room, simulation }: App): Notice | undefined {
  const { status, reason = "" } = room;
  if (status === "none") return undefined;
  if (status === "connecting") return { text: `Connecting to the room… ${reason}` };
  if (status === "reconnecting")
    return { text: `${reason} Reconnecting… Your things stay in the room.`, isWarning: true };
  const report = ({ message }: Error): void => simulation.tell("refusal", message);
  const actions = {
    "Join again": () => room.rejoin().catch(report),
    "Open my work as a world": () => room.keepWork().catch(report),
    "Go to the sandbox": () => (location.hash = SANDBOX_ADDRESS),
  };
  return { text: reason, isWarning: true, actions };
}

/** The teacher needs no telling, as the switches are in view. */
function teachersDoing({ room: { state, isTeacher } }: App): Notice | undefined {
  const deeds = [state?.isPaused && "paused the world", state?.isLocked && "locked building"];
  const done = deeds.filter(Boolean).join(" and ");
  if (isTeacher || !done) return undefined;
  return { text: `The teacher has ${done}. You can still chat and edit your code.` };
}
