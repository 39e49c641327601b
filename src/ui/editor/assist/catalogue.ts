import type { Catalogue } from "../../../api/catalogue";
import type { Dialect } from "../../../chip/detect";
import { startWorker } from "../../start-worker";

export type Catalogues = Record<Dialect, Catalogue>;

let loading: Promise<Catalogues> | undefined;

/** Both dialects' catalogues. A worker makes them, once, so the page never loads the simulator. */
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
