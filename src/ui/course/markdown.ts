import { highlightCode, tagHighlighter } from "@lezer/highlight";
import { lexer, type MarkedToken, type Token } from "marked";
import { h } from "../dom";
import { CODE_COLORS, gluaLanguage } from "../editor/glua";

/** Its "classes" are colours. */
const colorer = tagHighlighter(CODE_COLORS.map(({ tag, color }) => ({ tag, class: color })));

export function codeBlock(code: string): HTMLElement {
  const block = h("pre");
  const write = (text: string, color: string): void => {
    const span = h("span", {}, text);
    span.style.color = color.split(" ").at(-1) ?? "";
    block.append(span);
  };
  highlightCode(code, gluaLanguage.parser.parse(code), colorer, write, () => block.append("\n"));
  return block;
}

/** Headings, paragraphs, lists, code and emphasis. Anything else, HTML included, stays text. */
export function markdown(text: string): (Node | string)[] {
  return render(lexer(text));
}

function render(tokens: Token[] = []): (Node | string)[] {
  return (tokens as MarkedToken[]).flatMap((token): (Node | string)[] => {
    switch (token.type) {
      case "heading":
        return [h("h3", {}, ...render(token.tokens))];
      case "paragraph":
        return [h("p", {}, ...render(token.tokens))];
      case "list":
        return [
          h(
            token.ordered ? "ol" : "ul",
            {},
            ...token.items.map((item) => h("li", {}, ...render(item.tokens))),
          ),
        ];
      case "code":
        return [codeBlock(token.text)];
      case "codespan":
        return [h("code", {}, token.text)];
      case "strong":
      case "em":
        return [h(token.type, {}, ...render(token.tokens))];
      case "text":
        return token.tokens ? render(token.tokens) : [token.raw];
      default:
        return [token.raw];
    }
  });
}
