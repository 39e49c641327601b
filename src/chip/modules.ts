import {
  andThen,
  charge,
  compile,
  createClosure,
  first,
  frameAt,
  functionNames,
  isTruthy,
  LuaError,
  LuaFunction,
  LuaSyntaxError,
  protectedCall,
  reserve,
  utf8Bytes,
  waitFor,
  type LuaTable,
  type LuaValue,
  type Outcome,
  type Proto,
} from "../lua";
import { existsIn, type BundledFile, type Realm } from "./bundle";
import { chunkNameOf, libraryError, nameOfChunk } from "./failure";
import { candidatePaths, findIgnoringCase, folderOf } from "./paths";

const COMPILE_COST_PER_BYTE = 60;
const MEMORY_PER_BYTE = 30;
const MAX_CACHED_FILES = 200;
const MAX_CACHED_LENGTH = 2 ** 22;
/** `dofile` may run a file from within itself, but this often means that it never stops. */
const MAX_SELF_NESTING = 32;

/** Compiled code holds no state, so every copy of a chip, and every re-run, shares it. */
const compiled = new Map<string, Proto>();
let cachedLength = 0;

/** Kept apart from any chip, so that asking for a name never changes its count of memory. */
const declaredNames = new WeakMap<Proto, string | undefined>();

function compileFile({ path, text }: BundledFile): Proto {
  const key = `${path}\n${text}`;
  const proto = compiled.get(key) ?? compileOrThrow(utf8Bytes(text), chunkNameOf(path));
  if (!compiled.delete(key)) cachedLength += key.length;
  compiled.set(key, proto);
  for (const oldest of compiled.keys()) {
    const fits = compiled.size <= MAX_CACHED_FILES && cachedLength <= MAX_CACHED_LENGTH;
    if (fits || oldest === key) break;
    compiled.delete(oldest);
    cachedLength -= oldest.length;
  }
  return proto;
}

function compileOrThrow(source: string, chunkName: string): Proto {
  try {
    return compile(source, chunkName);
  } catch (error) {
    throw error instanceof LuaSyntaxError ? new LuaError(`${chunkName}:${error.message}`) : error;
  }
}

/** Compiles code that a chip made at run time. Gives the function, or a syntax error's text. */
export function loadChunk(source: string, chunkName: string, env: LuaTable): LuaFunction | string {
  charge(source.length * COMPILE_COST_PER_BYTE);
  reserve(source.length * MEMORY_PER_BYTE);
  try {
    return createClosure(compile(source, chunkName), env);
  } catch (error) {
    if (error instanceof LuaSyntaxError) return `${chunkName}:${error.message}`;
    throw error;
  }
}

/** The files of one instance: finding, running and caching them. */
export class Modules {
  readonly files: Map<string, BundledFile>;
  readonly functions = new Map<string, LuaFunction>();
  private readonly results = new Map<string, LuaValue>();
  /** The files that are running, outermost first. */
  private readonly running: string[] = [];

  constructor(
    files: readonly BundledFile[],
    private readonly realm: Realm,
  ) {
    this.files = new Map(
      files.filter((file) => existsIn(file, realm)).map((file) => [file.path, file]),
    );
  }

  /** Throws the first syntax error as a LuaError. With `isCounted`, the code counts as allocated. */
  compileAll(globals: LuaTable, isCounted: boolean): void {
    for (const file of this.files.values()) {
      if (file.isData) continue;
      if (isCounted) reserve(file.text.length * MEMORY_PER_BYTE);
      this.functions.set(file.path, createClosure(compileFile(file), globals));
    }
  }

  /** The name that one of the files defines a function under, as bytes. */
  nameOf(proto: Proto): string | undefined {
    for (const { proto: file } of this.functions.values()) {
      if (!file || declaredNames.has(file)) continue;
      declaredNames.set(file, undefined);
      for (const [inner, name] of functionNames(file)) declaredNames.set(inner, name);
    }
    return declaredNames.get(proto);
  }

  clear(): void {
    this.functions.clear();
    this.results.clear();
  }

  /** The packed file that the calling Lua code means by `path`. */
  resolve(path: string): string | undefined {
    return this.firstMatch(path, [...this.files.keys()]);
  }

  /** The code files directly in the folder that the calling Lua code means, except running ones. */
  inFolder(path: string): string[] {
    const folder = this.firstMatch(path, [...this.functions.keys()].map(folderOf));
    return this.idleFiles().filter((file) => folderOf(file) === folder);
  }

  idleFiles(): string[] {
    return [...this.functions.keys()].filter((path) => !this.running.includes(path));
  }

  /** Runs a file once. Later calls give its first result, or true if that was nil or false. */
  require(path: string, args: LuaValue[] = []): Outcome {
    if (this.results.has(path)) return this.results.get(path);
    if (this.running.includes(path)) throw this.cycleError(path);
    return andThen(this.run(path, args), (results) => {
      const result = isTruthy(first(results)) ? first(results) : true;
      this.results.set(path, result);
      return result;
    });
  }

  /** Runs a file, after those that it names in `--@require` directives. The file may yield. */
  run(path: string, args: LuaValue[] = []): Outcome {
    const fn = this.functions.get(path);
    if (!fn) throw libraryError(`Can't find file '${path}' (did you forget to --@include it?)`);
    if (this.running.filter((other) => other === path).length >= MAX_SELF_NESTING) {
      throw this.cycleError(path);
    }
    const runAfterNeeds = new LuaFunction(() => {
      for (const { path: needed, realm = this.realm } of this.files.get(path)?.requires ?? []) {
        if (realm === this.realm && this.functions.has(needed)) waitFor(() => this.require(needed));
      }
      return fn.run(...args);
    });
    const leave = (): void => void this.running.splice(this.running.lastIndexOf(path), 1);
    this.running.push(path);
    return protectedCall(runAfterNeeds, [], {
      succeed(results) {
        leave();
        return results;
      },
      recover(error) {
        leave();
        throw error;
      },
    });
  }

  private cycleError(path: string): LuaError {
    const others = this.running.slice(this.running.lastIndexOf(path) + 1);
    return libraryError(`include cycle: ${path} runs ${[...others, path].join(", which runs ")}`);
  }

  private firstMatch(path: string, known: string[]): string | undefined {
    const matches = candidatePaths(path, this.callingFile());
    return matches
      .map((match) => findIgnoringCase(known, match))
      .find((match) => match !== undefined);
  }

  private callingFile(): string {
    for (let level = 1, frame; (frame = frameAt(level)); level++) {
      const name = frame.fn?.proto && nameOfChunk(frame.fn.proto.chunkName);
      if (name && this.files.has(name)) return name;
    }
    return this.running.at(-1) ?? "";
  }
}
