import { once } from "node:events";
import { existsSync, readFileSync } from "node:fs";
import { createServer, type ServerResponse } from "node:http";
import type { AddressInfo } from "node:net";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";
import sirv from "sirv";
import { isLoopback } from "../classroom/own-page";
import { FEED_PATH, FEED_TAG, WATCH_ADDRESS } from "../files/folder-feed";
import { Refusal } from "../world/refusal";
import { PAGE_POLICY, WORKER_POLICY } from "./content-policy";
import { FolderFeed } from "./folder-feed";
import type { RoomOptions } from "./serve-rooms";

export interface ServeOptions extends RoomOptions {
  port: number;
  rooms: boolean;
  watch?: string;
}

const APP_FOLDER = join(dirname(fileURLToPath(import.meta.url)), "..", "app");
const PAGE = join(APP_FOLDER, "index.html");

/** The tag is how the page knows that there is a folder, without having to ask. */
function sendTaggedPage(response: ServerResponse, page: string, { id }: FolderFeed): void {
  response.writeHead(200, { "Content-Type": "text/html", "Cache-Control": "no-store" });
  response.end(page.replace("</head>", `<meta name="${FEED_TAG}" content="${id}" /></head>`));
}

/** `wirefall serve`. Resolves once it is listening. */
export async function serve(options: ServeOptions): Promise<void> {
  const { port, host, watch } = options;
  if (!existsSync(PAGE)) throw new Refusal("the app is not built: run `npm run build`");
  const files = sirv(APP_FOLDER, {
    etag: true,
    gzip: true,
    setHeaders(response, path) {
      // Only the assets have a hash in their names.
      const isHashed = path.startsWith("/assets/");
      response.setHeader("Cache-Control", isHashed ? "max-age=31536000, immutable" : "no-cache");
    },
  });
  const page = readFileSync(PAGE, "utf8");
  const feed = watch === undefined ? undefined : new FolderFeed(watch, host);
  const server = createServer();
  const door = options.rooms
    ? await (await import("./serve-rooms")).serveRooms(server, options)
    : undefined;
  server.on("request", (request, response) => {
    if (door?.answer(request, response)) return;
    const [path] = (request.url ?? "").split("?");
    const policy = path.endsWith(".js") ? WORKER_POLICY : PAGE_POLICY;
    response.setHeader("Content-Security-Policy", policy);
    response.setHeader("X-Content-Type-Options", "nosniff");
    if (feed && path === `/${FEED_PATH}`) feed.answer(request, response);
    else if (feed && ["/", "/index.html"].includes(path)) sendTaggedPage(response, page, feed);
    else files(request, response);
  });
  try {
    await once(server.listen(port, host), "listening");
  } catch (error) {
    const { code, message } = error as NodeJS.ErrnoException;
    const reason =
      code === "EADDRINUSE" ? "that port is in use; choose another with --port" : message;
    throw new Refusal(`cannot listen on ${host}:${port}: ${reason}`);
  }
  const address = host.includes(":") ? `[${host}]` : host;
  const bound = server.address() as AddressInfo;
  console.log(`Wirefall is at http://${address}:${bound.port}/${feed ? WATCH_ADDRESS : ""}`);
  if (feed && !isLoopback(bound.address))
    console.warn(`Anyone who can reach that address can read the chips in ${watch}.`);
}
