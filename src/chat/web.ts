// What the bot's and the plugins' requests have in common.

import { libraryError } from "../chip/failure";
import type { WebQuery } from "../chip/web";
import { byteArray, charge, reserve, reserveString, utf8Text } from "../lua";
import { MAX_PAYLOAD_BYTES, type ScriptLimits } from "./limits";

const MAX_URL_LENGTH = 8192;
const MAX_HEADER_LENGTH = 8192;
const MAX_HEADERS = 50;
const REQUEST_COST = 5000;

export const isWebAddress = (text: string): boolean =>
  text.length <= MAX_URL_LENGTH && /^https?:\/\//i.test(text) && URL.canParse(text);

export function queryFor(url: string, method: string, limits: ScriptLimits): WebQuery<"bytes"> {
  const { responseBytes: maxBytes, requestSeconds: timeout } = limits;
  return { url, method, headers: {}, as: "bytes", maxBytes, timeout };
}

/** These three are for calls from Lua, and throw its errors. */
export function checkedQuery(url: string, method: string, limits: ScriptLimits): WebQuery<"bytes"> {
  charge(REQUEST_COST);
  if (!isWebAddress(url))
    throw libraryError(`"${url.slice(0, 100)}" is not an http:// or https:// address`);
  reserveString(url.length);
  return queryFor(url, method, limits);
}

export function setHeader(query: WebQuery, name: string, value: string): void {
  if (name.length + value.length > MAX_HEADER_LENGTH)
    throw libraryError(`A header may hold ${MAX_HEADER_LENGTH} bytes`);
  if (!/^[\w!#$%&'*+.^`|~-]+$/.test(name))
    throw libraryError(`"${utf8Text(name)}" cannot be the name of a header`);
  if (/[\0\r\n]/.test(value)) throw libraryError(`The header ${name} must be one line of text`);
  const headers = { ...query.headers, [name.toLowerCase()]: value };
  if (Object.keys(headers).length > MAX_HEADERS)
    throw libraryError(`A request may have ${MAX_HEADERS} headers`);
  charge(REQUEST_COST);
  reserveString(name.length);
  query.headers = headers;
}

export function setBody(query: WebQuery, bytes: string): void {
  if (bytes.length > MAX_PAYLOAD_BYTES)
    throw libraryError(`A request may send ${MAX_PAYLOAD_BYTES / 2 ** 20} MB`);
  charge(bytes.length);
  reserve(bytes.length);
  query.body = byteArray(bytes);
}
