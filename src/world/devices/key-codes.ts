// Wiremod's codes for the keys of a US keyboard.

import { buttonBy } from "../buttons";

export const BACKSPACE = 127;
export const NEWLINE = 10;
export const RETURN = 13;

const words = (text: string): string[] => text.split(/\s+/);
const countFrom = (first: number, keys: string[]): [string, number][] =>
  keys.map((key, index) => [key, first + index]);

const FIRST_PAD_CODE = 128;
const PAD_CHARACTERS = "0123456789/*-+\n.";

/** By the browser's name for the key. Any other key's code is that of its character. */
const SPECIAL_CODES = new Map([
  ["Tab", 9],
  ["Enter", NEWLINE],
  ["Space", 32],
  ["Semicolon", 59],
  ["Backspace", BACKSPACE],
  ...countFrom(17, words("ArrowUp ArrowDown ArrowLeft ArrowRight")),
  ...countFrom(FIRST_PAD_CODE, [
    ...words("0 1 2 3 4 5 6 7 8 9 Divide Multiply Subtract Add Enter Decimal").map(
      (key) => `Numpad${key}`,
    ),
    ...words(`CapsLock NumLock ScrollLock Insert Delete Home End PageUp PageDown Pause ShiftLeft
      ShiftRight AltLeft AltRight ControlLeft ControlRight MetaLeft MetaRight ContextMenu
      F1 F2 F3 F4 F5 F6 F7 F8 F9 F10 F11 F12`),
  ]),
]);

const UNSHIFTED = "1234567890-=[]\\;',./`";
const SHIFTED = '!@#$%^&*()_+{}|:"<>?~';

/** The code for one of the game's buttons. Those of the mouse have none. */
export function keyCodeOf(button: number, isShifted: boolean): number | undefined {
  const { code = "", name = "" } = buttonBy("number", button) ?? {};
  const plain = SPECIAL_CODES.get(code) ?? (name.length === 1 ? name.charCodeAt(0) : undefined);
  if (plain === undefined || plain >= BACKSPACE || !isShifted) return plain;
  const character = String.fromCharCode(plain);
  const symbol = SHIFTED.charAt(UNSHIFTED.indexOf(character));
  return (symbol || character.toUpperCase()).charCodeAt(0);
}

/** What a code types, which may be nothing. */
export function characterOf(code: number): string {
  if (code === RETURN) return "\n";
  if (code >= BACKSPACE) return PAD_CHARACTERS.charAt(code - FIRST_PAD_CODE);
  return code >= 32 || code === 9 || code === NEWLINE ? String.fromCharCode(code) : "";
}
