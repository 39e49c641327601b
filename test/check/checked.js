import { checkChip } from "../../src/check/chip";
import { memorySource } from "../../src/chip/file-source";

export function problemsOf(code, { files = {}, ...chip } = {}) {
  const source = memorySource({ "main.txt": code, ...files });
  return checkChip(source, { main: "main.txt", ...chip }).problems;
}

/** Each problem as its severity, the text that it underlines, and its fix. */
export function marked(code, options = {}) {
  const files = { "main.txt": code, ...options.files };
  return problemsOf(code, { dialect: "starfallex", ...options }).map(
    ({ file, line, from, to, severity, fix }) =>
      `${severity} ${files[file].split("\n")[line - 1].slice(from, to)}${fix ? ` > ${fix}` : ""}`,
  );
}
