import { libraryError } from "../../../chip/failure";
import { call, Handle, NO_RESULTS, t } from "../../../lua";
import { api, type Declaration } from "../../core/declare";
import { entity, wrapEntity } from "../../core/entities";
import { ObjectType } from "../../core/types";
import { ByteStream, NUMBER_TYPES, type NumberType } from "./byte-stream";

const STREAM_COST = 60;

const STRING_STREAM = new ObjectType("StringStream");
const self = STRING_STREAM.handleParam<ByteStream>()("self");

function setEndian(stream: ByteStream, endian: string): void {
  if (endian !== "little" && endian !== "big")
    throw libraryError('Invalid endian specified: it must be "little" or "big"');
  stream.isLittleEndian = endian === "little";
}

function seek(stream: ByteStream, position: number): void {
  if (position < 1) throw libraryError("Index must be 1 or greater");
  stream.moveTo(position - 1);
}

function numberMethods(type: NumberType): Declaration[] {
  const isFloat = type.startsWith("Float");
  const name = isFloat ? (type === "Float32" ? "Float" : "Double") : type.replace("Ui", "UI");
  const kind = isFloat ? "floating-point" : type.startsWith("U") ? "unsigned" : "signed";
  const what = `a ${type.replace(/\D+/, "")}-bit ${kind} number`;
  return [
    api(`StringStream:read${name}`, {
      doc: `Reads ${what}.${type === "Uint8" ? " At the end it returns nothing." : ""}`,
      params: [self],
      returns: "number",
      cost: STREAM_COST,
      run: (_, stream) =>
        type === "Uint8" && stream.left === 0 ? NO_RESULTS : stream.readNumber(type),
    }),
    api(`StringStream:write${name}`, {
      doc: `Writes ${what}.`,
      params: [self, t.number("value")],
      cost: STREAM_COST,
      run(_, stream, value) {
        if (!isFloat && !Number.isFinite(value))
          throw libraryError("Can't convert error float to integer!");
        stream.writeNumber(type, isFloat ? value : Math.floor(value));
      },
    }),
  ];
}

export const stringStreamLibrary = [
  api("bit.stringstream", {
    doc: 'Makes a stream for reading and writing bytes. `endian` is "little" or "big".',
    params: [
      t.optional(t.string("contents"), ""),
      t.optional(t.integer("position"), 1),
      t.optional(t.string("endian"), "little"),
    ],
    returns: "StringStream",
    cost: 3 * STREAM_COST,
    run(_, contents, position, endian) {
      const stream = new ByteStream(contents);
      seek(stream, position);
      setEndian(stream, endian);
      return STRING_STREAM.adopt(new Handle(stream));
    },
  }),
  ...NUMBER_TYPES.flatMap(numberMethods),
  api("StringStream:__tostring", {
    doc: "Writes the position and the size.",
    params: [self],
    returns: "string",
    run: (_, { offset, size }) => `Stringstream [${offset + 1},${size}]`,
  }),
  api("StringStream:setEndian", {
    doc: 'Sets the order of a number\'s bytes: "little" or "big".',
    params: [self, t.string("endian")],
    run: (_, stream, endian) => setEndian(stream, endian),
  }),
  api("StringStream:seek", {
    doc: "Moves to a position, counted from 1.",
    params: [self, t.integer("position")],
    run: (_, stream, position) => seek(stream, position),
  }),
  api("StringStream:skip", {
    doc: "Moves on by a number of bytes, or back if it is negative.",
    params: [self, t.integer("count")],
    run: (_, stream, count) => stream.moveTo(stream.offset + count),
  }),
  api("StringStream:tell", {
    doc: "Returns the position, counted from 1.",
    params: [self],
    returns: "number",
    run: (_, stream) => stream.offset + 1,
  }),
  api("StringStream:size", {
    doc: "Returns how many bytes it holds.",
    params: [self],
    returns: "number",
    run: (_, stream) => stream.size,
  }),
  api("StringStream:getString", {
    doc: "Returns all of its bytes.",
    params: [self],
    returns: "string",
    run: (_, stream) => stream.contents,
  }),
  api("StringStream:read", {
    doc: "Reads a number of bytes, or as many as are left.",
    params: [self, t.integer("count")],
    returns: "string",
    cost: STREAM_COST,
    run: (_, stream, count) => stream.read(count),
  }),
  api("StringStream:readUntil", {
    doc: "Reads up to and including a byte.",
    params: [self, t.integer("byte")],
    returns: "string",
    cost: STREAM_COST,
    run: (_, stream, byte) => stream.readThrough(byte),
  }),
  api("StringStream:readString", {
    doc: "Reads text that ends in a zero byte.",
    params: [self],
    returns: "string",
    cost: STREAM_COST,
    run: (_, stream) => stream.readThrough(0).slice(0, -1),
  }),
  api("StringStream:write", {
    doc: "Writes bytes, over any that are there.",
    params: [self, t.text("data")],
    cost: STREAM_COST,
    run: (_, stream, data) => stream.write(data),
  }),
  api("StringStream:writeString", {
    doc: "Writes text and a zero byte.",
    params: [self, t.text("text")],
    cost: STREAM_COST,
    run: (_, stream, text) => stream.write(`${text}\0`),
  }),
  api("StringStream:writeEntity", {
    doc: "Writes an entity, in six bytes.",
    params: [self, entity("entity")],
    cost: STREAM_COST,
    run(_, stream, { id }) {
      stream.writeNumber("Uint16", id);
      stream.writeNumber("Uint32", id);
    },
  }),
  api("StringStream:readEntity", {
    doc: "Reads an entity. On a client, a callback may receive it instead.",
    differs: "The callback runs at once, with nil if the client does not know the entity.",
    params: [self, t.optional(t.func("callback"))],
    returns: "Entity?",
    cost: STREAM_COST,
    run(chip, stream, callback) {
      // The second number is the whole index, which may not fit in the first.
      stream.readNumber("Uint16");
      const id = stream.readNumber("Uint32");
      if (!callback || chip.realm === "server") return wrapEntity(id);
      call(callback, chip.host.entities.has(id) ? wrapEntity(id) : undefined);
      return NO_RESULTS;
    },
  }),
];
