import { GAP, type Dock } from "./dock";

/** While presenting, the shares of the page that go to the code, and to the console or the waves. */
const PRESENTED = { width: 0.3, height: 0.2, timingHeight: 0.42 };

const TAB_HEIGHT = 34;

/** Where the fixed panels stand, and how large they are: side by side, or on an upright screen, stacked. */
export class Arrangement {
  private readonly upright = matchMedia("(orientation: portrait)");
  private usualSizes = { width: 0, height: 0 };

  constructor(private readonly dock: Dock) {
    dock.add("World");
    dock.add("Code", { position: { referencePanel: "World", direction: "right" } });
    dock.add("Console", { position: { referencePanel: "World", direction: "below" } });
    dock.add("Inspector", { position: { referencePanel: "Code", direction: "below" } });
    dock.add("Screen", { position: { referencePanel: "Inspector", direction: "right" } });
    this.showScreen(false);
    if (this.upright.matches) this.turn();
    else this.resize();
    this.upright.addEventListener("change", () => requestAnimationFrame(() => this.turn()));
    dock.show("World");
  }

  /** The columns on the left take their width from the code. */
  shareWidth(): void {
    const { dock } = this;
    const width = (share: number, most: number): { width: number } => ({
      width: Math.min(Math.round(this.dock.container.clientWidth * share), most),
    });
    const isUpright = this.upright.matches;
    this.setSize("Lessons", width(isUpright ? 0.38 : 0.28, 460));
    this.setSize("Room", width(isUpright ? 0.34 : 0.21, 340));
    if (!isUpright)
      this.setSize("Code", width((dock.get("Lessons") ?? dock.get("Room")) ? 0.35 : 0.43, 720));
  }

  showScreen(isShown: boolean): void {
    const group = this.dock.get("Screen")?.group;
    if (!group || group.size > 1 || group.api.isVisible === isShown) return;
    const room = this.dock.get(this.upright.matches ? "Code" : "Inspector")?.group.api;
    const width =
      room && Math.min(room.height - TAB_HEIGHT, room.width * (this.upright.matches ? 0.3 : 0.42));
    group.api.setVisible(isShown);
    // Otherwise the keyboard could still reach its tab.
    group.element.style.visibility = isShown ? "" : "hidden";
    if (isShown) group.api.setSize({ width });
  }

  present(isOn: boolean): void {
    const { dock } = this;
    const { container } = dock;
    const [code, output] = ["Code", "Console"].map((id) => dock.get(id)?.group.api);
    if (!code || !output || this.upright.matches) return;
    // The sizes that dockview reports leave out a share of the gap.
    if (isOn) this.usualSizes = { width: code.width + GAP / 2, height: output.height + GAP / 2 };
    const share = dock.isShown("Timing") ? PRESENTED.timingHeight : PRESENTED.height;
    code.setSize({ width: isOn ? container.clientWidth * PRESENTED.width : this.usualSizes.width });
    output.setSize({ height: isOn ? container.clientHeight * share : this.usualSizes.height });
  }

  private turn(): void {
    const { dock } = this;
    const move = (id: string, position: "right" | "bottom", other: string): void => {
      const [group, reference] = [dock.get(id)?.group, dock.get(other)?.group];
      if (group && reference && group !== reference)
        group.api.moveTo({ group: reference, position });
    };
    const isScreenShown = dock.get("Screen")?.group.api.isVisible ?? false;
    dock.fit();
    this.showScreen(true);
    const isUpright = this.upright.matches;
    move("Code", isUpright ? "bottom" : "right", "World");
    move("Console", "bottom", isUpright ? "Code" : "World");
    move("Inspector", isUpright ? "right" : "bottom", isUpright ? "Console" : "Code");
    move("Screen", "right", isUpright ? "Code" : "Inspector");
    this.showScreen(false);
    this.resize();
    this.showScreen(isScreenShown);
  }

  private resize(): void {
    const { clientHeight: height } = this.dock.container;
    this.shareWidth();
    if (this.upright.matches) {
      this.setSize("World", { height: Math.round(height * 0.42) });
      this.setSize("Code", { height: Math.round(height * 0.34) });
    } else {
      this.setSize("Console", { height: Math.round(height * 0.25) });
      this.setSize("Inspector", { height: Math.min(Math.round(height * 0.38), 340) });
    }
  }

  private setSize(id: string, size: { width?: number; height?: number }): void {
    this.dock.get(id)?.group.api.setSize(size);
  }
}
