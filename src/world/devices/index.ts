import { WORLD_ID, type Entity } from "../entity";
import { PLAYER_SIZE, standInFor, type StandIn } from "../models";
import { button } from "./button";
import { emitter, hud, processor, screen } from "./chips";
import { constant } from "./constant";
import type { Device, SettingsOf } from "./device";
import { gate } from "./gate";
import { gps } from "./gps";
import { hologram } from "./hologram";
import { indicator } from "./indicator";
import { keyboard } from "./keyboard";
import { lamp } from "./lamp";
import { light } from "./light";
import { numberScreen } from "./number-screen";
import { numpadInput } from "./numpad-input";
import { isSeat, prop, SEAT_CLASS } from "./prop";
import { ranger } from "./ranger";
import { sevenSegment } from "./seven-segment";
import { speaker } from "./speaker";
import { speedometer } from "./speedometer";
import { stargate } from "./stargate";
import { textScreen } from "./text-screen";
import { thruster } from "./thruster";
import { wheel } from "./wheel";

/** Everything that can be spawned, by its type in world files. */
export const DEVICES = {
  processor,
  screen,
  hud,
  emitter,
  button,
  constant,
  numpad_input: numpadInput,
  keyboard,
  gate,
  lamp,
  light,
  indicator,
  seven_segment: sevenSegment,
  number_screen: numberScreen,
  text_screen: textScreen,
  ranger,
  speedometer,
  gps,
  thruster,
  wheel,
  speaker,
  stargate,
  prop,
  hologram,
};

export type DeviceType = keyof typeof DEVICES;

type AllOf<Union> = (Union extends unknown ? (member: Union) => void : never) extends (
  all: infer All,
) => void
  ? All
  : never;

/** A device with no settings would otherwise forbid those of all the others. */
type OwnSettings<Shape extends Device["settings"]> = keyof Shape extends never
  ? never
  : SettingsOf<Shape>;

/** The settings of any device. An entity has those of its own type. */
export type Settings = Partial<
  AllOf<{ [Type in DeviceType]: OwnSettings<(typeof DEVICES)[Type]["settings"]> }[DeviceType]>
>;

export function isDeviceType(type: string): type is DeviceType {
  return Object.hasOwn(DEVICES, type);
}

export function deviceFor(type: DeviceType): Device<Device["settings"], Settings> {
  return DEVICES[type];
}

export function deviceOf({ type }: Entity): Device<Device["settings"], Settings> | undefined {
  return type === "player" ? undefined : deviceFor(type);
}

/** The game's class name. */
export function classOf(entity: Entity): string {
  if (entity.id === WORLD_ID) return "worldspawn";
  if (entity.className) return entity.className;
  return isSeat(entity) ? SEAT_CLASS : (deviceOf(entity)?.className ?? "player");
}

export function bodyOf({ type, model }: Pick<Entity, "type" | "model">): StandIn {
  if (type === "player") return { shape: "cylinder", size: PLAYER_SIZE, finish: "plastic" };
  const device = deviceFor(type);
  return (model === device.model ? device.body : undefined) ?? standInFor(model);
}

/** Such as "a screen", "a HUD" or "an emitter". */
export function withArticle(type: DeviceType): string {
  const { label } = DEVICES[type];
  const noun = label === label.toUpperCase() ? label : label.toLowerCase();
  return `${/^[aeiou]/.test(noun) ? "an" : "a"} ${noun}`;
}
