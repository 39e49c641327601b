// A plugin's `info.json`.

import { z } from "zod";
import { parseJson } from "../../files/json";
import { Refusal } from "../../world/refusal";

/** What each allows, as the user is told before the plugin runs. */
export const PLUGIN_PERMISSIONS = {
  FilesystemRead: "Read the files in its own data folder",
  FilesystemWrite: "Read and write the files in its own data folder",
  Network: "Contact any host, which sees your IP address and whatever the plugin sends",
};

export type PluginPermission = keyof typeof PLUGIN_PERMISSIONS;

const NUMBER = "(?:0|[1-9]\\d*)";
const PRERELEASE_PART = `(?:${NUMBER}|\\d*[a-z-][\\da-z-]*)`;
const dotted = (part: string): string => `${part}(?:\\.${part})*`;
const SEMVER = new RegExp(
  `^${NUMBER}\\.${NUMBER}\\.${NUMBER}(?:-${dotted(PRERELEASE_PART)})?(?:\\+${dotted("[\\da-z-]+")})?$`,
  "i",
);

const permissionNames = Object.keys(PLUGIN_PERMISSIONS) as PluginPermission[];
const text = z.string("it must be a string").max(2000, "it is too long");
const texts = z.array(text, "it must be a list of strings");

const manifestSchema = z.object(
  {
    name: text.trim().min(1, "it must not be empty"),
    description: text,
    authors: texts,
    homepage: text.optional(),
    tags: texts.optional(),
    version: text.regex(SEMVER, "it must be a semantic version, such as 1.0.0 or 2.1.0-beta.1"),
    license: text,
    permissions: z
      .array(
        z.object(
          { type: z.enum(permissionNames, `it must be one of ${permissionNames.join(", ")}`) },
          'it must be an object such as { "type": "Network" }',
        ),
        "it must be a list",
      )
      .transform((list) => [...new Set(list.map(({ type }) => type))])
      .default([]),
  },
  "it must be an object",
);

export type Manifest = z.output<typeof manifestSchema>;

/** Throws a Refusal that names each field at fault. */
export function parseManifest(json: string): Manifest {
  const { data, error } = manifestSchema.safeParse(parseJson(json), { reportInput: true });
  if (data) return data;
  const faults = error.issues.map(({ path, message, input }) => {
    const fault = input === undefined ? "it is missing" : message;
    return path.length > 0 ? `${z.core.toDotPath(path)}: ${fault}` : fault;
  });
  throw new Refusal(faults.join("; "));
}
