// The page's way to the web: only the hosts that the user allows.

import { fittedImageSize, type Asker, type WebImage } from "../../chip/web";
import type { Network } from "../../sim/download";
import { Gateway } from "../../sim/gateway";
import type { App } from "../app";
import type { Clips } from "./clips";
import type { Simulation } from "../simulation/simulation";

async function decodeImage(bytes: Uint8Array): Promise<WebImage> {
  const image = await createImageBitmap(new Blob([bytes as BlobPart]));
  const [width, height] = fittedImageSize(image);
  const context = new OffscreenCanvas(width, height).getContext(
    "2d",
  ) as OffscreenCanvasRenderingContext2D;
  context.drawImage(image, 0, 0, width, height);
  image.close();
  return {
    width,
    height,
    rgba: new Uint8Array(context.getImageData(0, 0, width, height).data.buffer),
  };
}

/** A browser gives a page the same error for all of these. */
function explain(_error: unknown, { host, protocol }: URL): string {
  if (!navigator.onLine) return "this computer is offline";
  if (protocol === "http:" && location.protocol === "https:")
    return `a secure page may not load plain http:// addresses. Try https://${host}.`;
  return (
    `either ${host} cannot be reached, or it does not let other sites read its answers (CORS). ` +
    "That is a rule of browsers, which only the host can lift. The command line is free of it."
  );
}

/** In a room, what is allowed to one's own code is not allowed to anyone else's. */
function scopeOf(simulation: Simulation, { run }: Asker): string | undefined {
  if (!simulation.isShared) return undefined;
  const entity = [...simulation.entities.values()].find(({ chip }) => chip?.run === run);
  if (entity && simulation.isOwn(entity))
    return entity.settings.foreign ? "your foreign chips" : "your own chips";
  const owner = entity && simulation.entities.get(entity.owner);
  return owner ? `the chips of ${owner.name}` : "a chip that has stopped";
}

/** Its requests end with `signal`. */
export function browserNetwork(signal: AbortSignal): Omit<Network, "consent"> {
  return {
    fetch: (url, init) => fetch(url, init),
    deadline: (milliseconds) => AbortSignal.any([signal, AbortSignal.timeout(milliseconds)]),
    explain,
  };
}

/** Carries out the requests of each world that is opened. Those of the one before are called off. */
export function connectToWeb({ simulation, hosts, worldOpened }: App, clips: Clips): void {
  let world = new AbortController();
  const gatewayFor = ({ signal }: AbortController): Gateway =>
    new Gateway({
      ...browserNetwork(signal),
      consent: ({ host }, request) =>
        hosts.demand(host, request, () => !signal.aborted, scopeOf(simulation, request)),
      decodeImage,
      decodeAudio: (bytes, id) => clips.decode(bytes, id),
      tell: (text) => signal.aborted || simulation.tell("refusal", text),
    });
  let gateway = gatewayFor(world);

  worldOpened.listen(() => {
    world.abort();
    world = new AbortController();
    gateway = gatewayFor(world);
    clips.clear();
  });
  simulation.requested.listen((request) => {
    const { signal } = world;
    void gateway
      .answer(request)
      .then((answer) => signal.aborted || simulation.sendAs(request.player, answer));
  });
}
