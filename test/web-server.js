import { once } from "node:events";
import { createServer } from "node:http";
import { createCanvas } from "@napi-rs/canvas";
import { onTestFinished } from "vitest";

/** A 16-bit WAV of a sine at half of full strength. */
export function wavOf(hertz, seconds, rate = 22050) {
  const samples = Int16Array.from(
    { length: seconds * rate },
    (_, index) => 2 ** 14 * Math.sin((2 * Math.PI * hertz * index) / rate),
  );
  const header = Buffer.from("RIFF....WAVEfmt \x10\0\0\0\x01\0\x01\0........\x02\0\x10\0data....");
  header.writeUInt32LE(36 + samples.byteLength, 4);
  header.writeUInt32LE(rate, 24);
  header.writeUInt32LE(2 * rate, 28);
  header.writeUInt32LE(samples.byteLength, 40);
  return Buffer.concat([header, Buffer.from(samples.buffer)]);
}

export function redPicture(format, width = 2, height = 1) {
  const context = createCanvas(width, height).getContext("2d");
  context.fillStyle = "red";
  context.fillRect(0, 0, width, height);
  return context.canvas.encodeSync(format);
}

/**
 * Serves `routes` on 127.0.0.1 for one test. Each is a body, or a function of the response.
 * Any page may read the answers, except under /private.
 */
export async function webServer(routes) {
  const seen = [];
  const server = createServer(async (request, response) => {
    const { url, method, headers } = request;
    seen.push({ url, method, headers, body: Buffer.concat(await request.toArray()).toString() });
    if (!url.startsWith("/private")) response.setHeader("Access-Control-Allow-Origin", "*");
    const route = routes[url.split("?")[0]];
    if (typeof route === "function") route(response);
    else response.writeHead(route ? 200 : 404, { "Content-Type": "text/plain" }).end(route);
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  onTestFinished(() => {
    server.closeAllConnections();
    server.close();
  });
  const host = `127.0.0.1:${server.address().port}`;
  return { host, url: `http://${host}`, seen };
}

export const redirectTo = (location) => (response) => response.writeHead(302, { location }).end();
