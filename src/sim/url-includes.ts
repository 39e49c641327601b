// `--@include URL as name`: the chip waits for its files, and then starts.

import type { Bundle, UrlInclude } from "../chip/bundle";
import { bundleWithFetched } from "../chip/bundler";
import type { WebResult } from "../chip/web";
import { byteString, utf8Text } from "../lua";
import { labelOf, type Entity } from "../world/entity";
import type { Server } from "./server";

function faultIn(result: WebResult<"bytes">): string | undefined {
  if ("error" in result) return result.error;
  return result.status < 300 ? undefined : `the server answered with status ${result.status}`;
}

/** Gives `then` the bundle with its missing files, which may name more, or else with a `problem`. */
export function fetchIncludes(
  server: Server,
  entity: Entity,
  bundle: Bundle,
  then: (bundle: Bundle) => void,
): void {
  const run = entity.chip?.run ?? 0;
  const asker = { chip: labelOf(entity), run, player: entity.owner };
  const missing = bundle.urls?.missing ?? [];
  const fetched: Record<string, string> = {};
  if (server.room) {
    const { url, file, line } = missing[0] ?? { url: "", file: bundle.main, line: 1 };
    const message = `A room's server fetches nothing from the web (${url}). Save that file among your own, and --@include it by its name.`;
    return then({ ...bundle, problem: { file, line, message, traceback: [] } });
  }

  // One at a time, so that the first to fail is the only one reported.
  const fetchNext = ({ url, file, line }: UrlInclude): void => {
    server.web.send({ url, as: "bytes", isQuiet: true }, asker, (result) => {
      if (server.entities.get(entity.id)?.chip?.run !== run) return;
      const fault = faultIn(result);
      if (fault !== undefined || "error" in result) {
        const message = `Could not fetch --@include link (${url}): ${fault}`;
        return then({ ...bundle, problem: { file, line, message, traceback: [] } });
      }
      fetched[url] = utf8Text(byteString(result.body));
      const next = missing.find((include) => !Object.hasOwn(fetched, include.url));
      if (next) fetchNext(next);
      else then(bundleWithFetched(bundle, fetched));
    });
  };
  fetchNext(missing[0]);
}
