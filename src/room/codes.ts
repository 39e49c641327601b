// A room's code: short enough to read aloud, and the only way to find the room.

/** With no vowels it spells no words, and nothing is taken for 0 or 1. */
export const CODE_ALPHABET = "23456789BCDFGHJKMNPQRSTVWXZ";
export const CODE_LENGTH = 9;

const CODE = new RegExp(`^[${CODE_ALPHABET}]{${CODE_LENGTH}}$`);

/** Takes a code in either case, with spaces or dashes, or a room's whole link. */
export function normalizeCode(typed: string): string {
  const code = /#\/room\/([^/?&]*)/.exec(typed)?.[1] ?? typed;
  return code.toUpperCase().replace(/[^\p{L}\p{N}]/gu, "");
}

/** Whether a normalized code could be a room's. */
export const isCode = (code: string): boolean => CODE.test(code);

/** In groups of three, for people. */
export const formatCode = (code: string): string => code.replace(/.{3}(?=.)/g, "$&-");
