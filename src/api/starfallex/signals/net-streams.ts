// Long strings cross the net in pieces. A message only names its stream; the reader then asks the
// writer for one piece at a time, in messages of their own that the burst limit does not count.

import { BitReader, BitWriter } from "../../../chip/bit-stream";
import { libraryError } from "../../../chip/failure";
import type { Host, NetMessage } from "../../../chip/host";
import type { Instance } from "../../../chip/instance";
import { NET_BURST } from "../../../chip/net-log";
import { ROOM_LIMITS } from "../../../chip/room-limits";
import { byteArray, byteString, reserveString, t, type LuaFunction } from "../../../lua";
import { playersIn } from "../../../world/entity";
import { api } from "../../core/declare";
import { ownersBurst, perChip, perOwner } from "../../core/state";
import { netBurst, netState, VALUE_COST, writerOf } from "./net-message";
import { noteWritten, peekAtBytes } from "./net-peek";

const PIECE_BYTES = 20000;
const MAX_STREAM_BYTES = 64e6;
const MAX_WRITING = 16;
const TIMEOUT_SECONDS = 30;
const REQUEST_COST = 2000;

/** These begin with a stream's id and a piece's index. An empty piece says that the stream is gone. */
const [ASK, PIECE, CANCEL] = ["\0ask", "\0piece", "\0cancel"];
const HEADER_BYTES = 8;

/** A player, or the server. */
type Peer = number | undefined;

interface Writing {
  data: string;
  /** Who has yet to finish it. Absent until its message is sent. */
  readers?: Set<Peer>;
  expires: number;
  /** In a room, the piece that each reader has asked for and must wait for. */
  wanted: Map<Peer, number>;
}

interface Reading {
  id: number;
  writer: Peer;
  pieceCount: number;
  pieces: string[];
  callback: LuaFunction;
  expires: number;
}

const streams = perChip(() => ({
  lastId: 0,
  writing: new Map<number, Writing>(),
  reading: undefined as Reading | undefined,
}));

/** The limits hold for all of one player's chips together. */
function chipsOfOwner({ host, entity }: Instance): Instance[] {
  return [...host.instances.values()].filter(
    (other) => other.isRunning && other.entity.owner === entity.owner,
  );
}

const writingCount = (chip: Instance): number =>
  chipsOfOwner(chip).reduce((count, other) => count + streams(other).writing.size, 0);

const isReading = (chip: Instance): boolean =>
  chipsOfOwner(chip).some((other) => streams(other).reading);

function readingOf(chip: Instance): Reading {
  const { reading } = streams(chip);
  if (!reading) throw libraryError("Not currently reading a stream.");
  return reading;
}

function post(chip: Instance, to: Peer, name: string, id: number, index: number, piece = ""): void {
  const header = new BitWriter();
  header.integer(id, 32);
  header.integer(index, 32);
  const data = byteArray(byteString(header.finish()) + piece);
  const players = to === undefined ? undefined : [to];
  chip.host.sendNet(chip, { name, bits: 8 * data.length, data }, players);
  const peek = describePost(name, index, piece);
  chip.host.logNet(
    chip,
    { kind: "stream", name: `stream ${id}`, bytes: data.length, peek },
    players,
  );
}

function describePost(name: string, index: number, piece: string): string {
  if (name === ASK) return `asks for piece ${index + 1}`;
  if (name === CANCEL) return "cancels";
  return piece === "" ? "is no longer on offer" : `piece ${index + 1}: ${peekAtBytes(piece)}`;
}

function askForPiece(chip: Instance, reading: Reading): void {
  reading.expires = chip.time + TIMEOUT_SECONDS;
  post(chip, reading.writer, ASK, reading.id, reading.pieces.length);
}

/** The callback gets nil unless every piece has come. */
function endReading(chip: Instance, { callback, pieces, pieceCount }: Reading): void {
  streams(chip).reading = undefined;
  chip.callBack(callback, () => {
    if (pieces.length < pieceCount) return [undefined];
    reserveString(pieces.reduce((length, piece) => length + piece.length, 0));
    return [pieces.join("")];
  });
}

