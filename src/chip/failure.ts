import {
  describeStack,
  LuaError,
  LuaTable,
  toText,
  typeName,
  utf8Bytes,
  utf8Text,
  where,
  type LuaValue,
} from "../lua";

/** Why a chip stopped. `file` is always one of the user's own. */
export interface Failure {
  file: string;
  line: number;
  message: string;
  /** Innermost call first. Lines about the user's files start with "file:line:". */
  traceback: string[];
  /** The likely cause, for a learner. */
  hint?: string;
}

const CHUNK_PREFIX = "SF:";

/** What Lua's messages call a file or a piece of loaded code, as a byte string. */
export function chunkNameOf(name: string): string {
  return CHUNK_PREFIX + utf8Bytes(name);
}

export function nameOfChunk(chunkName: string): string {
  return utf8Text(chunkName.slice(CHUNK_PREFIX.length));
}

/** An error from Starfall's own libraries. StarfallEx's `pcall` gives these as tables. */
export class LibraryError extends LuaError {
  constructor(
    readonly reason: string,
    readonly position = where(1),
  ) {
    super(position + reason);
  }
}

/** Makes a LibraryError from ordinary text. */
export function libraryError(message: string): LibraryError {
  return new LibraryError(utf8Bytes(message));
}

/** The text of a thrown value. It may run `__tostring`, so call it inside the Lua state. */
export function thrownText(value: LuaValue): string {
  const hasText =
    typeof value !== "object" || (value instanceof LuaTable && value.meta?.get("__tostring"));
  return hasText && value !== undefined
    ? toText(value)
    : `(error object is a ${typeName(value)} value)`;
}

/** Blames the place that the message names, or else the innermost call in one of `files`. */
export function describeFailure(error: LuaError, text: string, files: readonly string[]): Failure {
  const stack = error.stack ?? [];
  const traceback = describeStack(stack).map((line) => utf8Text(line.replaceAll(CHUNK_PREFIX, "")));
  const message = utf8Text(text);
  const [, file, line, rest] = /^SF:(.*?):(\d+): (.*)$/s.exec(message) ?? [];
  if (files.includes(file)) return { file, line: Number(line), message: rest, traceback };

  for (const frame of stack) {
    const name = frame.fn?.proto && nameOfChunk(frame.fn.proto.chunkName);
    if (name && files.includes(name)) return { file: name, line: frame.line, message, traceback };
  }
  return { file: files[0], line: 1, message, traceback };
}
