import type { Instance } from "../../chip/instance";
import { LuaFunction, LuaTable, type LuaValue } from "../../lua";
import type { Declaration } from "./declare";
import { perChip } from "./state";
import { declaredMembers } from "./types";

/** The tables of functions that an instance was given, by name. */
export const librariesOf = perChip(() => new LuaTable());

/** A declaration, by its name within its library or type. */
type Member = [name: string, declaration: Declaration];

/** A dialect's declarations, sorted once into where they go. */
export class Library {
  readonly declarations: readonly Declaration[];
  readonly hooks: Declaration[] = [];
  private readonly globals: Member[] = [];
  private readonly tables = new Map<string, Member[]>();
  private readonly types = new Map<string, Member[]>();

  /** Of two declarations with one name, the later wins. */
  constructor(declarations: readonly Declaration[]) {
    const identity = ({ kind, name }: Declaration): string =>
      kind === "hook" ? `hook ${name}` : name;
    this.declarations = [...new Map(declarations.map((one) => [identity(one), one])).values()];
    for (const declaration of this.declarations) {
      const [prefix = "", owner, separator] = /^(\w+)([.:])/.exec(declaration.name) ?? [];
      const member: Member = [declaration.name.slice(prefix.length), declaration];
      const groups = separator === ":" ? this.types : this.tables;
      if (declaration.kind === "hook") this.hooks.push(declaration);
      else if (!owner) this.globals.push(member);
      else if (groups.has(owner)) groups.get(owner)?.push(member);
      else groups.set(owner, [member]);
    }
  }

  /** Fills a new instance's globals with the names of its realm. */
  install(chip: Instance): void {
    const { globals } = chip.lua;
    declaredMembers(chip).of = (type) => membersFor(chip, this.types.get(type) ?? []);
    for (const [name, declared] of this.tables) {
      const members = membersFor(chip, declared);
      if (members.length === 0) continue;
      const library = LuaTable.record(Object.fromEntries(members)).favourReading();
      globals.set(name, library);
      librariesOf(chip).set(name, library);
    }
    for (const [name, value] of membersFor(chip, this.globals)) {
      const library = globals.get(name);
      if (library instanceof LuaTable && value instanceof LuaFunction) makeCallable(library, value);
      else globals.set(name, value);
    }
    globals.favourReading();
  }
}

function membersFor(chip: Instance, members: Member[]): [string, LuaValue][] {
  return members
    .filter(([, { realm }]) => realm === undefined || realm === chip.realm)
    .map(([name, { value }]) => [name, value?.(chip)]);
}

/** For a name that is both a library and a function, as `hook` is in the tutorial. */
function makeCallable(library: LuaTable, fn: LuaFunction): void {
  const __call = new LuaFunction((_library, ...args) => fn.run(...args));
  library.meta = LuaTable.record({ __call });
}
