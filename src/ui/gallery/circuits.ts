import {
  Binary,
  DoorOpen,
  Plus,
  Rocket,
  Sigma,
  ToggleRight,
  TrafficCone,
  type IconNode,
} from "lucide";
import { parseWorld, type WorldDocument } from "../../files/world-file";
import { CIRCUITS_ADDRESS } from "../addresses";

/** A world in chips/circuits, as NAME.wirefall, with its test vectors in NAME.csv. */
export interface ReadyWorld {
  name: string;
  title: string;
  summary: string;
  icon: IconNode;
}

const FOLDER = "../../../chips/circuits/";

const SOURCES = import.meta.glob<string>("../../../chips/circuits/*", {
  query: "?raw",
  import: "default",
});

/** In the order shown. */
export const READY_WORLDS: ReadyWorld[] = [
  {
    name: "half-adder",
    title: "Half adder",
    summary: "Two gates add two bits. Press A and B.",
    icon: Plus,
  },
  {
    name: "full-adder",
    title: "Full adder",
    summary: "Two half adders also take a carry in.",
    icon: Sigma,
  },
  {
    name: "sr-latch",
    title: "SR latch",
    summary: "Two Nor gates remember which button came last.",
    icon: ToggleRight,
  },
  {
    name: "counter",
    title: "4-bit counter",
    summary: "Four flip-flops count from 0 to F. Press Clock, or switch on Run.",
    icon: Binary,
  },
  {
    name: "traffic-lights",
    title: "Traffic lights",
    summary: "A timer steps through the lights. Press Request to cross.",
    icon: TrafficCone,
  },
  {
    name: "keypad-door",
    title: "Keypad door",
    summary: "A chip slides the door open for the code 1 9 8 4.",
    icon: DoorOpen,
  },
  {
    name: "thruster-platform",
    title: "Thruster platform",
    summary: "A chip holds it level on four thrusters. Give it a Shove.",
    icon: Rocket,
  },
];

export function readyWorldAt(address: string): ReadyWorld | undefined {
  return READY_WORLDS.find(({ name }) => CIRCUITS_ADDRESS + name === address);
}

export async function loadReadyWorld({
  name,
}: ReadyWorld): Promise<{ world: WorldDocument; vectors: string }> {
  const read = (extension: string): Promise<string> => SOURCES[`${FOLDER}${name}.${extension}`]();
  const [text, vectors] = await Promise.all([read("wirefall"), read("csv")]);
  return { world: parseWorld(text), vectors };
}
