// What a player is busy with, as the bit field of the Player Status Icons addon.

import { Refusal } from "./refusal";

export const STATUS = {
  ACTIVE: 0,
  AFK: 1,
  CURSOR: 2,
  TYPING: 4,
  SPAWNMENU: 8,
  MAINMENU: 16,
  ALTTAB: 32,
  TIMEOUT: 64,
} as const;

type StatusName = keyof typeof STATUS;
export type FlagName = Exclude<StatusName, "ACTIVE">;

export const ALL_FLAGS = 127;

export const FLAG_NAMES = Object.keys(STATUS).filter((name) => name !== "ACTIVE") as FlagName[];

export const hasFlag = (field: number, flag: number): boolean => (field & flag) !== 0;

export const withFlag = (field: number, flag: number, isSet: boolean): number =>
  isSet ? field | flag : field & ~flag;

export const hasStatus = ({ status = 0 }: { status?: number }, name: FlagName): boolean =>
  hasFlag(status, STATUS[name]);

export const isStatus = (flags: number): boolean =>
  Number.isInteger(flags) && flags >= 0 && flags <= ALL_FLAGS;

/** Reads numbers or names, in any case, joined by `|`, `+`, commas or spaces. */
export function parseStatus(text: string): number {
  const parts = text.trim().split(/\s*[|+,]\s*|\s+/);
  return parts.map(parseFlag).reduce((field, flag) => field | flag);
}

function parseFlag(text: string): number {
  const name = text.toUpperCase().replace(/(?<=[A-Z])[-_]/g, "");
  if (Object.hasOwn(STATUS, name)) return STATUS[name as StatusName];
  if (text !== "" && isStatus(Number(text))) return Number(text);
  const fault = text === "" ? "a status is missing" : `there is no status ${text}`;
  const names = Object.keys(STATUS).join(", ");
  throw new Refusal(`${fault}. Give a number from 0 to ${ALL_FLAGS}, or any of ${names}.`);
}
