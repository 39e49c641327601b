import { wrongRealm } from "../api/hints";
import { existsIn, runsIn, type Bundle, type Realm } from "../chip/bundle";
import type { Dialect } from "../chip/detect";
import type { FileSource } from "../chip/file-source";
import type { ChipKind } from "../world/devices/chips";
import { hookAddedBy, judgeHook } from "./hooks";
import { includedFile, pack, pathLoadedBy } from "./includes";
import { Names } from "./names";
import { inOrder, type Finding, type Problem, type Span } from "./problem";
import { reachedIn } from "./reach";
import { readSource } from "./source";
import { Speller } from "./spelling";
import type { Call, Tree } from "./tree";
import { ownerOf } from "./truth";
import { isIn, vocabularyOf } from "./vocabulary";
import { walk, type Routine, type Use } from "./walk";

const REALMS = ["server", "client"] as const;
const OTHER = { server: "client", client: "server" } as const;

export interface ChipToCheck {
  main: string;
  /** What it runs in. By default, what its code needs. */
  kind?: ChipKind;
  /** What it runs in if its code needs nothing in particular. By default, a processor. */
  fallbackKind?: ChipKind;
  dialect?: Dialect;
}

export interface Checked {
  /** The main file, and all that it includes. */
  files: string[];
  problems: Problem[];
}

/** Finds a chip's problems without running it. */
export function checkChip(source: FileSource, chip: ChipToCheck): Checked {
  const { bundle, problems, isWhole } = pack(source, chip.main, chip.dialect);
  const code = bundle.files.filter(({ isData }) => !isData);
  try {
    const trees = new Map<string, Tree>();
    for (const { path, text } of code) {
      // Half a character would not survive the engine's bytes, and could then not be found again.
      const { tree, fault } = readSource(text.replace(/\p{Surrogate}/gu, "\ufffd"));
      if (tree) trees.set(path, tree);
      else problems.push({ file: path, ...fault });
    }
    const kind = chip.kind ?? bundle.kind ?? chip.fallbackKind ?? "processor";
    new Review(bundle, kind, trees, isWhole && trees.size === code.length, problems).run();
  } catch (error) {
    // Lua sets no limit on a chain such as `a + b + c`, but JavaScript's stack does.
    if (!(error instanceof RangeError)) throw error;
    const message = "an expression is too long to follow, so this chip is not fully checked";
    problems.push({ file: chip.main, line: 1, from: 0, to: 0, severity: "warning", message });
  }
  return { files: bundle.files.map(({ path }) => path), problems: inOrder(problems) };
}

/** Something that only the other realm has. */
interface Stray {
  name: string;
  span: Span;
}

class Review {
  private readonly names: Names;
  private readonly speller: Speller;
  private readonly calls: Call[];
  /** Each file is walked in every realm that it suits, whether or not this chip runs there. */
  private readonly routines: Record<Realm, Routine[]>;

  constructor(
    private readonly bundle: Bundle,
    private readonly kind: ChipKind,
    trees: Map<string, Tree>,
    private readonly isWhole: boolean,
    private readonly problems: Problem[],
  ) {
    this.names = new Names([...trees.values()], vocabularyOf(bundle.dialect));
    this.calls = [...trees.values()].flatMap(({ calls }) => calls);
    const walkIn = (realm: Realm): Routine[] =>
      bundle.files.flatMap((file) => {
        const tree = existsIn(file, realm) && trees.get(file.path);
        return tree ? walk(file.path, tree.body, realm, this.names) : [];
      });
    this.routines = { server: walkIn("server"), client: walkIn("client") };
    const uses = REALMS.flatMap((realm) => this.usesIn(realm));
    this.speller = new Speller(this.names, [...trees.values()], uses, isWhole);
  }

  run(): void {
    for (const realm of REALMS)
      for (const { file, uses } of this.routines[realm])
        for (const use of uses) this.reviewSpelling(file, use);
    for (const realm of REALMS) if (runsIn(this.bundle, this.kind, realm)) this.reviewRealm(realm);
  }

