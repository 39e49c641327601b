import type { Column } from "./cost-table";

/** Small figures keep their decimals. */
function figure(value: number): string {
  const digits = value >= 100 ? 0 : value >= 1 ? 1 : 2;
  return value > 0 && value < 0.005
    ? "<0.01"
    : value.toLocaleString("en", { maximumFractionDigits: digits });
}

export const microseconds = (seconds: number): string => figure(seconds * 1e6);
export const percentage = (share: number): string => `${figure(share * 100)}%`;

const QUOTA: Column = {
  title: "Quota",
  help: "Its own time, as a share of this copy's quota",
  value: ({ seconds }, { ticks, limit }) => seconds / ticks / limit,
  text: percentage,
};

const ownTime = (title: string, help: string): Column => ({
  title,
  help,
  value: ({ seconds }, { ticks }) => seconds / ticks,
  text: microseconds,
});

export const CALLBACK_COLUMNS: Column[] = [
  ownTime("µs/tick", "Microseconds in a tick, counted exactly"),
  QUOTA,
  { title: "Calls", help: "How often it ran", value: ({ calls }) => calls, text: figure },
];

export const FUNCTION_COLUMNS: Column[] = [
  ownTime("Self µs", "Microseconds in a tick, in its own code and its library calls. Sampled"),
  QUOTA,
  {
    title: "Total µs",
    help: "Microseconds in a tick, with the functions that it calls. Sampled",
    value: ({ totalSeconds }, { ticks }) => totalSeconds / ticks,
    text: microseconds,
  },
];
