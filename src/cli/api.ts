import { lualsDefinitions } from "../api/definitions/luals";
import { typescriptDefinitions } from "../api/definitions/typescript";
import { hostOf } from "../api/host";
import { listNames } from "../api/names";
import { chatHostOf } from "../chat/catalogue";
import type { ScriptKind } from "../chat/script-kind";
import type { Dialect } from "../chip/detect";
import { Refusal } from "../world/refusal";
import { writeLines } from "./disk";

export interface ApiOptions {
  json?: boolean;
  /** A file, or true for standard output. */
  luals?: string | true;
  dts?: string | true;
  dialect?: Dialect | ScriptKind;
}

/** `wirefall api`. */
export function api({ json, luals, dts, dialect }: ApiOptions): void {
  if (luals === undefined && dts === undefined) {
    if (dialect) throw new Refusal("--dialect needs --luals or --dts");
    return listApi(json);
  }
  if (luals === true && dts === true)
    throw new Refusal("only one of --luals and --dts can be printed: give the other a file");
  const host =
    dialect === "bot" || dialect === "plugin"
      ? chatHostOf(dialect)
      : hostOf(dialect ?? "starfallex");
  if (luals !== undefined) deliver(luals, lualsDefinitions(host));
  if (dts !== undefined) deliver(dts, typescriptDefinitions(host));
}

function deliver(file: string | true, text: string): void {
  if (file === true) console.log(text.trimEnd());
  else writeLines(file, [text.trimEnd()]);
}

function listApi(json = false): void {
  const names = listNames();
  if (json) return console.log(JSON.stringify(names));
  const lines = names.map(({ owner, name, kind, dialects, support }) => {
    const spelling = { method: `${owner}:${name}`, hook: `hook ${name}` }[kind as string];
    const shown = spelling ?? (owner === "_G" ? name : `${owner}.${name}`);
    return `${shown.padEnd(48)} ${support.padEnd(12)} ${dialects.join(", ")}`;
  });
  console.log(lines.join("\n"));
}