  private usesIn(realm: Realm): Use[] {
    return this.routines[realm].flatMap(({ uses }) => uses);
  }

  private report(file: string, span: Span, finding: Finding | undefined): void {
    if (finding) this.problems.push({ file, ...span, ...finding });
  }

  private reviewSpelling(file: string, { node, role }: Use): void {
    const { names, speller } = this;
    if (node.kind !== "call") {
      const outside = names.resolve(node);
      if (outside?.origin === node) this.report(file, node.span, speller.judge(outside, role));
      return;
    }
    const called = node.method ?? node.callee;
    if ("span" in called) this.report(file, called.span, speller.judgeCall(node));
    const added = hookAddedBy(node, names);
    if (added) this.report(file, added.event.span, judgeHook(added, names, this.calls));
    const loaded = pathLoadedBy(node, names);
    if (loaded && this.isWhole && !includedFile(loaded.value, file, this.bundle)) {
      const message = `Can't find file '${loaded.value}' (did you forget to --@include it?)`;
      this.report(file, loaded.span, { severity: "error", message });
    }
  }

  private reviewRealm(realm: Realm): void {
    const { bundle, kind, names } = this;
    const other = OTHER[realm];
    const reached = reachedIn(realm, this.routines[realm], bundle, names);
    const runsInBoth = runsIn(bundle, kind, other);
    const start = realm === "server" ? bundle.main : bundle.clientMain;
    const inOther = new Set(this.usesIn(other).map(({ node }) => node));

    for (const routine of this.routines[realm]) {
      const { file, uses } = routine;
      for (const use of uses) {
        // An included file with no realm of its own may be written for other chips too.
        const isConfined = !inOther.has(use.node) || (file === start && !runsInBoth);
        if (isConfined) this.reviewHookRealm(file, use, realm);
        const stray = this.strayIn(file, use, realm);
        if (!stray || !(isConfined || reached.has(routine))) continue;
        const isCertain = isConfined || (use.isSure && reached.get(routine));
        const lead = `${stray.name} only exists on the ${other}`;
        // The advice is about a line that both realms run, or about the main file's directives.
        const hasAdvice = isCertain && (runsInBoth ? !isConfined : file === start);
        const message = hasAdvice
          ? wrongRealm(stray.name, bundle, kind, realm)
          : `${lead}, and this line ${isCertain ? "runs" : "may run"} on the ${realm}`;
        this.report(file, stray.span, { severity: isCertain ? "error" : "warning", message });
      }
    }
  }

  private reviewHookRealm(file: string, { node }: Use, realm: Realm): void {
    const added = node.kind === "call" ? hookAddedBy(node, this.names) : undefined;
    if (!added?.hook || isIn(added.hook, realm)) return;
    const { hook, event } = added;
    const message = `the hook "${hook.name}" only runs on the ${hook.realm}, and this line adds it on the ${realm}`;
    this.report(file, event.span, { severity: "warning", message });
  }

  private strayIn(file: string, { node, role }: Use, realm: Realm): Stray | undefined {
    const { names } = this;
    const { terms, methods } = names.vocabulary;
    const isAway = (term: { realm?: Realm } | undefined): boolean => !!term && !isIn(term, realm);
    if (node.kind !== "call") {
      const outside = names.resolve(node);
      if (!outside || !isAway(terms.get(outside.path))) return undefined;
      // Reading a missing member gives nil, unless its whole library is missing.
      const lacksLibrary = outside.origin === node && isAway(terms.get(ownerOf(outside.path)));
      return role === "needed" || lacksLibrary
        ? { name: outside.path, span: node.span }
        : undefined;
    }
    if (node.method) {
      const { name, span } = node.method;
      const isStray = isAway(methods.get(name)) && this.speller.method(name);
      return isStray ? { name: `:${name}`, span } : undefined;
    }
    const loaded = pathLoadedBy(node, names);
    const included = loaded && includedFile(loaded.value, file, this.bundle);
    if (!included || existsIn(included, realm)) return undefined;
    return { name: included.path, span: loaded.span };
  }
}
