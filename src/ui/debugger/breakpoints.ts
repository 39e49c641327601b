import { lineMapper } from "../../sim/debug/lines";
import type { Breakpoint, MarkedFile } from "../../sim/debug/protocol";
import { Signal } from "../signal";
import type { Workspace } from "../workspace";

/** The user's breakpoints. They follow their lines through edits, and their files through renames. */
export class Breakpoints {
  /** Only those that have any. */
  files: MarkedFile[] = [];
  readonly changed = new Signal();
  private lastId = 0;

  constructor(private readonly workspace: Workspace) {
    workspace.changed.listen(() => this.followEdits());
  }

  in(path: string): Breakpoint[] {
    return this.files.find((file) => file.path === path)?.breakpoints ?? [];
  }

  at(path: string, line: number): Breakpoint | undefined {
    return this.in(path).find((breakpoint) => breakpoint.line === line);
  }

  toggle(path: string, line: number): void {
    if (this.at(path, line)) this.replace(path, line);
    else this.set(path, line);
  }

  set(path: string, line: number, condition?: string): void {
    this.replace(path, line, { id: ++this.lastId, line, condition });
  }

  clear(): void {
    this.adopt([]);
  }

  private replace(path: string, line: number, ...added: Breakpoint[]): void {
    const kept = this.in(path).filter((breakpoint) => breakpoint.line !== line);
    const breakpoints = [...kept, ...added].sort((a, b) => a.line - b.line);
    const text = this.workspace.files.get(path) ?? "";
    this.adopt([...this.files.filter((file) => file.path !== path), { path, text, breakpoints }]);
  }

  private followEdits(): void {
    const { files } = this.workspace;
    if (this.files.every(({ path, text }) => files.get(path) === text)) return;
    const follow = (file: MarkedFile): MarkedFile[] => {
      const isRenamed = (other: string): boolean =>
        files.get(other) === file.text && this.in(other).length === 0;
      const path = files.has(file.path) ? file.path : [...files.keys()].find(isRenamed);
      return path === undefined ? [] : [moved(file, path, files.get(path) ?? "")];
    };
    this.adopt(this.files.flatMap(follow));
  }

  private adopt(files: MarkedFile[]): void {
    this.files = files.filter(({ breakpoints }) => breakpoints.length > 0);
    this.changed.emit();
  }
}

function moved(file: MarkedFile, path: string, text: string): MarkedFile {
  const follow = lineMapper(file.text, text);
  const byLine = new Map<number, Breakpoint>();
  for (const breakpoint of file.breakpoints) {
    const line = follow(breakpoint.line);
    if (line) byLine.set(line, { ...breakpoint, line });
  }
  return { path, text, breakpoints: [...byLine.values()] };
}
