import wasmUrl from "wasmoon/dist/glue.wasm?url";
import { ENGINES } from "./engines";

onmessage = async ({ data: { engine, source } }) =>
  postMessage(await ENGINES[engine](source, wasmUrl).catch((error) => ({ error: error.message })));
