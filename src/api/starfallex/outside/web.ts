import { libraryError } from "../../../chip/failure";
import type { Instance } from "../../../chip/instance";
import { ROOM_LIMITS } from "../../../chip/room-limits";
import type { WebFormat, WebQuery, WebResult } from "../../../chip/web";
import { charge, reserve } from "../../../lua";
import { labelOf } from "../../../world/entity";
import { localPlayerId } from "../../core/entities";
import { isOffline, OFFLINE } from "../../core/permissions";
import { perChip } from "../../core/state";

export type { WebImage, WebResult } from "../../../chip/web";

const MAX_WAITING_REQUESTS = 64;
const MAX_URL_LENGTH = 8192;
const REQUEST_COST = 20_000;

const waitingOf = perChip((chip) => {
  const ids = new Set<string>();
  chip.cleanups.add(() => ids.forEach((id) => chip.host.web.forget(id)));
  return ids;
});

function waitingForOwner({ host, entity }: Instance): number {
  return [...host.instances.values()]
    .filter((other) => other.isRunning && other.entity.owner === entity.owner)
    .reduce((count, other) => count + waitingOf(other).size, 0);
}

/**
 * Asks the front end for a URL, and returns the request's id. `onResult` runs on a later tick,
 * inside the chip's Lua state, unless the chip has stopped by then. It gets `{ error }` for a
 * refusal or a failure, which the front end has already explained in the console.
 */
export function requestUrl<As extends WebFormat>(
  chip: Instance,
  query: WebQuery<As>,
  onResult: (result: WebResult<As>) => void,
): string {
  if (isOffline(chip)) throw libraryError(OFFLINE);
  const waiting = waitingOf(chip);
  if (chip.isGuest && waitingForOwner(chip) >= ROOM_LIMITS.waitingRequests) {
    throw libraryError(
      `Too many URLs are loading: another player's chips may wait for ${ROOM_LIMITS.waitingRequests}`,
    );
  }
  if (waiting.size >= MAX_WAITING_REQUESTS) {
    throw libraryError(`Too many URLs are loading: a chip may wait for ${MAX_WAITING_REQUESTS}`);
  }
  if (query.url.length > MAX_URL_LENGTH && !query.url.startsWith("data:")) {
    throw libraryError(`URL is too long! The limit is ${MAX_URL_LENGTH} characters.`);
  }
  charge(REQUEST_COST);
  reserve(query.url.length + (query.body?.length ?? 0) + (query.content?.length ?? 0));

  const asker = { chip: labelOf(chip.entity), run: chip.run, player: localPlayerId(chip) };
  const id = chip.host.web.send(query, asker, (result) => {
    waiting.delete(id);
    chip.guard("Callback errored with: ", () => onResult(result));
  });
  waiting.add(id);
  return id;
}
