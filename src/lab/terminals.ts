// A circuit's terminals: the named places where values go in and come out.

import { beamOf } from "../world/devices/lamp";
import { SEGMENTS, segmentLevels } from "../world/devices/seven-segment";
import { noticeOf } from "../world/devices/text-screen";
import type { Entities, Entity } from "../world/entity";
import type { Datum, Port, PortType } from "../world/ports";

export type Side = "input" | "output";

export interface Terminal {
  name: string;
  side: Side;
  type: PortType;
  entity: Entity;
  /** An input is driven here: on a device's output, or on a chip's input. */
  port: Port;
  read(): Datum;
  /** Vectors may name it, but a truth table leaves it out. */
  isExtra?: boolean;
}

/** The lit segments of each hexadecimal digit, with the other usual shapes of some. */
const DIGITS =
  "abcdef bc abdeg abcdg bcfg acdfg acdefg abc|abcf abcdefg abcdfg|abcfg abcefg cdefg adef bcdeg adefg aefg"
    .split(" ")
    .map((shapes) => shapes.split("|"));

export function terminalAt(name: string, side: Side, entity: Entity, port: Port): Terminal {
  return { name, side, type: port.type, entity, port, read: () => port.value };
}

/**
 * Inputs and then outputs, each in the order listed. A world's are its named buttons and
 * indicators, and then its other named devices. Without any, they are its one chip's ports.
 */
export function terminalsOf(entities: Entities): Terminal[] {
  const built = [...entities.values()].filter(({ creator }) => creator === undefined);
  const named = built.filter(({ name }) => name.trim() !== "");
  const side = (usual: string, others: (entity: Entity) => Terminal[], side: Side): Terminal[] => {
    const first = named
      .filter(({ type }) => type === usual)
      .map((entity) => firstPort(entity, side));
    const isExtra = first.length > 0;
    return [...first, ...named.flatMap(others).map((other) => ({ ...other, isExtra }))];
  };
  const inputs = side("button", constantInputs, "input");
  const outputs = side("indicator", displayOutputs, "output");

  const chips = built.filter(({ chip, outputs }) => chip && outputs.length > 0);
  if (outputs.length > 0 || chips.length !== 1) return [...inputs, ...outputs];
  const [chip] = chips;
  const ports = (side: Side): Terminal[] =>
    chip[`${side}s`].map((port) => terminalAt(port.name, side, chip, port));
  const hasButtons = named.some(({ type }) => type === "button");
  return [...(hasButtons ? inputs : ports("input")), ...ports("output")];
}

/** A circuit's input is a device's output, and the other way round. */
function firstPort(entity: Entity, side: Side): Terminal {
  const [port] = side === "input" ? entity.outputs : entity.inputs;
  return terminalAt(entity.name.trim(), side, entity, port);
}

function eachPort(entity: Entity, side: Side, ports: Port[]): Terminal[] {
  if (ports.length <= 1) return [firstPort(entity, side)];
  return ports.map((port) => terminalAt(`${entity.name.trim()}.${port.name}`, side, entity, port));
}

function constantInputs(entity: Entity): Terminal[] {
  return entity.type === "constant" ? eachPort(entity, "input", entity.outputs) : [];
}

function displayOutputs(entity: Entity): Terminal[] {
  const showing = (type: PortType, read: () => Datum): Terminal[] => [
    { ...firstPort(entity, "output"), type, read },
  ];
  switch (entity.type) {
    case "lamp":
      return showing("normal", () => Number(beamOf(entity).isOn));
    case "light":
      return [firstPort(entity, "output")];
    case "seven_segment":
      return showing("string", () => digitOn(entity));
    case "text_screen":
      return showing("string", () => noticeOf(entity).text);
    case "number_screen": {
      const usesSecond = entity.wires.some(({ input }) => input === "B");
      return eachPort(entity, "output", usesSecond ? entity.inputs : []);
    }
    default:
      return [];
  }
}

/** The digit, or "blank", or else the letters of the lit segments. */
function digitOn(display: Entity): string {
  const levels = segmentLevels(display);
  const lit = SEGMENTS.filter((_, index) => levels[index] > 0)
    .join("")
    .toLowerCase();
  const digit = DIGITS.findIndex((shapes) => shapes.includes(lit));
  return digit >= 0 ? digit.toString(16).toUpperCase() : lit || "blank";
}