function dismissReader(chip: Instance, id: number, reader: Peer): void {
  const { writing } = streams(chip);
  const readers = writing.get(id)?.readers;
  writing.get(id)?.wanted.delete(reader);
  if (readers?.delete(reader) && readers.size === 0) writing.delete(id);
}

const readBurst = ownersBurst("net stream", ROOM_LIMITS.streamReads);

const pieceBytes = ({ host }: Instance): number =>
  host.room ? ROOM_LIMITS.streamPieceBytes : PIECE_BYTES;

/** When each reader may next be sent a piece by one owner's chips on the server. */
const nextPieceTimes = perOwner(() => new Map<Peer, number>());

/** In a room, streams go no faster than messages. A client's take from its messages' allowance. */
function admitsPiece(chip: Instance, reader: Peer): boolean {
  if (!chip.host.room) return true;
  if (chip.realm === "client") {
    const burst = netBurst(chip);
    if (burst.left < burst.capacity - pieceBytes(chip)) return false;
    burst.overdraw(pieceBytes(chip));
    return true;
  }
  if (chip.time < (nextPieceTimes(chip).get(reader) ?? 0)) return false;
  nextPieceTimes(chip).set(reader, chip.time + pieceBytes(chip) / NET_BURST.perSecond);
  return true;
}

function servePiece(chip: Instance, reader: Peer, id: number, index: number): void {
  const stream = streams(chip).writing.get(id);
  if (!stream?.readers?.has(reader)) return post(chip, reader, PIECE, id, index);
  stream.expires = chip.time + TIMEOUT_SECONDS;
  if (!admitsPiece(chip, reader)) return void stream.wanted.set(reader, index);
  stream.wanted.delete(reader);
  const end = (index + 1) * pieceBytes(chip);
  post(chip, reader, PIECE, id, index, stream.data.slice(end - pieceBytes(chip), end));
  if (end >= stream.data.length) dismissReader(chip, id, reader);
}

function takePiece(chip: Instance, writer: Peer, id: number, index: number, piece: string): void {
  const { reading } = streams(chip);
  if (reading?.id !== id || reading.writer !== writer || reading.pieces.length !== index) return;
  chip.guard("", () => reserveString(piece.length));
  if (!chip.isRunning) return;
  if (piece !== "" && reading.pieces.push(piece) < reading.pieceCount) askForPiece(chip, reading);
  else endReading(chip, reading);
}

export const isStreamMessage = ({ name }: Pick<NetMessage, "name">): boolean =>
  name === ASK || name === PIECE || name === CANCEL;

/** Returns false for a message that is not part of a stream. */
export function receiveStreamMessage(
  chip: Instance,
  { name, data }: NetMessage,
  sender: Peer,
): boolean {
  if (!isStreamMessage({ name })) return false;
  const header = new BitReader(data);
  const [id, index] = [header.unsigned(32), header.unsigned(32)];
  if (name === ASK) servePiece(chip, sender, id, index);
  else if (name === CANCEL) dismissReader(chip, id, sender);
  else takePiece(chip, sender, id, index, byteString(data.subarray(HEADER_BYTES)));
  return true;
}

/** Opens the streams of a message that is being sent to those who will get it. */
export function offerStreams(chip: Instance, players: number[] | undefined): void {
  for (const stream of streams(chip).writing.values()) {
    if (stream.readers) continue;
    const everyone = playersIn(chip.host.entities).map(({ id }) => id);
    stream.readers = new Set<Peer>(chip.realm === "client" ? [undefined] : (players ?? everyone));
    stream.expires = chip.time + TIMEOUT_SECONDS;
  }
}

export function dropUnsentStreams(chip: Instance): void {
  const { writing } = streams(chip);
  for (const [id, { readers }] of writing) if (!readers) writing.delete(id);
}

