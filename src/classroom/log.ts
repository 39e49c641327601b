/** Tells whoever runs the server. Standard output keeps to the address. */
export function warn(text: string): void {
  console.error(`wirefall: ${text}`);
}

export function describe(fault: unknown): string {
  return fault instanceof Error ? (fault.stack ?? fault.message) : String(fault);
}

/** A code lets its holder in, so logs get only enough of it to find the room's file. */
export const roomLabel = (code: string): string => `room ${code.slice(0, 3)}...`;
