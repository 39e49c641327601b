import { once } from "node:events";
import { existsSync } from "node:fs";
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";
import sirv from "sirv";
import { Refusal } from "../world/refusal";

export interface ServeOptions {
  port: number;
  host: string;
}

const APP_FOLDER = join(dirname(fileURLToPath(import.meta.url)), "..", "app");

/** `wirefall serve`. Resolves once it is listening. */
export async function serve({ port, host }: ServeOptions): Promise<void> {
  if (!existsSync(join(APP_FOLDER, "index.html")))
    throw new Refusal("the app is not built: run `npm run build`");
  const files = sirv(APP_FOLDER, {
    etag: true,
    setHeaders(response, path) {
      // Only the assets have a hash in their names.
      const isHashed = path.startsWith("/assets/");
      response.setHeader("Cache-Control", isHashed ? "max-age=31536000, immutable" : "no-cache");
    },
  });
  const server = createServer((request, response) => files(request, response));
  try {
    await once(server.listen(port, host), "listening");
  } catch (error) {
    const { code, message } = error as NodeJS.ErrnoException;
    const reason =
      code === "EADDRINUSE" ? "that port is in use; choose another with --port" : message;
    throw new Refusal(`cannot listen on ${host}:${port}: ${reason}`);
  }
  const address = host.includes(":") ? `[${host}]` : host;
  console.log(`Wirefall is at http://${address}:${(server.address() as AddressInfo).port}/`);
}
