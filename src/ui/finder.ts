import { openDialog } from "./dialogs";
import { h, setText } from "./dom";
import { OptionList, type Option } from "./files/option-list";
import { counted } from "./files/wording";

const MAX_SHOWN = 50;

interface Finder<Value> {
  title: string;
  /** What is looked for, such as "file". */
  noun: string;
  /** The best first. */
  find: (typed: string) => Option<Value>[];
  take: (value: Value) => void;
}

/** A dialog in which typing narrows a list, and Enter takes the line that is marked. */
export function showFinder<Value>({ title, noun, find, take }: Finder<Value>): void {
  const input = h("input", {
    role: "combobox",
    ariaLabel: `${noun[0].toUpperCase()}${noun.slice(1)} name`,
    ariaExpanded: "true",
    placeholder: `Find a ${noun} by name`,
    spellcheck: false,
  });
  const status = h("p", { role: "status" });
  const finish = (): void => {
    if (list.chosen === undefined) return;
    dialog.close();
    take(list.chosen);
  };
  const list = new OptionList<Value>(`Matching ${noun}s`, (isClick) => isClick && finish(), input);
  const dialog = openDialog(title, "finder", input, list.element, status);

  const showMatches = (): void => {
    const found = find(input.value);
    list.show(found.slice(0, MAX_SHOWN));
    setText(status, found.length > 0 ? counted(found.length, noun) : `No ${noun} has such a name.`);
  };
  input.oninput = showMatches;
  input.onkeydown = (event) => {
    if (event.key !== "Enter") return;
    event.preventDefault();
    finish();
  };
  showMatches();
}
