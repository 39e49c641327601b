// Names that do not exist, or that do not work everywhere.

import { explanationOf, nearest, otherSpelling } from "../api/hints";
import type { Names, Outside } from "./names";
import type { Finding, Severity } from "./problem";
import type { Call, Expression, Tree } from "./tree";
import { ownerOf } from "./truth";
import { vocabularyOf, type Term } from "./vocabulary";
import type { Role, Use } from "./walk";

/** The name is sure to be wrong, so a far-fetched guess costs nothing. */
const SHARE_OF_WRONG_LETTERS = 0.4;

/** For a name that may be right after all, only a close likeness is a sign of a slip. */
function lookalike(name: string, candidates: string[]): string | undefined {
  return nearest(name, candidates, name.length < 4 ? 0 : name.length < 10 ? 1 : 2);
}

export class Speller {
  /** What the chip asks for before it uses it. */
  private readonly tested = new Set<string>();
  /** Those whose value must be there, if only later and under an alias. */
  private readonly needed = new Set<Outside["origin"]>();
  private readonly membersTaken = new Map<Expression, string>();
  private readonly guesses = new Map<string, string | undefined>();
  private readonly ownNames: string[];
  private readonly fields: Set<string>;

  /** Unless the chip `isWhole`, code that is out of sight may define anything. */
  constructor(
    private readonly names: Names,
    trees: Tree[],
    uses: Use[],
    private readonly isWhole: boolean,
  ) {
    for (const { node, role } of uses) {
      if (node.kind === "field") this.membersTaken.set(node.object, node.name);
      const outside = names.resolve(node);
      if (outside && role === "tested") this.tested.add(outside.path);
      if (outside && role === "needed") this.needed.add(outside.origin);
    }
    const locals = trees.flatMap((tree) => tree.locals.map(({ name }) => name));
    this.ownNames = [...new Set([...names.globals.keys(), ...locals])];
    this.fields = new Set(trees.flatMap(({ fields }) => fields));
  }

  /** Judges a name where it is written. */
  judge({ path, origin }: Outside, written: Role): Finding | undefined {
    const { terms } = this.names.vocabulary;
    const role = this.needed.has(origin) ? "needed" : written;
    const term = terms.get(path);
    if (term) return term.members || role === "tested" ? undefined : this.shortcoming(path, term);
    const owner = ownerOf(path);
    if (this.names.isOpen(owner) && this.names.mentions(origin.name)) return undefined;
    if (owner === "_G") return this.unknownGlobal(origin, role);
    const members = terms.get(owner)?.members;
    const isGuarded = role === "tested" || (role === "read" && this.tested.has(path));
    if (!members || isGuarded) return undefined;

    const severity = this.severityFor(role);
    const slips = Math.ceil(origin.name.length * SHARE_OF_WRONG_LETTERS);
    const fix = this.guess(path, () => nearest(origin.name, members, slips));
    return (
      this.foreign(path, severity) ?? suggesting(severity, `${path} does not exist`, fix, owner)
    );
  }

  judgeCall(call: Call): Finding | undefined {
    const { names } = this;
    if (call.method) return this.judgeMethod(call.method.name, call);
    const path = names.calleeOf(call);
    const term = names.vocabulary.terms.get(path);
    if (!term?.members || term.isFunction) return undefined;
    const advice = explanationOf(`call global '${path}'`, "starfallex");
    const message = `${path} is a table, and cannot be called${advice ? `. ${advice}` : ""}`;
    return { severity: "error", message };
  }

  /** The API's method of this name, unless the chip may have one too. */
  method(name: string): Term | undefined {
    const mayBeOwn = !this.isWhole || this.names.mentions(name);
    return mayBeOwn ? undefined : this.names.vocabulary.methods.get(name);
  }

  private judgeMethod(name: string, { callee }: Call): Finding | undefined {
    const { names } = this;
    const { methods, makers } = names.vocabulary;
    const term = methods.get(name);
    if (term?.isSimulated && term.isInGame) return undefined;
    if (!this.isWhole || names.mentions(name) || names.resolve(callee)) return undefined;
    if (term) return this.shortcoming(`:${name}`, term);
    // Servers add methods of their own, and chips look for them: `ply.isInBuild and ply:isInBuild()`.
    if (this.fields.has(name)) return undefined;

    const made =
      callee.kind === "name" && !callee.local?.isReassigned ? callee.local?.value : callee;
    const isApiObject = made?.kind === "call" && makers.has(names.calleeOf(made));
    const fix = this.guess(`:${name}`, () => lookalike(name, [...methods.keys()]));
    if (!isApiObject && !fix) return undefined;
    const severity = isApiObject && fix ? "error" : "warning";
    return suggesting(severity, `there is no method ${name}`, fix);
  }

  private unknownGlobal(origin: Outside["origin"], role: Role): Finding | undefined {
    const { name } = origin;
    const fault = `${name} is not defined`;
    const ofApi = this.globalMeant(name, this.membersTaken.get(origin));
    if (this.tested.has(name)) {
      const isRealm = role === "tested" && (ofApi === "SERVER" || ofApi === "CLIENT");
      return isRealm ? suggesting("warning", fault, ofApi) : undefined;
    }
    const severity = this.severityFor(role);
    const foreign = this.foreign(name, severity);
    if (foreign) return foreign;
    if (ofApi) return suggesting(severity, fault, ofApi);
    if (!this.isWhole || this.names.isOpen("_G") || role !== "needed") return undefined;
    const others = (): string[] => this.ownNames.filter((own) => own !== name);
    const fix = this.guess(`own ${name}`, () => nearest(name, others()));
    return suggesting("warning", fault, fix);
  }

  /** A member that fits is evidence too: `nte.start` means `net`, but `ent.x` is not `net`. */
  private globalMeant(name: string, member?: string): string | undefined {
    const { globals, terms } = this.names.vocabulary;
    return this.guess(`global ${name}.${member}`, () => {
      const owners = globals.filter((owner) => terms.has(`${owner}.${member}`));
      return nearest(name, owners, name.length < 4 ? 1 : 2) ?? lookalike(name, globals);
    });
  }

  private foreign(path: string, severity: Severity): Finding | undefined {
    if (!vocabularyOf("tutorial").terms.has(path)) return undefined;
    return { severity, message: otherSpelling(path, path) };
  }

  private shortcoming(shown: string, { isSimulated, isInGame }: Term): Finding | undefined {
    if (!isSimulated) return { severity: "warning", message: `${shown} is not simulated` };
    if (isInGame || this.tested.has(shown)) return undefined;
    return { severity: "warning", message: `${shown} works here, but the game lacks it` };
  }

  private severityFor(role: Role): Severity {
    return role === "needed" && this.isWhole ? "error" : "warning";
  }

  private guess(key: string, make: () => string | undefined): string | undefined {
    if (!this.guesses.has(key)) this.guesses.set(key, make());
    return this.guesses.get(key);
  }
}

function suggesting(severity: Severity, fault: string, fix?: string, owner?: string): Finding {
  const meant = owner ? `${owner}.${fix}` : fix;
  return { severity, fix, message: fix ? `${fault}. Did you mean '${meant}'?` : fault };
}
