import { tryDecoding } from "./decode-text";
import { exactBytes, losslessText } from "./folder";

/**
 * How files were saved before they were decoded, so that an unedited one goes out as it came in.
 * An original only ever stands for the very text that it decodes to, under any name.
 */
export class Originals {
  /** By text, and then by path. The bytes are in the form of `losslessText`. */
  private readonly byText = new Map<string, Map<string, string>>();

  constructor(saved: Record<string, string> = {}) {
    for (const [path, original] of Object.entries(saved)) this.add(path, exactBytes(original));
  }

  add(path: string, bytes: Uint8Array): void {
    const text = tryDecoding(bytes);
    if (text === undefined) return;
    const byPath = this.byText.get(text) ?? new Map<string, string>();
    this.byText.set(text, byPath.set(path, losslessText(bytes)));
  }

  bytesOf(path: string, files: Record<string, string>): Uint8Array {
    return exactBytes(this.find(path, files));
  }

  /** What must be saved with these files. */
  recordFor(files: Record<string, string>): Record<string, string> {
    const all = Object.keys(files).map((path) => [path, this.find(path, files)] as const);
    return Object.fromEntries(all.filter(([path, original]) => original !== files[path]));
  }

  private find(path: string, files: Record<string, string>): string {
    const text = files[path];
    const byPath = this.byText.get(text);
    if (!byPath) return text;
    const renamed = (): string | undefined =>
      [...byPath].find(([former]) => !Object.hasOwn(files, former))?.[1];
    return byPath.get(path) ?? renamed() ?? text;
  }
}
