import type { Catalogue } from "../../../api/catalogue";
import type { ScriptKind } from "../../../chat/script-kind";
import type { Dialect } from "../../../chip/detect";
import { startWorker } from "../../start-worker";

/** A dialect of chips, or one of the chat's hosts. */
export type ApiName = Dialect | ScriptKind;
export type Catalogues = Record<ApiName, Catalogue<ApiName>>;

let loading: Promise<Catalogues> | undefined;

/** Every API's catalogue. A worker makes them, once, so the page never loads the simulator. */
export function loadCatalogue(): Promise<Catalogues> {
  return (loading ??= new Promise<Catalogues>((resolve, reject) => {
    const worker = startWorker("catalogue");
    worker.onmessage = ({ data }: MessageEvent<Catalogues>) => {
      worker.terminate();
      resolve(data);
    };
    worker.onerror = () => {
      worker.terminate();
      loading = undefined;
      reject(new Error("The list of library names did not load."));
    };
  }));
}
