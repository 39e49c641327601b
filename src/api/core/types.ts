import { currentInstance, type Instance } from "../../chip/instance";
import { LuaTable, t, TypeTable, type Handle, type LuaValue } from "../../lua";
import { perChip } from "./state";

/** A type's metatable in one instance. It carries the methods, which chips may add to. */
export type TypeMeta = TypeTable<ObjectType>;

const typesByName = new Map<string, ObjectType>();

/** The members declared as `Type:name`, for the instance's dialect and realm. Set on install. */
export const declaredMembers = perChip(() => ({
  of: (_type: string): [name: string, value: LuaValue][] => [],
}));

/** A kind of game object, such as Vector or Player. Its values are tables to Lua. */
export class ObjectType {
  /** Built when an instance first makes a value of the type. */
  readonly metaIn = perChip((chip) => this.buildMeta(chip));

  constructor(
    readonly name: string,
    readonly parent?: ObjectType,
  ) {
    typesByName.set(name, this);
  }

  static named(name: string): ObjectType | undefined {
    return typesByName.get(name);
  }

  static of(value: LuaValue): ObjectType | undefined {
    const meta = (value as LuaTable | undefined)?.meta;
    return meta instanceof TypeTable ? (meta as TypeMeta).target : undefined;
  }

  /** Whether `value` is of this type, or of one derived from it. */
  includes(value: LuaValue): value is LuaTable {
    let type = ObjectType.of(value);
    while (type && type !== this) type = type.parent;
    return type === this;
  }

  /** The kind of parameter for a type whose values are Handles. It gives what they stand for. */
  handleParam<Target>(): t.Kind<Target> {
    return t.kind(this.name, (value) =>
      this.includes(value) ? (value as Handle<Target>).target : t.MISMATCH,
    );
  }

  /** Makes `table` a value of this type, in the running instance. */
  adopt<Table extends LuaTable>(table: Table): Table {
    table.meta = this.metaIn(currentInstance());
    return table;
  }

  private buildMeta(chip: Instance): TypeMeta {
    const meta: TypeMeta = new TypeTable(this);
    const { methods } = meta;
    const inherited = this.parent?.metaIn(chip);
    for (const [event, handler] of inherited?.entries() ?? []) meta.set(event, handler);
    if (inherited) methods.meta = LuaTable.record({ __index: inherited.methods });
    meta.set("__index", methods);
    meta.set("__metatable", this.name);
    for (const [name, value] of declaredMembers(chip).of(this.name)) {
      (name.startsWith("__") ? meta : methods).set(name, value);
    }
    return meta;
  }
}

/** Looks up a method for a type whose `__index` is a function. */
export function methodOf(object: LuaTable, key: LuaValue): LuaValue {
  return (object.meta as TypeMeta).methods.get(key);
}
