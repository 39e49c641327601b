import "../styles/meters.css";
import { Eraser } from "lucide";
import { NET_BURST, type NetRecord } from "../../chip/net-log";
import type { App } from "../app";
import { button, h, setText } from "../dom";
import { whileShown } from "../while-shown";
import { matches, routeOf, trafficAt, type Traffic } from "./traffic";

const MAX_ROWS = 200;
const SCROLL_SLACK = 10;
const LEAST_HEIGHT = 250;
const HEADINGS = ["Tick", "Chip", "Direction", "Name", "Bytes", "Contents"];

/** Lists the latest net messages, and shows how near the burst limit their senders are. */
export function createNetPanel(app: App): HTMLElement {
  const { simulation } = app;
  const cleared = new WeakSet<NetRecord>();
  let rows = new Map<NetRecord, HTMLElement>();
  let isFollowing = true;
  let followedTop = 0;

  const filter = h("input", {
    type: "search",
    placeholder: "Filter",
    ariaLabel: "Filter messages",
  });
  const count = h("p", { className: "summary" });
  const totals = h("ul", { ariaLabel: "Totals" });
  const body = h("tbody");
  const head = h("tr", {}, ...HEADINGS.map((title) => h("th", { scope: "col" }, title)));
  const table = h("table", { ariaLabel: "Net messages" }, h("thead", {}, head), body);
  const list = h("div", { className: "messages", tabIndex: 0 }, table);
  const empty = h("p", { className: "empty" });
  // A list that shrinks is no longer at its end, though nobody has scrolled it.
  list.onscroll = () => {
    const end = Math.min(followedTop, list.scrollHeight - list.clientHeight);
    isFollowing = list.scrollTop > end - SCROLL_SLACK;
  };

  const showRows = (records: NetRecord[]): void => {
    const wanted = new Map(records.map((record) => [record, rows.get(record) ?? rowOf(record)]));
    for (const [record, row] of rows) if (!wanted.has(record)) row.remove();
    [...wanted.values()].forEach((row, at) => {
      if (body.rows.item(at) !== row) body.insertBefore(row, body.rows.item(at));
    });
    rows = wanted;
    list.scrollTop = list.scrollHeight;
    followedTop = list.scrollTop;
  };
  const refresh = (): void => {
    const kept = simulation.net.filter((record) => !cleared.has(record));
    const found = filter.value ? kept.filter((record) => matches(record, filter.value)) : kept;
    list.hidden = found.length === 0;
    empty.hidden = !list.hidden;
    setText(empty, kept.length > 0 ? "No message fits the filter." : "No net messages yet.");
    totals.replaceChildren(...trafficAt(simulation.tick, simulation.net).map(totalOf));
    // The rows hold still for someone who has scrolled up to read them.
    if (isFollowing) showRows(found.slice(-MAX_ROWS));
    setText(count, isFollowing ? countOf(found) : "Scroll to the end for newer messages");
  };
  const follow = (): void => {
    isFollowing = true;
    refresh();
  };
  const clear = (): void => {
    for (const record of simulation.net) cleared.add(record);
    follow();
  };
  filter.oninput = follow;
  simulation.rewound.listen(follow);
  app.worldOpened.listen(follow);
  // A panel that was behind another tab comes back scrolled to the top.
  new ResizeObserver(follow).observe(list);
  app.panelRequested.emit("Net", LEAST_HEIGHT);

  const eraser = button("Clear the messages", clear, { icon: Eraser, iconOnly: true });
  const panel = h(
    "section",
    { className: "panel meters net", ariaLabel: "Net" },
    h("header", {}, filter, count, eraser),
    list,
    empty,
    totals,
  );
  whileShown(panel, refresh);
  return panel;
}

const whole = (count: number): string => Math.ceil(count).toLocaleString("en");

function countOf(records: NetRecord[]): string {
  if (records.length === 0) return "";
  const bytes = records.reduce((sum, record) => sum + record.bytes, 0);
  const messages = `${whole(records.length)} message${records.length === 1 ? "" : "s"}`;
  const cut = records.length > MAX_ROWS ? `. The last ${MAX_ROWS} are listed` : "";
  return `${messages}, ${whole(bytes)} bytes${cut}`;
}

function rowOf(record: NetRecord): HTMLElement {
  const { tick, chip, name, bytes, peek, kind, from } = record;
  const texts = [String(tick), chip, routeOf(record), name, whole(bytes), peek];
  const cells = texts.map((text) => h("td", { title: text }, text));
  return h("tr", { className: `from-${from} ${kind}` }, ...cells);
}

function totalOf({ sender, bytes, streamBytes, bytesLeft }: Traffic): HTMLElement {
  const { capacity, perSecond } = NET_BURST;
  const isOver = bytes > perSecond;
  const left = Math.max(Math.floor(bytesLeft), 0);
  const rate = `${whole(bytes)} B/s, ${isOver ? "over the limit of" : "of"} ${whole(perSecond)}`;
  return h(
    "li",
    { className: isOver ? "over" : "" },
    h("b", {}, `From ${sender}`),
    h("span", {}, rate),
    h("progress", { max: capacity, value: left, ariaHidden: "true" }),
    h("span", {}, `${whole(left)} B of burst left`),
    streamBytes > 0 && h("span", {}, `streams ${whole(streamBytes)} B/s`),
  );
}
