import { listNames } from "../api/names";

export interface ApiOptions {
  json?: boolean;
}

/** `wirefall api`. */
export function listApi({ json }: ApiOptions): void {
  const names = listNames();
  if (json) return console.log(JSON.stringify(names));
  const lines = names.map(({ owner, name, kind, dialects, support }) => {
    const spelling = { method: `${owner}:${name}`, hook: `hook ${name}` }[kind as string];
    const shown = spelling ?? (owner === "_G" ? name : `${owner}.${name}`);
    return `${shown.padEnd(48)} ${support.padEnd(12)} ${dialects.join(", ")}`;
  });
  console.log(lines.join("\n"));
}
