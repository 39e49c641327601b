import { libraryError } from "../../../chip/failure";
import type { Instance } from "../../../chip/instance";
import { ROOM_LIMITS } from "../../../chip/room-limits";
import { charge, LuaTable, t, utf8Bytes, utf8Text, type LuaValue } from "../../../lua";
import { portTypeNamed, type Port, type PortSpec } from "../../../world/ports";
import { api, constant, label, onlyOn, type Declaration } from "../../core/declare";
import { checkOwnership, entity } from "../../core/entities";
import { event } from "../../core/event";
import { perChip, worldOf } from "../../core/state";
import { ObjectType } from "../../core/types";
import {
  driveInput,
  inputOf,
  outputOf,
  portToLua,
  wrapWirelink,
  WRITE_COST,
  writeOutput,
} from "./wire-values";

type Side = "input" | "output";

const MAX_PORTS = 256;
const MAX_NAME_LENGTH = 128;
const COST_PER_PORT = 1000;
const SERVER_UUID = "00000000-0000-4000-8000-000000000001";
const PORTS = new ObjectType("WirePorts");

/** The sides whose ports this run of the chip has declared. */
export const declaredSides = perChip(() => new Set<Side>());

export const inputEvent = event("Input", {
  doc: "Runs when an input changes, is wired or is unwired, and once for each input at start-up.",
  realm: "server",
  params: [t.string("name"), t.any("value")],
  toLua: (port: Port) => [utf8Bytes(port.name), portToLua(port)],
});

function portSpec(side: Side, name: LuaValue, typeName: LuaValue): PortSpec {
  if (typeof name !== "string" || typeof typeName !== "string") {
    throw libraryError(`The name and type of an ${side} must be strings`);
  }
  if (Math.max(name.length, typeName.length) > MAX_NAME_LENGTH) {
    throw libraryError(`The name of an ${side} holds at most ${MAX_NAME_LENGTH} characters`);
  }
  if (!/^[A-Z]\w*$/.test(name)) {
    const rule = "It must start with a capital, and hold only letters, digits and _";
    throw libraryError(`Invalid ${side} name: ${utf8Text(name)}. ${rule}`);
  }
  const type = portTypeNamed(typeName);
  if (!type || (type === "wirelink" && side === "output")) {
    throw libraryError(`Invalid/unsupported ${side} type: ${utf8Text(typeName)}`);
  }
  return { name, type };
}

function checkCount(chip: Instance, side: Side, count: number): void {
  const limit = chip.isGuest ? ROOM_LIMITS.ports : MAX_PORTS;
  if (count > limit) throw libraryError(`Too many ${side}s: a chip may have ${limit}`);
}

function definePorts(chip: Instance, side: Side, specs: PortSpec[]): void {
  charge(COST_PER_PORT * specs.length);
  const unique = [...new Map(specs.map((spec) => [spec.name, spec])).values()];
  const { wiring } = worldOf(chip);
  declaredSides(chip).add(side);
  if (side === "input") wiring.defineInputs(chip.entity, unique);
  else wiring.defineOutputs(chip.entity, unique);
}

function defineFromMap(chip: Instance, side: Side, ports: LuaTable | undefined): void {
  if (!ports) return;
  const specs: PortSpec[] = [];
  for (const [name, type] of ports.entries()) {
    specs.push(portSpec(side, name, type instanceof LuaTable ? type.get("type") : type));
    checkCount(chip, side, specs.length);
  }
  specs.sort((a, b) => (a.name.toLowerCase() < b.name.toLowerCase() ? -1 : 1));
  definePorts(chip, side, specs);
}

function sideFunctions(side: Side, title: string): Declaration[] {
  return [
    api(`wire.adjust${title}s`, {
      doc: `Replaces the chip's ${side}s. One that keeps its name and type keeps its wires.`,
      params: [t.table("names"), t.table("types"), t.optional(t.table("descriptions"))],
      cost: 5000,
      run(chip, names, types) {
        if (names.length !== types.length) {
          throw libraryError(
            `Table lengths not equal: ${names.length} names, but ${types.length} types`,
          );
        }
        checkCount(chip, side, names.length);
        const specs = names.array.map((name, index) => portSpec(side, name, types.array[index]));
        definePorts(chip, side, specs);
      },
    }),
    api(`wire.get${title}s`, {
      doc: `Returns the names and the types of an entity's ${side}s, or of this chip's.`,
      params: [t.optional(entity("entity"))],
      returns: "table, table",
      cost: 500,
      run(chip, owner = chip.entity) {
        const ports = owner[`${side}s`];
        const types = ports.map(({ type }) => type.toUpperCase());
        return [LuaTable.list(ports.map(({ name }) => name)), LuaTable.list(types)];
      },
    }),
    api(`wire.read${title}`, {
      doc: `Returns the value of an entity's ${side}.`,
      params: [entity("entity"), label("name")],
      returns: "any",
      run: (_, owner, name) => portToLua((side === "input" ? inputOf : outputOf)(owner, name)),
    }),
    api(`wire.trigger${title}`, {
      doc: `Sets an entity's ${side}.`,
      permission: "wire.trigger",
      params: [entity("entity"), label("name"), t.any("value")],
      cost: WRITE_COST,
      run(chip, owner, name, value) {
        checkOwnership(chip, owner, "wire.trigger");
        (side === "input" ? driveInput : writeOutput)(chip, owner, name, value);
      },
    }),
  ];
}

const library = [
  inputEvent,
  ...sideFunctions("input", "Input"),
  ...sideFunctions("output", "Output"),
  api("wire.adjustPorts", {
    doc: "Replaces the ports from tables of name to type, sorted by name. nil leaves that side alone.",
    params: [t.optional(t.table("inputs")), t.optional(t.table("outputs"))],
    cost: 5000,
    run(chip, inputs, outputs) {
      defineFromMap(chip, "input", inputs);
      defineFromMap(chip, "output", outputs);
    },
  }),
  constant(
    "wire.ports",
    "Read a field to get an input. Assign one to set an output.",
    (chip) => Object.assign(new LuaTable(), { meta: PORTS.metaIn(chip) }),
    PORTS.name,
  ),
  api("WirePorts:__index", {
    doc: "Returns the value of an input.",
    params: [t.table("self"), label("name")],
    returns: "any",
    cost: 40,
    run: (chip, _, name) => portToLua(inputOf(chip.entity, name)),
  }),
  api("WirePorts:__newindex", {
    doc: "Sets an output.",
    params: [t.table("self"), label("name"), t.any("value")],
    cost: WRITE_COST,
    run: (chip, _, name, value) => writeOutput(chip, chip.entity, name, value),
  }),
  api("wire.self", {
    doc: "Returns a wirelink to this chip.",
    params: [],
    returns: "Wirelink",
    run: (chip) => wrapWirelink(chip.entity.id),
  }),
  api("wire.getWirelink", {
    doc: "Returns a wirelink to an entity.",
    permission: "wire.wirelink",
    params: [entity("entity")],
    returns: "Wirelink",
    run(chip, device) {
      checkOwnership(chip, device, "wire.wirelink");
      return wrapWirelink(device.id);
    },
  }),
  api("wire.serverUUID", {
    doc: "Returns the identifier of this server.",
    differs: "Every simulated server has the same one.",
    params: [],
    returns: "string",
    run: () => SERVER_UUID,
  }),
];

export const wireLibrary = onlyOn("server", library);
