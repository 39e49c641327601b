import type { Catalogue, Entry } from "../../api/catalogue";
import { namesType } from "../../api/definitions/outline";
import type { ApiName } from "../editor/assist/catalogue";
import { entriesUsedBy, EXAMPLES, type Example } from "./examples";

interface Named {
  label: string;
  /** One line about it. */
  summary: string;
}

export interface NameTopic extends Named {
  kind: "name";
  entry: Entry;
  examples: Example[];
}

export interface GroupTopic extends Named {
  kind: "library" | "type" | "hooks";
  members: NameTopic[];
  parent?: string;
  fields?: string[];
}

export interface ExampleTopic extends Named {
  kind: "example";
  example: Example;
  uses: NameTopic[];
}

/** One page of the reference. */
export type Topic = NameTopic | GroupTopic | ExampleTopic;

const GLOBALS = "Globals";
const ENUMS = "Enums";
const HOOKS = "Hooks";
const CALLBACKS = "Callbacks";
const GROUP_KINDS: Partial<Record<Entry["kind"], GroupTopic["kind"]>> = {
  method: "type",
  field: "type",
  hook: "hooks",
};

const byLabel = (a: Named, b: Named): number => a.label.localeCompare(b.label, "en");

export function isSimulated(topic: Topic): boolean {
  if (topic.kind === "name") return topic.entry.support !== "none";
  return topic.kind === "example" || topic.members.some(isSimulated);
}

function groupLabelOf({ kind, owner, members }: Entry): string {
  if (kind === "hook") return HOOKS;
  if (kind === "callback") return CALLBACKS;
  return owner || (members ? ENUMS : GLOBALS);
}

/** One API's pages, and the ways to find them. */
export class Topics {
  readonly names: NameTopic[];
  readonly groups: GroupTopic[];
  readonly examples: ExampleTopic[];

  constructor(readonly catalogue: Catalogue<ApiName>) {
    const topicOf = new Map(
      catalogue.entries.map((entry): [Entry, NameTopic] => [
        entry,
        { kind: "name", label: entry.name, summary: entry.doc, entry, examples: [] },
      ]),
    );
    this.names = [...topicOf.values()].sort(byLabel);
    this.groups = this.group();
    // The tutorial's dialect has StarfallEx's names too, but not the other way round.
    const own = EXAMPLES.filter(({ dialect }) => dialect === catalogue.dialect);
    const suitable = catalogue.dialect === "tutorial" ? new Set([...own, ...EXAMPLES]) : own;
    this.examples = [...suitable].map((example) => {
      const uses = entriesUsedBy(example.code, catalogue).flatMap((one) => topicOf.get(one) ?? []);
      for (const { examples } of uses) examples.push(example);
      return { kind: "example", label: example.title, summary: example.summary, example, uses };
    });
  }

  /** What there is to browse, under headings. */
  get contents(): [heading: string, topics: Topic[]][] {
    const general = [GLOBALS, HOOKS, CALLBACKS, ENUMS].flatMap((label) =>
      this.groups.filter((group) => group.label === label),
    );
    const ofKind = (kind: GroupTopic["kind"]): Topic[] =>
      this.groups.filter((group) => group.kind === kind && !general.includes(group));
    const sections: Topics["contents"] = [
      ["General", general],
      ["Libraries", ofKind("library")],
      ["Types", ofKind("type")],
      ["Examples", this.examples],
    ];
    return sections.filter(([, topics]) => topics.length > 0);
  }

  groupOf(topic: NameTopic): GroupTopic | undefined {
    return this.groups.find(({ members }) => members.includes(topic));
  }

  type(name: string | undefined): GroupTopic | undefined {
    return this.groups.find(({ kind, label }) => kind === "type" && label === name);
  }

  /** The page for a word in a signature: a type, a callback or an enum. */
  typeSpelled(name: string): Topic | undefined {
    return (
      this.type(name) ?? this.names.find(({ label, entry }) => label === name && namesType(entry))
    );
  }

  /** The page for a name as `showReference` takes it. `KEY.SPACE` is on the page of `KEY`. */
  named(name: string): Topic | undefined {
    const hook = /^hook (.*)/.exec(name)?.[1].toLowerCase();
    const isHook = ({ entry }: NameTopic): boolean => entry.kind === "hook";
    if (hook) return this.names.find((one) => isHook(one) && one.label.toLowerCase() === hook);
    const exact = this.names.filter(({ label }) => label === name);
    const found =
      exact.find((one) => !isHook(one)) ??
      this.groups.find(({ label }) => label === name) ??
      exact.at(0);
    if (found || !name.includes(".")) return found;
    const holder = this.named(name.slice(0, name.lastIndexOf(".")));
    if (holder?.kind === "name" && holder.entry.kind === "constant") return holder;
    // A record is reached through a variable, as in `ctx.words`.
    return this.names.find(
      ({ entry }) => entry.kind === "field" && name.endsWith(`.${entry.member}`),
    );
  }

  /** Every page with all the words, best first: names before text, and what is simulated first. */
  search(query: string): Topic[] {
    const words = query.toLowerCase().split(/\s+/).filter(Boolean);
    return [...this.groups, ...this.names, ...this.examples]
      .map((topic) => ({ topic, rank: rankOf(topic, words) }))
      .filter(({ rank }) => rank < Infinity)
      .sort((a, b) => a.rank - b.rank || usesOf(b.topic) - usesOf(a.topic))
      .map(({ topic }) => topic);
  }

  private group(): GroupTopic[] {
    const groups = new Map<string, GroupTopic>();
    for (const topic of this.names) {
      const label = groupLabelOf(topic.entry);
      const type = this.catalogue.types.find(({ name }) => name === label);
      const group = groups.get(label) ?? {
        ...type,
        kind: GROUP_KINDS[topic.entry.kind] ?? "library",
        label,
        summary: "",
        members: [],
      };
      group.members.push(topic);
      groups.set(label, group);
    }
    return [...groups.values()].sort(byLabel);
  }
}

function usesOf(topic: Topic): number {
  if (topic.kind === "name") return topic.examples.length;
  return topic.kind === "example" ? 0 : EXAMPLES.length;
}

function rankOf(topic: Topic, words: string[]): number {
  const label = topic.label.toLowerCase();
  const member = label.replace(/^[\w.]+(?=[.:])/, "");
  const joined = words.join("");
  const spellings = [label, member, member.replace(/^[.:]/, "")];
  const { kind = "", differs = "", members = {} } = topic.kind === "name" ? topic.entry : {};
  const isAllIn = (text: string): boolean => words.every((word) => text.includes(word));
  const rank = [
    () => spellings.includes(joined),
    () => spellings.some((spelling) => spelling.startsWith(joined)),
    () => isAllIn(`${label} ${kind === "hook" ? kind : ""}`),
    () => isAllIn([label, topic.summary, differs, ...Object.keys(members)].join(" ").toLowerCase()),
  ].findIndex((matches) => matches());
  if (rank < 0) return Infinity;
  return isSimulated(topic) ? rank : rank + 1.5;
}
