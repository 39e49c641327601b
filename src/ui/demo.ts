import main from "../../chips/demo/main.txt?raw";
import screen from "../../chips/demo/screen.txt?raw";
import world from "../../chips/demo/world.json";
import { parseWorld, worldText, type WorldDocument } from "../files/world-file";

/** What a new world starts as. */
export function blankWorld(): WorldDocument {
  const entities = [{ id: "chip", type: "processor", main: "main.txt" }];
  return parseWorld(worldText({ files: { "main.txt": 'print("Hello!")\n' }, entities }));
}

export function demoWorld(): WorldDocument {
  return parseWorld(worldText({ ...world, files: { "main.txt": main, "screen.txt": screen } }));
}
