import { BitReader, BitWriter } from "../../../chip/bit-stream";
import { Burst } from "../../../chip/burst";
import { libraryError } from "../../../chip/failure";
import type { NetMessage } from "../../../chip/host";
import type { Instance } from "../../../chip/instance";
import { charge, LuaTable, t, type LuaFunction, type LuaValue } from "../../../lua";
import { secondsAt } from "../../../world/clock";
import { fromDatum, toDatum } from "../../core/datum";
import { api, typeMismatch, type Declaration } from "../../core/declare";
import { entityId, idOf, player, PLAYER, wrapEntity } from "../../core/entities";
import { event } from "../../core/event";
import { perChip, perOwner } from "../../core/state";
import { ANGLE, COLOR, VECTOR } from "../../core/tuples";
import { entityIndex, fourBytes, taggedValue, threeFloats } from "./net-values";

const MAX_MESSAGE_BYTES = 64000;
const HEADER_BYTES = 9;
const VALUE_COST = 60;
const COST_PER_BYTE = 10;

/** In bytes. */
export const netBurst = perOwner(
  (host) => new Burst("net message", 10000, 5000, () => secondsAt(host.tick)),
);

export const netState = perChip(() => ({
  outgoing: undefined as { name: string; writer: BitWriter } | undefined,
  reader: new BitReader(),
  receivers: new Map<string, LuaFunction | undefined>(),
}));

export const senderToLua = (sender: number | undefined): LuaValue[] =>
  sender === undefined ? [] : [wrapEntity(sender)];

export const netEvent = event("Net", {
  doc: "Runs for a net message whose name has no receiver. The server also learns who sent it.",
  params: [t.string("name"), t.number("bits"), t.optional(player("sender"))],
  toLua: ({ name, bits }: NetMessage, sender: number | undefined) => [
    name,
    bits,
    ...senderToLua(sender),
  ],
});

/** Hands a message to its receiver, or else to `fallback`. */
export function receiveNet(
  chip: Instance,
  message: NetMessage,
  sender: number | undefined,
  fallback: typeof netEvent,
): void {
  const state = netState(chip);
  const receiver = state.receivers.get(message.name);
  state.reader = new BitReader(message.data);
  if (receiver) chip.callBack(receiver, () => [message.bits, ...senderToLua(sender)]);
  else fallback.fire(chip, message, sender);
  state.reader = new BitReader();
}

function outgoingOf(chip: Instance): { name: string; writer: BitWriter } {
  const { outgoing } = netState(chip);
  if (!outgoing) throw libraryError("net message not started");
  return outgoing;
}

export function writerOf(chip: Instance, bytesToCome = 0): BitWriter {
  const { writer } = outgoingOf(chip);
  if (writer.bits / 8 + bytesToCome > MAX_MESSAGE_BYTES) {
    throw libraryError(`A net message holds at most ${MAX_MESSAGE_BYTES} bytes`);
  }
  charge(COST_PER_BYTE * bytesToCome);
  return writer;
}

function outgoingBytes(chip: Instance): number {
  const { outgoing } = netState(chip);
  return outgoing ? HEADER_BYTES + outgoing.name.length + outgoing.writer.bits / 8 : 0;
}

/** Sends the message being written. The tutorial's `net.start` has already vouched for room. */
export function sendNet(chip: Instance, target: LuaValue): void {
  const { name, writer } = outgoingOf(chip);
  const targets = target instanceof LuaTable && !target.meta ? target.array : [target];
  const playerIdOf = (value: LuaValue): number => {
    const id = idOf(value, PLAYER);
    if (id === undefined)
      throw typeMismatch("Player or a list of them", value, "function net.send");
    return id;
  };
  const players =
    chip.realm === "client" || target === undefined ? undefined : targets.map(playerIdOf);
  const bytes = outgoingBytes(chip);
  netState(chip).outgoing = undefined;
  netBurst(chip)[chip.bundle.dialect === "tutorial" ? "overdraw" : "take"](bytes);
  chip.host.sendNet(chip, { name, bits: writer.bits, data: writer.finish() }, players);
}

/** Declares `net.writeName` and `net.readName`. */
function valueFunctions<Value>(
  name: string,
  what: string,
  param: t.Param<Value>,
  write: (to: BitWriter, value: Value) => void,
  read: (from: BitReader) => LuaValue,
): Declaration[] {
  return [
    api(`net.write${name}`, {
      doc: `Adds ${what} to the message.`,
      params: [param as t.Param],
      cost: VALUE_COST,
      run(chip, value) {
        write(writerOf(chip, typeof value === "string" ? value.length : 0), value as Value);
      },
    }),
    api(`net.read${name}`, {
      doc: `Reads ${what} from the message.`,
      params: [],
      returns: param.type,
      cost: VALUE_COST,
      run: (chip) => read(netState(chip).reader),
    }),
  ];
}

const bitWidth = t.kind("number from 1 to 32", (value) =>
  typeof value === "number" && value >= 1 && value <= 32 ? Math.floor(value) : t.MISMATCH,
);

