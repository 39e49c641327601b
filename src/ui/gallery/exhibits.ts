import {
  Activity,
  Clock,
  Gamepad2,
  Mountain,
  Music,
  Package,
  PenLine,
  Radar,
  Sun,
  Waves,
  type IconNode,
} from "lucide";

export interface Exhibit {
  file: string;
  code: string;
  title: string;
  summary: string;
  icon: IconNode;
}

const FOLDER = "../../../chips/gallery/";

const SOURCES = import.meta.glob<string>("../../../chips/gallery/*.txt", {
  query: "?raw",
  import: "default",
  eager: true,
});

/** In the order shown. */
const ICONS: Record<string, IconNode> = {
  "bricks.txt": Gamepad2,
  "ray-tracer.txt": Sun,
  "clock.txt": Clock,
  "radar.txt": Radar,
  "hover.txt": Package,
  "pendulums.txt": Waves,
  "whiteboard.txt": PenLine,
  "island.txt": Mountain,
  "sequencer.txt": Music,
  "oscilloscope.txt": Activity,
};

/** A chip's title is its `--@name`, and its summary is its first line of comment. */
export const EXHIBITS: Exhibit[] = Object.entries(ICONS).map(([file, icon]) => {
  const code = SOURCES[FOLDER + file];
  const title = /^--@name (.+)/m.exec(code)?.[1] ?? file;
  const summary = /^-- (.+)/m.exec(code)?.[1] ?? "";
  return { file, code, title, summary, icon };
});
