// Making, cutting and following the wires between entities.

import { libraryError } from "../../../chip/failure";
import { charge, LuaTable, utf8Bytes } from "../../../lua";
import { outputNamed, sourceOf } from "../../../world/entity";
import { portNamed } from "../../../world/ports";
import { faultOf } from "../../../world/wiring";
import { api, label, onlyOn } from "../../core/declare";
import { checkOwnership, entity, wrapEntity } from "../../core/entities";
import { worldOf } from "../../core/state";
import { inputOf, outputOf } from "./wire-values";

const REWIRE_COST = 5000;
const COST_PER_WIRE = 100;

/** What the game's wire tool calls the two outputs that every entity has. */
const TOOL_NAMES = new Map([
  ["Create Entity", "entity"],
  ["Create Wirelink", "wirelink"],
]);

const neverWaits = (): boolean => false;

export const wireConnectionLibrary = onlyOn("server", [
  api("wire.create", {
    doc: 'Wires an input of `target` to an output of `source`, which may be "entity" or "wirelink".',
    permission: "wire.createWire",
    differs: "Every wire looks the same: a width, colour and material are ignored.",
    params: [entity("target"), entity("source"), label("input"), label("output")],
    cost: REWIRE_COST,
    run(chip, target, source, input, outputName) {
      checkOwnership(chip, target, "wire.createWire");
      checkOwnership(chip, source, "wire.createWire");
      const output = TOOL_NAMES.get(outputName) ?? outputName;
      if (!portNamed(target.inputs, input)) throw libraryError(`Invalid target input: ${input}`);
      if (!outputNamed(source, output)) throw libraryError(`Invalid source output: ${output}`);
      // In the game too, ports of different types get a notice and no error.
      const fault = faultOf(source, target, { input, output }, neverWaits);
      if (fault) return chip.hint(`wire.create made no wire: ${fault.message}`);
      const { wiring } = worldOf(chip);
      charge(COST_PER_WIRE * wiring.connectionsFrom(source.id).length);
      wiring.connect(source, output, target, input, neverWaits);
    },
  }),
  api("wire.delete", {
    doc: "Cuts the wire into an entity's input.",
    permission: "wire.deleteWire",
    params: [entity("entity"), label("input")],
    cost: REWIRE_COST,
    run(chip, target, input) {
      checkOwnership(chip, target, "wire.deleteWire");
      if (!portNamed(target.inputs, input)) {
        throw libraryError(`Entity does not have input: ${input}`);
      }
      if (!sourceOf(chip.host.entities, target, input)) {
        throw libraryError(`Input "${input}" is not wired`);
      }
      worldOf(chip).wiring.disconnect(target, input);
    },
  }),
  api("wire.isConnected", {
    doc: "Tells whether an entity's input has a wire.",
    params: [entity("entity"), label("input")],
    returns: "boolean",
    run: (chip, owner, name) =>
      sourceOf(chip.host.entities, owner, inputOf(owner, name).name) !== undefined,
  }),
  api("wire.getInputSource", {
    doc: "Returns the entity and the output that an input is wired to, or nil.",
    params: [entity("entity"), label("input")],
    returns: "Entity?, string?",
    run(chip, owner, name) {
      const wire = sourceOf(chip.host.entities, owner, inputOf(owner, name).name);
      return wire && [wrapEntity(wire.from), utf8Bytes(wire.output)];
    },
  }),
  api("wire.getOutputTargets", {
    doc: "Lists the inputs that an output feeds, each as a table with `Entity` and `Name`.",
    params: [entity("entity"), label("output")],
    returns: "table",
    run(chip, source, name) {
      const output = outputOf(source, name);
      const connections = worldOf(chip).wiring.connectionsFrom(source.id);
      charge(COST_PER_WIRE * connections.length);
      const targets = connections
        .filter(({ wire }) => wire.output === output.name)
        .map(({ target, wire }) =>
          LuaTable.record({ Entity: wrapEntity(target.id), Name: utf8Bytes(wire.input) }),
        );
      return LuaTable.list(targets);
    },
  }),
]);
