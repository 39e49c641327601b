import { dirname, join } from "node:path";
import { bundleChip } from "../chip/bundler";
import { packChip, stemOfFile } from "../files/folder";
import { lengthWarning, writeLink, type Shared } from "../files/link";
import { isWorldFile, parseWorld } from "../files/world-file";
import { writeZip, ZIP_EXTENSION } from "../files/zip";
import { naming, Refusal } from "../world/refusal";
import { diskSource, pathInside, readBytes, readText, writeBytes } from "./disk";
import { ExitStatus } from "./exit-status";

export interface PackOptions {
  root?: string;
  link?: boolean;
  base?: string;
}

/** Where `wirefall serve` listens, unless told otherwise. */
const LOCAL_PAGE = "http://127.0.0.1:8080/";

/** `wirefall pack`. Throws a Refusal for a bad call. */
export function pack(file: string, { root = dirname(file), link, base }: PackOptions): ExitStatus {
  if (base !== undefined && !link) throw new Refusal("--base needs --link");
  const text = readText(file);
  const name = stemOfFile(file);
  if (isWorldFile(file)) {
    if (!link) throw new Refusal(`${file} is a world: send it as it is, or add --link`);
    return printLink({ world: naming(file, () => parseWorld(text)), name }, base);
  }

  const bundle = bundleChip(diskSource(root), pathInside(root, file));
  const { problem } = bundle;
  if (problem) {
    console.error(`${problem.file}:${problem.line}: ${problem.message}`);
    return ExitStatus.ChipFailed;
  }
  const chip = packChip(bundle, (path) => readBytes(join(root, path)));
  if (link) return printLink({ chip }, base);
  const zip = name + ZIP_EXTENSION;
  writeBytes(
    zip,
    naming(file, () => writeZip(chip)),
  );
  console.log(`Wrote ${zip}, with ${chip.files.size} ${chip.files.size === 1 ? "file" : "files"}.`);
  return ExitStatus.Success;
}

function printLink(shared: Shared, base = LOCAL_PAGE): ExitStatus {
  if (!/^https?:/i.test(base) || !URL.canParse(base))
    throw new Refusal(`--base must be the address of a Wirefall, such as ${LOCAL_PAGE}`);
  const link = writeLink(new URL(base).href, shared);
  console.log(link);
  const warning = lengthWarning(link);
  if (warning) console.error(`wirefall: ${warning}`);
  return ExitStatus.Success;
}