/** Sends the pieces that had to wait, and gives up on streams whose other end has fallen silent. */
export function tendStreams(host: Host): void {
  for (const chip of [...host.instances.values()]) {
    if (!chip.isRunning) continue;
    const { writing, reading } = streams(chip);
    for (const [id, { expires, wanted }] of writing) {
      for (const [reader, index] of wanted) servePiece(chip, reader, id, index);
      if (chip.time >= expires) writing.delete(id);
    }
    if (reading && chip.time >= reading.expires) endReading(chip, reading);
  }
}

export const netStreamLibrary = [
  api("net.writeStream", {
    doc: "Attaches a string of up to 64 MB to the message. It follows in pieces of 20,000 bytes.",
    differs:
      "It is never compressed, one piece crosses in each tick (in a room, 5,000 bytes a second), and it stops counting as active once it has been read.",
    params: [t.string("data"), t.truthy("compress")],
    cost: REQUEST_COST,
    run(chip, data) {
      const writer = writerOf(chip, HEADER_BYTES);
      if (data === "") throw libraryError("String is empty!");
      if (data.length > MAX_STREAM_BYTES) {
        throw libraryError(`String is too long! A stream holds ${MAX_STREAM_BYTES} bytes.`);
      }
      if (writingCount(chip) >= MAX_WRITING) {
        throw libraryError(`Too many active writeStreams! A player may have ${MAX_WRITING}.`);
      }
      const id = ++streams(chip).lastId;
      streams(chip).writing.set(id, { data, expires: Infinity, wanted: new Map() });
      writer.integer(Math.ceil(data.length / pieceBytes(chip)), 32);
      writer.integer(id, 32);
      noteWritten(writer, () => `stream ${id} of ${data.length} bytes`);
    },
  }),
  api("net.readStream", {
    doc: "Fetches the message's stream. `callback` later gets the string, or nil if it failed or was cancelled.",
    params: [t.func("callback")],
    cost: REQUEST_COST,
    run(chip, callback) {
      if (isReading(chip)) {
        throw libraryError("The previous stream must finish before reading another.");
      }
      const { reader, sender: writer } = netState(chip);
      if (chip.realm === "server" && writer === undefined) {
        throw libraryError("net.readStream must be used from a net hook or receive!");
      }
      const [pieceCount, id] = [reader.unsigned(32), reader.unsigned(32)];
      if (pieceCount === 0) throw libraryError("The net message holds no stream here");
      // Asking is a message too, and a chip could ask and cancel for ever.
      if (chip.host.room) readBurst(chip).take(1);
      const reading = { id, writer, pieceCount, pieces: [], callback, expires: Infinity };
      streams(chip).reading = reading;
      askForPiece(chip, reading);
    },
  }),
  api("net.cancelStream", {
    doc: "Stops reading the stream. Its callback gets nil at once.",
    params: [],
    cost: REQUEST_COST,
    run(chip) {
      const reading = readingOf(chip);
      post(chip, reading.writer, CANCEL, reading.id, 0);
      endReading(chip, reading);
    },
  }),
  api("net.getStreamProgress", {
    doc: "Returns how much of the stream being read has come, from 0 to 1.",
    params: [],
    returns: "number",
    run(chip) {
      const { pieces, pieceCount } = readingOf(chip);
      return pieces.length / pieceCount;
    },
  }),
  api("net.isStreaming", {
    doc: "Tells whether the owner's chips are reading a stream, and whether they are writing any.",
    params: [],
    returns: "boolean, boolean",
    cost: VALUE_COST,
    run: (chip) => [isReading(chip), writingCount(chip) > 0],
  }),
  api("net.canReadStream", {
    doc: "Tells whether `net.readStream` may be called: a player's chips read one at a time.",
    params: [],
    returns: "boolean",
    cost: VALUE_COST,
    run: (chip) => !isReading(chip),
  }),
  api("net.canWriteStream", {
    doc: "Tells whether `net.writeStream` may be called, and how many streams are being written.",
    params: [],
    returns: "boolean, number",
    cost: VALUE_COST,
    run(chip) {
      const count = writingCount(chip);
      return [count < MAX_WRITING, count];
    },
  }),
];
