// The parts of fengari that compile. Its interpreter never runs, and its libraries are not loaded.

declare module "fengari/src/lua.js" {
  export interface InternedString {
    getstr(): Uint8Array;
  }

  export interface TaggedValue {
    value: unknown;
    ttisnil(): boolean;
    ttisstring(): boolean;
    svalue(): Uint8Array;
  }

  export interface FengariProto {
    k: TaggedValue[];
    p: FengariProto[];
    code: import("./proto").Instruction[];
    lineinfo: number[];
    upvalues: { name: InternedString; instack: number | boolean; idx: number }[];
    locvars: { varname: InternedString; startpc: number; endpc: number }[];
    numparams: number;
    is_vararg: number | boolean;
    maxstacksize: number;
    linedefined: number;
    lastlinedefined: number;
  }

  export interface State {
    stack: TaggedValue[];
    top: number;
  }

  const lua: {
    lua_newstate(): State;
    lua_load(
      state: State,
      reader: () => Uint8Array | null,
      data: null,
      chunkName: string,
      mode: string,
    ): number;
  };
  export default lua;
}
