import { MAX_TIMERS, type Timer } from "../../../chip/timers";
import { t, type LuaValue } from "../../../lua";
import { TICK_SECONDS } from "../../../world/clock";
import { api, type Declaration } from "../../core/declare";

const TIMER_COST = 300;

/** A function of one named timer, which gives `otherwise` when there is none. */
function ofTimer(
  name: string,
  doc: string,
  otherwise: false | undefined,
  run: (timer: Timer) => LuaValue,
): Declaration {
  return api(`timer.${name}`, {
    doc,
    params: [t.string("name")],
    returns: otherwise === false ? "boolean" : "number?",
    run(chip, timerName) {
      const timer = chip.timers.named.get(timerName);
      return timer ? run(timer) : otherwise;
    },
  });
}

export const timerLibrary = [
  api("timer.create", {
    doc: "Runs `callback` every `delay` seconds, `repeats` times, or for ever with 0. Using a name again replaces its timer.",
    params: [t.string("name"), t.number("delay"), t.number("repeats"), t.func("callback")],
    cost: TIMER_COST,
    run: (chip, name, delay, repeats, callback) =>
      chip.timers.create(name, delay, repeats, callback),
  }),
  api("timer.simple", {
    doc: "Runs `callback` once, after `delay` seconds.",
    params: [t.number("delay"), t.func("callback")],
    cost: TIMER_COST,
    run: (chip, delay, callback) => chip.timers.create(Symbol(), delay, 1, callback),
  }),
  api("timer.remove", {
    doc: "Removes a timer, if it exists.",
    params: [t.string("name")],
    run: (chip, name) => chip.timers.named.delete(name),
  }),
  api("timer.adjust", {
    doc: "Changes a timer and starts its wait again. Returns false if it does not exist.",
    params: [
      t.string("name"),
      t.number("delay"),
      t.optional(t.number("repeats")),
      t.optional(t.func("callback")),
    ],
    returns: "boolean",
    run(chip, name, delay, repeats, callback) {
      const timer = chip.timers.named.get(name);
      timer?.schedule(delay, repeats);
      if (timer && callback) timer.callback = callback;
      return timer !== undefined;
    },
  }),
  ofTimer("exists", "Tells whether this chip has a timer with the given name.", false, () => true),
  ofTimer("start", "Starts a timer again from the beginning.", false, (timer) => {
    timer.restart();
    return true;
  }),
  ofTimer("stop", "Stops a timer and rewinds it.", false, (timer) => timer.stop()),
  ofTimer("pause", "Pauses a timer.", false, (timer) => timer.pause()),
  ofTimer("unpause", "Lets a paused timer go on.", false, (timer) => timer.unpause()),
  ofTimer(
    "toggle",
    "Pauses or unpauses a timer, and returns whether it now runs.",
    false,
    (timer) => !timer.pause() && timer.unpause(),
  ),
  ofTimer(
    "timeleft",
    "Returns the seconds until a timer fires, negated while it is paused.",
    undefined,
    (timer) => (timer.state === "paused" ? -timer.timeLeft : timer.timeLeft),
  ),
  ofTimer(
    "repsleft",
    "Returns how many more times a timer will fire, or 0 if for ever.",
    undefined,
    (timer) => (timer.repeatsLeft === Infinity ? 0 : timer.repeatsLeft),
  ),
  api("timer.getTimersLeft", {
    doc: "Returns how many more timers the chip may create.",
    differs: "The limit is per chip, not per player.",
    params: [],
    returns: "number",
    run: (chip) => MAX_TIMERS - chip.timers.named.size,
  }),
  api("timer.curtime", {
    doc: "Returns the seconds since the world began. It stands still within a tick.",
    params: [],
    returns: "number",
    run: (chip) => chip.time,
  }),
  api("timer.realtime", {
    doc: "Returns the seconds since the world began, as of this frame.",
    differs: "It is the simulated clock, the same as `timer.curtime`.",
    params: [],
    returns: "number",
    run: (chip) => chip.time,
  }),
  api("timer.systime", {
    doc: "Returns a precise time in seconds, which advances while the chip works.",
    differs: "It is the simulated clock plus the chip's simulated CPU time.",
    params: [],
    returns: "number",
    cost: 30,
    run: (chip) => chip.time + chip.quota.total,
  }),
  api("timer.frametime", {
    doc: "Returns the seconds between two frames.",
    params: [],
    returns: "number",
    run: () => TICK_SECONDS,
  }),
];
