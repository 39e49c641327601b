export function startWorker(name: "play" | "mark" | "lab"): Worker {
  return new Worker(new URL("./worker/main.ts", import.meta.url), { type: "module", name });
}
