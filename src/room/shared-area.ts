// The chips that members have published. Others may run them, but not read them.

import type { Bundle } from "../chip/bundle";
import { MAX_LABEL_LENGTH } from "../chip/bundler";
import { codeWeightOf } from "../sim/edits/weight";
import { Refusal } from "../world/refusal";
import { MAX_PUBLISHED_BYTES, MAX_PUBLISHED_CHIPS } from "./limits";
import type { SharedChip } from "./protocol";
import { cleanName } from "./roster";

export interface Publication extends SharedChip {
  bundle: Bundle;
}

export class SharedArea {
  private lastId: number;

  constructor(public publications: readonly Publication[]) {
    this.lastId = Math.max(0, ...publications.map(({ id }) => id));
  }

  /** What everyone may know of them. */
  get listing(): SharedChip[] {
    return this.publications.map(({ id, title, publisher, kind }) => ({
      id,
      title,
      publisher,
      kind,
    }));
  }

  find(id: number): Publication {
    const publication = this.publications.find((other) => other.id === id);
    if (!publication) throw new Refusal("That chip is no longer in the shared area.");
    return publication;
  }

  /** Replaces the publisher's own chip of that title. Copies that were loaded run on unchanged. */
  publish(publisher: number, bundle: Bundle, kind: SharedChip["kind"]): void {
    const title =
      cleanName(bundle.title, MAX_LABEL_LENGTH) || cleanName(bundle.main, MAX_LABEL_LENGTH);
    if (bundle.problem) {
      const { file, line, message } = bundle.problem;
      throw new Refusal(`${title} cannot be published: ${file}:${line}: ${message}`);
    }
    const own = this.publications.filter((other) => other.publisher === publisher);
    const earlier = own.find((other) => other.title === title);
    if (!earlier && own.length >= MAX_PUBLISHED_CHIPS)
      throw new Refusal(`You may publish ${MAX_PUBLISHED_CHIPS} chips. Unpublish one first.`);
    const bundles = [bundle, ...own.flatMap((other) => (other === earlier ? [] : other.bundle))];
    if (bundles.reduce((sum, each) => sum + codeWeightOf(each), 0) > MAX_PUBLISHED_BYTES)
      throw new Refusal(
        `The chips that you publish may hold ${MAX_PUBLISHED_BYTES / 1024} kB in all.`,
      );
    const id = earlier?.id ?? ++this.lastId;
    this.withdraw((other) => other === earlier);
    this.publications = [...this.publications, { id, title, publisher, kind, bundle }];
  }

  withdraw(isUnwanted: (publication: Publication) => boolean): void {
    this.publications = this.publications.filter((publication) => !isUnwanted(publication));
  }
}
