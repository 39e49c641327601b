// Each engine compiles and runs a program once, from cold. This file runs in Node and in a worker.

import { LuaFactory } from "wasmoon";
import prelude from "./prelude.lua?raw";
import { secondsFor, startChip, startWorld } from "./world";

export const ENGINES = {
  async wirefall(source) {
    const session = await startWorld();
    let printed;
    const seconds = secondsFor(() => (printed = startChip(session, `${source} print(cpuUsed())`)));
    return { seconds, result: printed[0], simulated: Number(printed[1]) };
  },

  async wasmoon(source, wasmUrl) {
    const lua = await new LuaFactory(wasmUrl).createEngine();
    let result;
    lua.global.set("print", (text) => void (result = text));
    lua.doStringSync(prelude);
    return { seconds: secondsFor(() => lua.doStringSync(source)), result };
  },
};
