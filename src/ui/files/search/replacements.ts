import type { Workspace } from "../../workspace";

const MAX_STEPS = 20;

type Texts = ReadonlyMap<string, string>;

export interface Outcome {
  changed: Texts;
  skipped: string[];
}

/** Carries out replacements, and takes them back. Neither touches a file that has changed meanwhile. */
export class Replacements {
  private steps: { before: Texts; after: Texts }[] = [];

  constructor(private readonly workspace: Workspace) {
    workspace.losing.listen((paths, cause) => {
      if (cause === "reset" && paths.length > 0) this.steps = [];
    });
  }

  get canUndo(): boolean {
    return this.steps.length > 0;
  }

  /** `searched` holds the texts that `replaced` were made from. */
  apply(searched: Texts, replaced: Texts): Outcome {
    const outcome = this.swap(searched, replaced);
    const before = new Map([...searched].filter(([path]) => outcome.changed.has(path)));
    if (before.size > 0)
      this.steps = [...this.steps, { before, after: outcome.changed }].slice(-MAX_STEPS);
    return outcome;
  }

  undo(): Outcome {
    const step = this.steps.pop();
    return this.swap(step?.after ?? new Map(), step?.before ?? new Map());
  }

  private swap(expected: Texts, wanted: Texts): Outcome {
    const isAsExpected = (path: string): boolean =>
      this.workspace.files.get(path) === expected.get(path);
    const changed = new Map([...wanted].filter(([path]) => isAsExpected(path)));
    this.workspace.rewrite(changed, "replace");
    return { changed, skipped: [...wanted.keys()].filter((path) => !changed.has(path)) };
  }
}
