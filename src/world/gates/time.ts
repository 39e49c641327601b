import { roundTo } from "../geometry";
import { category, modulo, numbers, stopwatch, type Compute, type GateDefinition } from "./gate";
import { DAYS_PER_YEAR } from "./selection";

const SECONDS_PER_DAY = 86400;

/** Keeps a sum of ticks exact, so that a period of two ticks never takes three. */
const tidy = (seconds: number): number => roundTo(seconds, 9);

/** `start` gets a function that gives the seconds since it was last called. */
function timed(
  label: string,
  doc: string,
  inputs: string,
  start: (lap: () => number) => Compute,
): GateDefinition {
  return {
    label,
    doc,
    inputs: numbers(inputs),
    isTimed: true,
    start: ({ now }) => start(stopwatch(now)),
  };
}

function timer(lap: () => number): Compute {
  let total = 0;
  return (run: number, reset: number) => {
    const passed = lap();
    if (reset > 0) total = 0;
    else if (run > 0) total = tidy(total + passed);
    return total;
  };
}

function accumulator(lap: () => number): Compute {
  let total = 0;
  return (a: number, hold: number, reset: number) => {
    const passed = lap();
    if (reset > 0) total = 0;
    else if (hold <= 0) total += a * passed;
    return total;
  };
}

function smoother(lap: () => number): Compute {
  let value = 0;
  return (target: number, rate: number) => {
    const step = rate * lap();
    if (target > value) value = Math.min(target, value + step);
    else if (target < value) value = Math.max(target, value - step);
    return value;
  };
}

function derivative(lap: () => number): Compute {
  let previous = 0;
  return (a: number) => {
    const [change, passed] = [a - previous, lap()];
    previous = a;
    return passed === 0 ? 0 : change / passed;
  };
}

function pulser(lap: () => number): Compute {
  let waited = 0;
  return (run: number, reset: number, period: number) => {
    const passed = lap();
    if (reset > 0) waited = 0;
    if (reset > 0 || !(run > 0)) return 0;
    waited = tidy(waited + passed);
    if (!(waited >= period)) return 0;
    waited -= period;
    return 1;
  };
}

function squarePulse(lap: () => number): Compute {
  let phase = 0;
  return (...[run, reset, pulse, gap, low, high]: number[]) => {
    const passed = lap();
    if (reset > 0) phase = 0;
    if (reset > 0 || !(run > 0)) return low;
    phase = tidy(phase + passed);
    if (phase <= pulse) return high;
    if (phase >= tidy(pulse + gap)) phase = 0;
    return low;
  };
}

function sawPulse(lap: () => number): Compute {
  let phase = 0;
  return (run: number, reset: number, ...shape: number[]) => {
    const passed = lap();
    const [rise, pulse, fall, gap] = shape.map((seconds) => Math.max(seconds, 0));
    const [low, high] = shape.slice(4);
    if (reset > 0) phase = 0;
    if (reset > 0 || run <= 0) return low;
    // A period of nothing must not leave NaN behind.
    phase = tidy(modulo(tidy(phase + passed), tidy(rise + pulse + fall + gap))) || 0;
    if (phase < rise) return low + ((high - low) * phase) / rise;
    if (phase < rise + pulse) return high;
    return phase < rise + pulse + fall
      ? high + ((low - high) * (phase - rise - pulse)) / fall
      : low;
  };
}

function delay(lap: () => number): Compute {
  let stage: "idle" | "waiting" | "holding" = "idle";
  let elapsed = 0;
  return (clock: number, wait: number, hold: number, reset: number) => {
    const passed = lap();
    if (reset > 0) [stage, elapsed] = ["idle", 0];
    if (stage === "idle") stage = clock > 0 ? "waiting" : "idle";
    else if (stage === "waiting" && elapsed >= wait) [stage, elapsed] = ["holding", 0];
    else if (stage === "holding" && elapsed >= hold) [stage, elapsed] = ["idle", 0];
    else elapsed = tidy(elapsed + passed);
    return [stage === "holding", elapsed, tidy(wait - elapsed)];
  };
}

function monostable(lap: () => number): Compute {
  let elapsed = 0;
  return (run: number, time: number, reset: number) => {
    const passed = lap();
    if (elapsed > 0 || run > 0) elapsed = tidy(elapsed + passed);
    if (reset > 0 || elapsed > time) elapsed = 0;
    return elapsed > 0;
  };
}

export const time = category("Time", {
  timer: timed("Timer", "The seconds for which Run has been true.", "Run Reset", timer),
  pulser: timed(
    "Pulser",
    "A clock: while Run is true, 1 for one tick in every TickTime seconds.",
    "Run Reset TickTime",
    pulser,
  ),
  squarepulse: timed(
    "Square Pulse",
    "A clock: while Run is true, Max for PulseTime seconds and then Min for GapTime.",
    "Run Reset PulseTime GapTime Min Max",
    squarePulse,
  ),
  sawpulse: timed(
    "Saw Pulse",
    "While Run is true, climbs to Max, stays, sinks to Min and stays, each for its time.",
    "Run Reset SlopeRaiseTime PulseTime SlopeDescendTime GapTime Min Max",
    sawPulse,
  ),
  monostable: timed(
    "Monostable",
    "Once Run is true, 1 for Time seconds and then 0 for at least a tick.",
    "Run Time Reset",
    monostable,
  ),
  delay: {
    ...timed(
      "Delay",
      "Once Clk is true, waits Delay seconds and then gives 1 for Hold seconds.",
      "Clk Delay Hold Reset",
      delay,
    ),
    outputs: numbers("Out TimeElapsed Remaining"),
  },
  accumulator: timed(
    "Accumulator",
    "An integrator: grows by A each second, unless Hold is true.",
    "A Hold Reset",
    accumulator,
  ),
  smoother: timed("Smoother", "Moves towards A, by at most Rate each second.", "A Rate", smoother),
  derive: timed("Derivative", "How fast A is rising, per second.", "A", derivative),
  servertime: {
    label: "Server Time",
    doc: "The seconds since the world began, as they were when Clk was last not 0.",
    inputs: numbers("Clk"),
    isTimed: true,
    start({ now }) {
      let kept = 0;
      return (clock: number) => (clock === 0 ? kept : (kept = now()));
    },
  },
  ostime: {
    label: "OS Time",
    doc: "Whole seconds since midnight, in UTC.",
    inputs: [],
    isTimed: true,
    prepare:
      ({ now, startTime }) =>
      () =>
        modulo(Math.floor(startTime + now()), SECONDS_PER_DAY),
  },
  osdate: {
    label: "OS Date",
    doc: "366 times the year, plus the day of the year, in UTC.",
    inputs: [],
    isTimed: true,
    prepare:
      ({ now, startTime }) =>
      () =>
        dayNumber(startTime + now()),
  },
});

function dayNumber(unixTime: number): number {
  const year = new Date(1000 * unixTime).getUTCFullYear();
  const daysGone = Math.floor((unixTime - Date.UTC(year) / 1000) / SECONDS_PER_DAY);
  return DAYS_PER_YEAR * year + daysGone + 1;
}
