import type { ChipKind } from "../world/devices/chips";
import type { Dialect } from "./detect";
import type { Failure } from "./failure";

export type Realm = "server" | "client";

export interface BundledFile {
  path: string;
  text: string;
  /** From `--@server`, `--@client` or `--@shared`. */
  realm?: Realm | "shared";
  ownerOnly?: boolean;
  /** From `--@includedata`: never compiled. */
  isData?: boolean;
  /** From `--@require` and its relatives: run before this file is. */
  requires: { path: string; realm?: Realm }[];
}

/** `--@include URL as name`, and where it stands. */
export interface UrlInclude {
  url: string;
  file: string;
  line: number;
}

/** A chip's code with its directives worked out. Plain data, ready to send. */
export interface Bundle {
  main: string;
  /** Where clients start. */
  clientMain: string;
  title: string;
  author: string;
  model?: string;
  dialect: Dialect;
  /** What the code needs to run in, where it shows. */
  kind?: ChipKind;
  /** What it should be given to draw on. */
  components: ChipKind[];
  files: BundledFile[];
  /** Present while files are yet to be fetched. It holds what is needed to pack the chip again. */
  urls?: { missing: UrlInclude[]; fetched: Record<string, string>; dialect?: Dialect };
  /** Why it cannot start, such as a missing include. */
  problem?: Failure;
  /** It came from a room's shared area: the chip's owner may run it, but not read it. */
  isSealed?: boolean;
}

export function existsIn(file: BundledFile, realm: Realm): boolean {
  return file.realm === undefined || file.realm === "shared" || file.realm === realm;
}

/** Whether a chip of this kind gets a copy in `realm`. */
export function runsIn(bundle: Bundle, kind: ChipKind, realm: Realm): boolean {
  const start = realm === "server" ? bundle.main : bundle.clientMain;
  const file = bundle.files.find(({ path }) => path === start);
  if (!file || !existsIn(file, realm)) return false;
  if (bundle.dialect === "starfallex") return true;
  if (kind === "processor") return realm === "server";
  return realm === "client" || file.realm !== undefined;
}

/** What one player's client may see: no server code, and others' `--@owneronly` files emptied. */
export function bundleForClient(bundle: Bundle, isOwner: boolean): Bundle {
  const files = bundle.files
    .filter((file) => existsIn(file, "client"))
    .map((file) => (file.ownerOnly && !isOwner ? { ...file, text: "", requires: [] } : file));
  return { ...bundle, files, urls: undefined, problem: undefined };
}
