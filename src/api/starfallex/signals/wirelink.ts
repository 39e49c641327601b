import { charge, LuaTable, t, type Handle, type Results } from "../../../lua";
import { sourceOf, type Entities, type Entity } from "../../../world/entity";
import { portNamed, type Port } from "../../../world/ports";
import { aliases, api, label, onlyOn, typeMismatch, type Declaration } from "../../core/declare";
import { checkOwnership, wrapEntity } from "../../core/entities";
import { methodOf } from "../../core/types";
import { wireLibrary } from "./wire";
import { readCell, writeCell } from "./wire-cells";
import {
  driveInput,
  inputOf,
  linkedEntity,
  linkTarget,
  outputOf,
  portToLua,
  WRITE_COST,
  WIRELINK,
  type LinkTarget,
} from "./wire-values";

const self = linkTarget("self");

const linkObject = t.kind("Wirelink", (value) =>
  WIRELINK.includes(value) ? (value as Handle<LinkTarget>) : t.MISMATCH,
);

function ofPort(
  name: string,
  returns: string,
  doc: string,
  read: (device: Entity, port: string, entities: Entities) => Results,
): Declaration {
  return api(`Wirelink:${name}`, {
    doc,
    params: [self, label("name")],
    returns,
    run: (chip, link, port) => read(linkedEntity(chip, link), port, chip.host.entities),
  });
}

const typeIn = (ports: Port[], name: string): string | undefined =>
  portNamed(ports, name)?.type.toUpperCase();

const library = [
  api("Wirelink:__index", {
    doc: "Reads one of the device's outputs by name, or one of its memory cells by number.",
    params: [linkObject("self"), t.either("key", t.number, label)],
    returns: "any",
    cost: 40,
    run(chip, link, key) {
      const method = methodOf(link, key);
      if (method !== undefined) return method;
      const device = linkedEntity(chip, link.target);
      if (typeof key === "string") return portToLua(outputOf(device, key));
      charge(WRITE_COST);
      return readCell(chip, device, key);
    },
  }),
  api("Wirelink:__newindex", {
    doc: "Drives one of the device's inputs by name, or writes one of its memory cells by number.",
    permission: "wire.wirelink",
    params: [self, t.either("key", t.number, label), t.any("value")],
    cost: WRITE_COST,
    run(chip, link, key, value) {
      const device = linkedEntity(chip, link);
      checkOwnership(chip, device, "wire.wirelink");
      if (typeof key === "string") return driveInput(chip, device, key, value);
      if (typeof value !== "number") throw typeMismatch("number", value, `memory cell ${key}`);
      writeCell(chip, device, key, value);
    },
  }),
  api("Wirelink:isValid", {
    doc: "Tells whether there is a device at the other end.",
    params: [self],
    returns: "boolean",
    run: (chip, { id }) => chip.host.entities.has(id),
  }),
  api("Wirelink:entity", {
    doc: "Returns the device.",
    params: [self],
    returns: "Entity",
    run: (_, { id }) => wrapEntity(id),
  }),
  ...(["inputs", "outputs"] as const).map((side) =>
    api(`Wirelink:${side}`, {
      doc: `Returns the names of the device's ${side}.`,
      params: [self],
      returns: "table",
      cost: 300,
      run: (chip, link) => LuaTable.list(linkedEntity(chip, link)[side].map(({ name }) => name)),
    }),
  ),
  ofPort("inputType", "string?", "Returns the type of an input.", ({ inputs }, name) =>
    typeIn(inputs, name),
  ),
  ofPort("outputType", "string?", "Returns the type of an output.", ({ outputs }, name) =>
    typeIn(outputs, name),
  ),
  ofPort("inputValue", "any", "Returns the value of an input.", (device, name) =>
    portToLua(inputOf(device, name)),
  ),
  ofPort(
    "isWired",
    "boolean",
    "Tells whether an input has a wire.",
    (device, name, entities) => sourceOf(entities, device, name) !== undefined,
  ),
  ofPort(
    "getWiredTo",
    "Entity?",
    "Returns the entity that an input is wired to.",
    (device, name, entities) => {
      const wire = sourceOf(entities, device, name);
      return wire && wrapEntity(wire.from);
    },
  ),
  ofPort(
    "getWiredToName",
    "string?",
    "Returns the output that an input is wired to.",
    (device, name, entities) => sourceOf(entities, device, name)?.output,
  ),
  ...aliases(wireLibrary, { "Entity:getWirelink": "wire.getWirelink" }),
];

export const wirelinkLibrary = onlyOn("server", library);
