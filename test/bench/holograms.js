// What 200 moving holograms cost in script on each frame: the tick, and the update of their models.

import { best, bundleScript, inFreshProcess, printTable } from "./harness.js";

export async function holograms() {
  const child = await bundleScript("test/bench/holograms-child.js");
  const inRealm = (realm) => () => inFreshProcess(child, realm);
  const [server, client] = await best(inRealm("server"), inRealm("client"));
  const row = ({ tick, view, seconds }) => ({
    tick: 1000 * tick,
    view: 1000 * view,
    measured: 1000 * seconds,
    target: "2",
  });
  printTable("A frame of 200 moving holograms (ms)", {
    "Moved by the server": row(server),
    "Moved by a client": row(client),
  });
}
