import { replaceAll, search, type Query } from "./search";

const JOBS = { search, replaceAll };

export type Jobs = typeof JOBS;
export interface Request {
  job: keyof Jobs;
  files: ReadonlyMap<string, string>;
  query: Query;
}
export type Reply<Result> = "started" | { result: Result } | { problem: string };

onmessage = ({ data: { job, files, query } }: MessageEvent<Request>) => {
  postMessage("started");
  try {
    postMessage({ result: JOBS[job](files, query) });
  } catch (error) {
    const cause = (error as Error).message.split(": ").at(-1);
    const lead =
      error instanceof SyntaxError ? "That is not a regular expression" : "The search failed";
    postMessage({ problem: `${lead}: ${cause}.` });
  }
};
