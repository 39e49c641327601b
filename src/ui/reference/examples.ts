import type { Catalogue, Entry } from "../../api/catalogue";
import { bundleChip } from "../../chip/bundler";
import { outlineOf, type Dialect } from "../../chip/detect";
import { memorySource } from "../../chip/file-source";

export interface Example {
  file: string;
  title: string;
  /** Its first comment. */
  summary: string;
  code: string;
  includes: Record<string, string>;
  dialect: Dialect;
}

const FOUND = import.meta.glob<string>("../../../chips/examples/**/*.txt", {
  query: "?raw",
  import: "default",
  eager: true,
});
const FILES = Object.fromEntries(
  Object.entries(FOUND).map(([path, text]) => [path.replace(/^.*?\/examples\//, ""), text]),
);

export const EXAMPLES: Example[] = Object.keys(FILES)
  .filter((path) => !path.includes("/"))
  .map((file) => {
    const { title, dialect, files } = bundleChip(memorySource(FILES), file);
    const [{ text: code }, ...others] = files;
    const includes = Object.fromEntries(others.map(({ path, text }) => [path, text]));
    return { file, title, summary: /^-- (.*)/m.exec(code)?.[1] ?? "", code, includes, dialect };
  });

/** The names that code uses. A method counts only if the code can come by a value of its type. */
export function entriesUsedBy(code: string, { entries, types }: Catalogue<string>): Entry[] {
  const outline = outlineOf(code);
  const found = (pattern: RegExp): Set<string> =>
    new Set([...outline.matchAll(pattern)].map(([, name]) => name));
  const members = found(/(?<![\w.:"])(\w+\.\w+)/g);
  const globals = found(/(?<![\w.:"])(\w+)/g);
  const methods = found(/:(\w+)/g);
  const hooks = found(/\bhook(?:\.add)?\("(\w+)"/g);

  const used = entries.filter(({ kind, name }) =>
    kind === "hook" ? hooks.has(name.toLowerCase()) : members.has(name) || globals.has(name),
  );
  const reached = new Set<string>();
  const reach = (type: string | undefined): void => {
    if (type === undefined || reached.has(type)) return;
    reached.add(type);
    used.push(
      ...entries.filter(
        ({ kind, owner, member }) => kind === "method" && owner === type && methods.has(member),
      ),
    );
    reach(types.find(({ name }) => name === type)?.parent);
  };
  // The loop also visits what `reach` adds.
  for (const { kind, returns = "", params } of used) {
    const given = kind === "hook" ? params.map(({ type }) => type).join() : returns;
    given.match(/\w+/g)?.forEach(reach);
  }
  return used;
}
