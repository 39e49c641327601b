// What chips cost to start and to keep. Run with --expose-gc.

import { checkChip } from "../../src/check/chip";
import { memorySource } from "../../src/chip/file-source";
import { secondsFor, startChip, startWorld, step } from "./world";

function bytesHeldBy(action) {
  const used = () => {
    globalThis.gc();
    globalThis.gc();
    return process.memoryUsage().heapUsed;
  };
  const before = used();
  action();
  return used() - before;
}

/** Ten lines that define a function and call it, so that all of them are translated. */
const paragraph = (number) => `function step${number}(state, amount)
  local total = state.total or 0
  for index = 1, 3 do
    if index % 2 == 0 && amount != ${number} then total = total + math.floor(amount / index) end
  end
  state.total = total
  state.label = string.format("%s: %d", "step ${number}", total)
  return state
end
State = step${number}(State or {}, ${number})
`;

export const FOOTPRINTS = {
  /** With "all", every function runs at the start. Otherwise one in ten does. */
  async start(share, again) {
    const paragraphs = Array.from({ length: 500 }, (_, number) =>
      share === "all" || number % 10 === 0
        ? paragraph(number)
        : paragraph(number).replace(/^State = (\w+).*/m, "Latest = $1"),
    );
    const session = await startWorld();
    if (again) startChip(session, `${paragraphs.join("")} Edited = false`, "earlier");
    return { seconds: secondsFor(() => startChip(session, paragraphs.join(""))) };
  },

  /** As in the editor: the second check of a file, after an edit. */
  check() {
    const code = Array.from({ length: 500 }, (_, number) => paragraph(number)).join("");
    const check = (text) => checkChip(memorySource({ "main.txt": text }), { main: "main.txt" });
    check(code);
    return { seconds: secondsFor(() => check(`${code} Edited = true`)) };
  },

  async idle() {
    const count = 200;
    const session = await startWorld();
    const start = (key) =>
      startChip(session, `--@server\nhook.add("think", "${key}", function() end)`, key);
    start("warm");
    const held = bytesHeldBy(() => {
      for (let index = 0; index < count; index++) start(`chip${index}`);
    });
    step(session);
    return held / count;
  },

  async numbers() {
    const session = await startWorld();
    const mixed = `for i = 1, 1e4 do local t = {} t[1] = i + 0.5 t[2] = "x" t[3] = t end`;
    startChip(session, mixed, "other");
    const code = "Numbers = {} for i = 1, 1e6 do Numbers[i] = i + 0.5 end";
    const held = bytesHeldBy(() => startChip(session, code));
    step(session);
    return held;
  },

  async job(source) {
    const session = await startWorld();
    let seconds;
    const bytes = bytesHeldBy(() => (seconds = secondsFor(() => startChip(session, source))));
    step(session);
    return { seconds, bytes };
  },
};
