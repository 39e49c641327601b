import { DoorClosed, Eye, ListChecks, Lock, Pause, Send, type IconNode } from "lucide";
import type { Question, RoomState } from "../../room/protocol";
import { Refusal } from "../../world/refusal";
import { anglesToward } from "../../world/geometry";
import type { App } from "../app";
import { button, h } from "../dom";
import type { Feedback } from "./feedback";

interface Switch {
  label: string;
  title: string;
  icon: IconNode;
  isOn(state: RoomState): boolean;
  turn(isOn: boolean): Question;
}

const SWITCHES: Switch[] = [
  {
    label: "Pause",
    title: "Stop time for everyone (Alt+P)",
    icon: Pause,
    isOn: ({ isPaused }) => isPaused,
    turn: (isPaused) => ({ kind: "pause", isPaused }),
  },
  {
    label: "Lock building",
    title: "Only you can build and run code",
    icon: Lock,
    isOn: ({ isLocked }) => isLocked,
    turn: (isLocked) => ({ kind: "lock", isLocked }),
  },
  {
    label: "Close door",
    title: "Nobody new can join. Members can always come back.",
    icon: DoorClosed,
    isOn: ({ isOpen }) => !isOpen,
    turn: (isClosed) => ({ kind: "admit", isOpen: !isClosed }),
  },
];

interface Deed {
  label: string;
  title: string;
  icon: IconNode;
  run: (app: App, feedback: Feedback) => Promise<string | void>;
}

const DEEDS: Deed[] = [
  { label: "Gather", title: "Bring everyone to my view", icon: Eye, run: gather },
  {
    label: "Hand out",
    title: "Give each student a copy of a world",
    icon: Send,
    run: async (app, feedback) => (await import("./hand-out")).showHandOutDialog(app, feedback),
  },
  {
    label: "Mark",
    title: "Run the test vectors on everyone's work",
    icon: ListChecks,
    run: async (app) => (await import("./class-work")).markEveryone(app),
  },
];

export function createTeacherControls(
  app: App,
  feedback: Feedback,
): { element: HTMLElement; refresh(): void } {
  const { room } = app;
  const isOn = (lever: Switch): boolean => room.state !== undefined && lever.isOn(room.state);
  const switches = SWITCHES.map((lever) => {
    const turn = async (): Promise<void> => void (await room.ask(lever.turn(!isOn(lever))));
    return button(lever.label, () => feedback.attempt(turn), lever);
  });
  const deeds = DEEDS.map(({ label, run, ...look }) =>
    button(label, () => feedback.attempt(() => run(app, feedback)), look),
  );
  const element = h(
    "div",
    { className: "teaching", role: "group", ariaLabel: "Teaching" },
    ...switches,
    ...deeds,
  );
  const refresh = (): void => {
    element.hidden = !room.isTeacher;
    SWITCHES.forEach((lever, at) => (switches[at].ariaPressed = String(isOn(lever))));
  };
  return { element, refresh };
}

async function gather({ room, view }: App): Promise<string> {
  if (!view) throw new Refusal("this browser has no WebGL, so you have no view to show");
  const { camera } = view;
  const ang = anglesToward(camera.getWorldDirection(camera.position.clone()).toArray());
  await room.ask({ kind: "gather", view: { pos: camera.position.toArray(), ang } });
  return "Everyone now has your view.";
}
