import { Play } from "lucide";
import type { Entry, Parameter } from "../../api/catalogue";
import type { Members } from "../../api/core/declare";
import { codeBlock } from "../course/markdown";
import { button, h } from "../dom";
import type { Example } from "./examples";
import {
  isSimulated,
  type ExampleTopic,
  type GroupTopic,
  type NameTopic,
  type Topic,
  type Topics,
} from "./topics";

const SUPPORT = {
  full: "Simulated in full",
  approximate: "Approximate",
  none: "Not simulated",
};
const REALMS = { server: "Server only", client: "Client only", shared: "Server and client" };

type Content = (Node | string)[];

/** Backticks mark code. Everything else is text. */
function prose(text: string): Content {
  return text.split("`").map((piece, index) => (index % 2 ? h("code", {}, piece) : piece));
}

const joined = (items: Content[], separator: string): Content =>
  items.flatMap((item, index) => (index > 0 ? [separator, ...item] : item));

/** Draws the pages of one API. */
export class Pages {
  constructor(
    private readonly topics: Topics,
    private readonly actions: { open(topic: Topic): void; run(example: Example): void },
  ) {}

  of(topic: Topic): Content {
    if (topic.kind === "name") return this.name(topic);
    return topic.kind === "example" ? this.example(topic) : this.group(topic);
  }

  private name(topic: NameTopic): Content {
    const { entry, examples } = topic;
    const { realm = "shared", support, differs, permission, isInGame, members, host } = entry;
    const group = this.topics.groupOf(topic);
    const fact = (term: string, ...value: Content): Node[] => [
      h("dt", {}, term),
      h("dd", {}, ...value),
    ];
    return [
      h("h2", {}, entry.name),
      h("pre", { className: "signature" }, ...this.signature(entry)),
      h("p", {}, ...prose(entry.doc)),
      h(
        "dl",
        {},
        ...(host
          ? fact("For", host)
          : fact("Realm", h("span", { className: `in-${realm}` }, REALMS[realm]))),
        ...(permission ? fact("Permission", ...prose(permission)) : []),
        ...fact("Support", ...prose(SUPPORT[support] + (differs ? `. ${differs}` : ""))),
        ...(isInGame ? [] : fact("In the game", "Missing: it works only here")),
        ...(group ? fact("Part of", this.link(group)) : []),
      ),
      ...(members ? [h("h3", {}, "Members"), membersOf(members)] : []),
      ...this.examples(examples),
    ];
  }

  private signature({ name, kind, params, returns, type = "", value, support }: Entry): Content {
    if (kind === "constant" || kind === "field")
      return [name, ": ", ...this.typed(type), value === undefined ? "" : ` = ${value}`];
    const parameter = ({ name, type, isOptional, isRest }: Parameter): Content => [
      `${isRest ? "..." : ""}${name}${isOptional ? "?" : ""}: `,
      ...this.typed(type),
    ];
    const list = support === "none" ? ["..."] : joined(params.map(parameter), ", ");
    const results = returns ? [" → ", ...this.typed(returns)] : [];
    if (kind !== "hook") return [h("b", {}, name), "(", ...list, ")", ...results];
    const adder = this.topics.catalogue.dialect === "tutorial" ? "hook" : "hook.add";
    return [
      `${adder}(`,
      h("b", {}, `"${name}"`),
      ", id, function(",
      ...list,
      ")",
      ...results,
      " end)",
    ];
  }

  /** Types that have a page link to it. */
  private typed(text: string): Content {
    const pieces = text.split(/(\w+(?:\.\w+)*)/).map((word) => {
      const type = this.topics.typeSpelled(word);
      return type ? this.link(type) : word;
    });
    return [h("span", { className: "type" }, ...pieces)];
  }

  private group({ label, kind, members, parent, fields = [] }: GroupTopic): Content {
    const maker = kind === "type" ? this.topics.named(label) : undefined;
    const parentType = this.topics.type(parent);
    const absent = members.filter((member) => !isSimulated(member));
    const row = (member: NameTopic): Node => {
      const { realm } = member.entry;
      const tag = realm && h("small", { className: `in-${realm}` }, realm);
      return h("li", {}, this.link(member), tag, h("p", {}, ...prose(member.summary)));
    };
    return [
      h("h2", {}, label),
      maker?.kind === "name" ? h("p", {}, "Made by ", this.link(maker), ".") : "",
      parentType ? h("p", {}, "It also has the methods of ", this.link(parentType), ".") : "",
      fields.length > 0 ? h("p", {}, ...prose(`Fields: \`${fields.join("`, `")}\`.`)) : "",
      h("ul", {}, ...members.filter(isSimulated).map(row)),
      ...(absent.length > 0 ? [h("h3", {}, SUPPORT.none), this.links(absent)] : []),
    ];
  }

  private example({ example, uses }: ExampleTopic): Content {
    return [
      h("header", {}, h("h2", {}, example.title), this.runButton(example)),
      codeBlock(example.code.trimEnd()),
      ...Object.entries(example.includes).flatMap(([path, text]) => [
        h("h3", {}, path),
        codeBlock(text.trimEnd()),
      ]),
      h("h3", {}, "It uses"),
      this.links(uses),
    ];
  }

  /** The first is open. */
  private examples(examples: Example[]): Content {
    if (examples.length === 0) return [];
    const items = examples.map((example, index) => {
      const isOther = example.dialect !== this.topics.catalogue.dialect;
      const title = h("summary", {}, example.title, isOther && h("small", {}, example.dialect));
      const details = h("details", { open: index === 0 }, title, codeBlock(example.code.trimEnd()));
      return h("div", { className: "example" }, details, this.runButton(example));
    });
    return [h("h3", {}, "Examples"), ...items];
  }

  private runButton(example: Example): HTMLElement {
    const title = "Add it to your files, and run it";
    const run = button("Run", () => this.actions.run(example), { icon: Play, title });
    return Object.assign(run, { className: "run", ariaLabel: `Run the example ${example.title}` });
  }

  private links(topics: Topic[]): HTMLElement {
    const links = topics.map((topic) => [this.link(topic)]);
    return h("p", {}, ...joined(links, ", "));
  }

  private link(topic: Topic): HTMLElement {
    return button(topic.label, () => this.actions.open(topic), { className: "link" });
  }
}

function membersOf(members: Members): HTMLElement {
  const lines = Object.entries(members).map(
    ([name, value]) => `${name} = ${JSON.stringify(value)}`,
  );
  return codeBlock(lines.join("\n"));
}