function integerFunctions(name: string, sign: "signed" | "unsigned"): Declaration[] {
  return [
    api(`net.write${name}`, {
      doc: `Adds the low bits of a whole number to the message, ${sign}.`,
      params: [t.number("value"), bitWidth("bits")],
      cost: VALUE_COST,
      run: (chip, value, bits) => writerOf(chip).integer(value, bits),
    }),
    api(`net.read${name}`, {
      doc: `Reads a whole number from the message, ${sign}.`,
      params: [bitWidth("bits")],
      returns: "number",
      cost: VALUE_COST,
      run: (chip, bits) => netState(chip).reader[sign](bits),
    }),
  ];
}

const writeAny = (to: BitWriter, value: LuaValue): void =>
  taggedValue.write(to, value === undefined ? undefined : toDatum(value));

function readAny(from: BitReader): LuaValue {
  const datum = taggedValue.read(from);
  return datum === undefined ? undefined : fromDatum(datum);
}

export const netLibrary = [
  netEvent,
  api("net.start", {
    doc: "Begins a message to this chip's copy in the other realm.",
    params: [t.string("name")],
    run(chip, name) {
      if (netState(chip).outgoing) throw libraryError("net message was already started");
      netState(chip).outgoing = { name, writer: new BitWriter() };
    },
  }),
  api("net.send", {
    doc: "Sends the message: from a client to the server, or from the server to a player, a list, or everyone.",
    params: [t.any("target"), t.truthy("unreliable")],
    cost: 2000,
    run: sendNet,
  }),
  api("net.abort", {
    doc: "Throws away the message being written.",
    params: [],
    run(chip) {
      netState(chip).outgoing = undefined;
    },
  }),
  api("net.receive", {
    doc: "Runs `receiver(bits, sender)` for each message with this name. nil removes it.",
    params: [t.string("name"), t.optional(t.func("receiver"))],
    run(chip, name, receiver) {
      netState(chip).receivers.set(name, receiver);
    },
  }),
  api("net.getBytesLeft", {
    doc: "Returns how many more bytes may be sent right now.",
    params: [],
    returns: "number",
    run: (chip) => Math.floor(netBurst(chip).left - outgoingBytes(chip)),
  }),
  api("net.getBitsLeft", {
    doc: "Returns how many more bits may be sent right now.",
    params: [],
    returns: "number",
    run: (chip) => Math.floor(8 * (netBurst(chip).left - outgoingBytes(chip))),
  }),
  api("net.writeData", {
    doc: "Adds the first `length` bytes of a string to the message, zeros included.",
    params: [t.string("data"), t.integer("length")],
    run(chip, data, length) {
      const bytes = data.slice(0, Math.max(length, 0));
      writerOf(chip, bytes.length).data(bytes);
    },
  }),
  api("net.readData", {
    doc: "Reads `length` bytes from the message.",
    params: [t.integer("length")],
    returns: "string",
    cost: VALUE_COST,
    run: (chip, length) => netState(chip).reader.data(length),
  }),
  ...integerFunctions("Int", "signed"),
  ...integerFunctions("UInt", "unsigned"),
  ...valueFunctions(
    "String",
    "a string that ends at its first zero byte",
    t.string("text"),
    (to, text) => to.data(`${text.split("\0", 1)[0]}\0`),
    (from) => from.string(),
  ),
  ...valueFunctions(
    "Bool",
    "a boolean",
    t.boolean("value"),
    (to, value) => to.integer(Number(value), 1),
    (from) => from.unsigned(1) === 1,
  ),
  ...valueFunctions(
    "Bit",
    "a 0 or a 1",
    t.either("bit", t.number, t.boolean),
    (to, bit) => to.integer(bit ? 1 : 0, 1),
    (from) => from.unsigned(1),
  ),
  ...valueFunctions(
    "Float",
    "a number of 32 bits",
    t.number("value"),
    (to, value) => to.float(value),
    (from) => from.float(),
  ),
  ...valueFunctions(
    "Double",
    "a number with full precision",
    t.number("value"),
    (to, value) => to.double(value),
    (from) => from.double(),
  ),
  ...valueFunctions("Vector", "a vector", VECTOR.param("vector"), threeFloats.write, (from) =>
    VECTOR.wrap(threeFloats.read(from)),
  ),
  ...valueFunctions("Angle", "an angle", ANGLE.param("angle"), threeFloats.write, (from) =>
    ANGLE.wrap(threeFloats.read(from)),
  ),
  ...valueFunctions("Color", "a colour", COLOR.param("color"), fourBytes.write, (from) =>
    COLOR.wrap(fourBytes.read(from)),
  ),
  ...valueFunctions("Entity", "an entity", entityId("entity"), entityIndex.write, (from) =>
    wrapEntity(entityIndex.read(from)),
  ),
  ...valueFunctions("Table", "a table and all that it holds", t.table("table"), writeAny, readAny),
  ...valueFunctions("Type", "a value of any type", t.any("value"), writeAny, readAny),
];
