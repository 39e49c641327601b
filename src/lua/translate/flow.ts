/** Lays out a list of statements that jump to one another by position. */
export interface Flow {
  /** The code for a jump from within statement `from` to the start of statement `to`. */
  jump(from: number, to: number): string;
  /**
   * The whole body, or nothing if this layout cannot express the jumps that were made. With
   * `entries`, it starts at the one that the variable `entry` holds. Statement 0 must be empty.
   */
  assemble(statements: string[], entries: readonly number[]): string | undefined;
}

/** Statements from `start` until before `end`, in a labelled loop or block. */
interface Region {
  isLoop: boolean;
  start: number;
  end: number;
  depth: number;
}

/** JavaScript parsers recurse on nesting. */
const MAX_NESTING = 250;

/** Backward jumps continue loops and forward jumps break out of blocks, which optimises well. */
export class StructuredFlow implements Flow {
  private readonly regions = new Map<string, Region>();

  jump(from: number, to: number): string {
    const isLoop = to <= from;
    const label = isLoop ? `loop${to}` : `block${to}`;
    const [start, end] = isLoop ? [to, from + 1] : [from, to];
    const region = this.regions.get(label) ?? { isLoop, start, end, depth: 1 };
    region.start = Math.min(region.start, start);
    region.end = Math.max(region.end, end);
    this.regions.set(label, region);
    return isLoop ? `continue ${label};` : `break ${label};`;
  }

  assemble(statements: string[], entries: readonly number[]): string | undefined {
    if (entries.length > MAX_NESTING) return undefined;
    const lines = [...statements];
    this.route(lines, entries);
    const innerFirst = [...this.regions].sort(([, a], [, b]) => a.end - b.end || b.start - a.start);
    const outermost: Region[] = [];
    for (const [label, region] of innerFirst) {
      // A block may open early to enclose what it overlaps. A loop may not.
      while (outermost.length > 0 && outermost[outermost.length - 1].end > region.start) {
        const [inner] = outermost.splice(-1);
        if (region.isLoop && inner.start < region.start) return undefined;
        region.start = Math.min(region.start, inner.start);
        region.depth = Math.max(region.depth, inner.depth + 1);
      }
      if (region.depth > MAX_NESTING) return undefined;
      outermost.push(region);
      lines[region.start] =
        `${label}: ${region.isLoop ? "for (;;) " : ""}{\n${lines[region.start]}`;
      lines[region.end - 1] += region.isLoop ? "\nbreak; }" : "\n}";
    }
    return lines.filter(Boolean).join("\n");
  }

  /** A jump cannot enter a loop, so the way to an entry leads by the head of each loop around it. */
  private route(lines: string[], entries: readonly number[]): void {
    const loops = [...this.regions.values()].filter(({ isLoop }) => isLoop);
    const hops = new Map<number, string>();
    for (const entry of entries) {
      const around = loops.filter(({ start, end }) => start < entry && entry < end);
      const stops = [0, ...around.map(({ start }) => start).sort((a, b) => a - b)];
      stops.forEach((from, index) => {
        const to = stops[index + 1] ?? entry;
        const hop = `case ${entry}: ${to === entry ? "entry = 0;" : ""} ${this.jump(from, to)}`;
        hops.set(from, (hops.get(from) ?? "") + hop);
      });
    }
    for (const [from, cases] of hops) lines[from] = `switch (entry) { ${cases} }\n${lines[from]}`;
  }
}

/** A `switch` on the position, for a `goto` that enters a loop in its middle. */
export class DispatchFlow implements Flow {
  private readonly targets = new Set([0]);

  jump(_from: number, to: number): string {
    this.targets.add(to);
    return `position = ${to}; continue dispatch;`;
  }

  assemble(statements: string[], entries: readonly number[]): string {
    for (const entry of entries) this.targets.add(entry);
    const start = entries.length > 0 ? "entry" : "0";
    const cases = statements.map((code, at) =>
      this.targets.has(at) ? `case ${at}: ${code}` : code,
    );
    return `dispatch: for (let position = ${start}; ; ) switch (position) {\n${cases.join("\n")}\n}`;
  }
}
