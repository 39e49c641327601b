import { SANDBOX_ADDRESS } from "../addresses";
import type { App } from "../app";
import type { Notice } from "../library/notices";

const TOPIC = "room";

/** Says, under the header, why the room is not behaving as usual. */
export function showBanner({ room, library: { notices } }: App): void {
  const notice = noticeFor(room);
  if (notice) notices.show(TOPIC, { ...notice, isLasting: true });
  else notices.hide(TOPIC);
}

function noticeFor({ status, reason, state, isTeacher }: App["room"]): Notice | undefined {
  const actions = { "Go to the sandbox": () => (location.hash = SANDBOX_ADDRESS) };
  if (status === "connecting") return { text: "Joining the room…", actions };
  if (status === "reconnecting")
    return {
      text: "The connection is lost. Reconnecting… Your things stay in the room.",
      isWarning: true,
    };
  if (status === "gone")
    return { text: reason ?? "You are no longer in the room.", isWarning: true, actions };
  // The teacher has the switches in view.
  if (status !== "in" || !state || isTeacher) return undefined;
  const limits = [state.isPaused && "paused the world", state.isLocked && "locked building"];
  const done = limits.filter(Boolean).join(" and ");
  return done
    ? { text: `The teacher has ${done}. You can still chat and edit your code.` }
    : undefined;
}
