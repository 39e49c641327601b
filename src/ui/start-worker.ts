export function startWorker(
  name: "play" | "embedded" | "room" | "mark" | "lab" | "check" | "catalogue" | "chat",
): Worker {
  return new Worker(new URL("./worker/main.ts", import.meta.url), { type: "module", name });
}
