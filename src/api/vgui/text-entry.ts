import { layOut } from "../../draw/fonts";
import { utf8Bytes } from "../../lua";
import { clamp } from "../../world/geometry";
import { Label } from "./controls";
import { SKIN, type Brush, type Press } from "./panel";

const INSET = 6;
const MAX_LENGTH = 1024;

/** One line of text that the player can edit. */
export class TextEntry extends Label {
  override text = "";
  placeholder = "";
  isNumeric = false;
  /** In characters. */
  private caret = Infinity;

  private get characters(): string[] {
    return [...this.text];
  }

  /** How far the text is pushed left to keep the caret in view. */
  private get scroll(): number {
    return Math.max(this.offsetOf(this.caret) - (this.width - 2 * INSET), 0);
  }

  override paintBackground(brush: Brush): void {
    brush.box(
      this.desktop.focused === this ? SKIN.accent : SKIN.control,
      0,
      0,
      this.width,
      this.height,
      4,
    );
    brush.box(SKIN.well, 1, 1, this.width - 2, this.height - 2, 3);
  }

  override paintContent(brush: Brush): void {
    const [left, middle] = [INSET - this.scroll, this.height / 2];
    if (this.text === "") brush.text(this.placeholder, left, middle, { color: SKIN.faint });
    else brush.text(this.text, left, middle, this);
    if (this.desktop.focused === this && this.desktop.seconds % 1 < 0.6) {
      brush.box(
        this.color,
        left + this.offsetOf(this.caret),
        middle - this.font.size / 2,
        1.5,
        this.font.size,
      );
    }
  }

  override onPress({ x }: Press): void {
    const target = x - INSET + this.scroll;
    const after = this.characters.findIndex(
      (_, index) => this.offsetOf(index) + this.offsetOf(index + 1) > 2 * target,
    );
    this.caret = after < 0 ? Infinity : after;
  }

  override onKey(key: string): void {
    const { characters } = this;
    const caret = Math.min(this.caret, characters.length);
    const moves: Record<string, number> = {
      ArrowLeft: caret - 1,
      ArrowRight: caret + 1,
      Home: 0,
      End: Infinity,
    };
    if (Object.hasOwn(moves, key)) this.caret = clamp(moves[key], 0, characters.length);
    else if (key === "Enter") this.desktop.notify(this, "OnEnter", () => [utf8Bytes(this.text)]);
    else if (key === "Backspace" && caret > 0)
      this.edit(characters.toSpliced(caret - 1, 1), caret - 1);
    else if (key === "Delete" && caret < characters.length)
      this.edit(characters.toSpliced(caret, 1), caret);
    else if (this.accepts(key)) this.edit(characters.toSpliced(caret, 0, key), caret + 1);
  }

  private accepts(key: string): boolean {
    return (
      [...key].length === 1 &&
      this.text.length < MAX_LENGTH &&
      (!this.isNumeric || /[\d.-]/.test(key))
    );
  }

  private edit(characters: string[], caret: number): void {
    Object.assign(this, { text: characters.join(""), caret });
    this.desktop.notify(this, "OnChange");
  }

  private offsetOf(index: number): number {
    return layOut(this.font, this.characters.slice(0, index).join(""));
  }
}
