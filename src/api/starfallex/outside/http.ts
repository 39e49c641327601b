import { libraryError } from "../../../chip/failure";
import type { Instance } from "../../../chip/instance";
import { MAX_UPLOAD_BYTES, type WebQuery } from "../../../chip/web";
import {
  byteArray,
  byteString,
  charge,
  LuaTable,
  reserveString,
  t,
  utf8Bytes,
  type LuaFunction,
  type LuaValue,
} from "../../../lua";
import { clamp } from "../../../world/geometry";
import { api, label } from "../../core/declare";
import { demandPrivilege, isOffline } from "../../core/permissions";
import { perChip } from "../../core/state";
import { Allowance } from "./allowance";
import { urlEncode } from "./http-text";
import { requestUrl } from "./web";

const NEEDS_CONSENT =
  "The user must allow the host, and in a browser, the host must allow other sites to read it.";
const METHODS = ["GET", "POST", "HEAD", "PUT", "DELETE", "PATCH", "OPTIONS"];
const METHODS_WITHOUT_BODY = ["GET", "HEAD"];
const MAX_HEADER_LENGTH = 8192;
/** The only headers that a chip may send or see. */
const HEADERS = new Set([
  "accept",
  "accept-encoding",
  "accept-language",
  "authorization",
  "content-length",
  "content-type",
  "x-goog-api-key",
]);

interface Callbacks {
  onSuccess?: LuaFunction;
  onFailure?: LuaFunction;
}

type Response = { body: string; headers: LuaTable; status: number };

const requests = new Allowance("http request", 3);
/** Kept here so that what they hold counts as the chip's memory. */
const waiting = perChip(() => new Set<Callbacks>());

function stringPairs(table: LuaTable | undefined, what: string): [string, string][] {
  return [...(table?.entries() ?? [])].map(([key, value]) => {
    charge(50);
    if (typeof key === "string" && typeof value === "string") return [key, value];
    throw libraryError(`${what} can only contain string keys and string values`);
  });
}

function readHeaders(table: LuaTable | undefined): Record<string, string> {
  const checked = stringPairs(table, "Headers").map(([name, value]) => {
    if (name.length + value.length > MAX_HEADER_LENGTH)
      throw libraryError(`A header may hold ${MAX_HEADER_LENGTH} bytes`);
    if (!HEADERS.has(name.toLowerCase())) throw libraryError(`Header ${name} is not whitelisted!`);
    return [name.toLowerCase(), value] as const;
  });
  return Object.fromEntries(checked);
}

function formOf(parameters: LuaTable): string {
  const fields = stringPairs(parameters, "Parameters").map((pair) => pair.map(urlEncode).join("="));
  reserveString(fields.reduce((length, field) => length + field.length + 1, 0));
  return fields.join("&");
}

/** A table of parameters becomes a form, or where there can be no body, the URL's query. */
function queryOf(
  url: string,
  method: string,
  payload: string | LuaTable | undefined,
  headers: Record<string, string>,
): WebQuery<"bytes"> {
  const query = { url, method, headers, as: "bytes" } as const;
  if (payload === undefined) return query;
  const isForm = typeof payload !== "string";
  const body = isForm ? formOf(payload) : payload;
  if (body.length > MAX_UPLOAD_BYTES)
    throw libraryError(`A request may send ${MAX_UPLOAD_BYTES} bytes`);
  if (METHODS_WITHOUT_BODY.includes(method))
    return isForm && body ? { ...query, url: url + (url.includes("?") ? "&" : "?") + body } : query;
  const type = isForm ? "application/x-www-form-urlencoded" : "text/plain; charset=utf-8";
  return { ...query, body: byteArray(body), headers: { "content-type": type, ...headers } };
}

function send(
  chip: Instance,
  query: WebQuery<"bytes">,
  callbacks: Callbacks,
  toArguments: (response: Response) => LuaValue[],
): void {
  requests.check(chip);
  requestUrl(chip, query, (result) => {
    requests.free(chip);
    waiting(chip).delete(callbacks);
    const { onSuccess, onFailure } = callbacks;
    if ("error" in result) {
      if (onFailure) chip.callBack(onFailure, () => [utf8Bytes(result.error)]);
    } else if (onSuccess) {
      chip.callBack(onSuccess, () => {
        reserveString(result.body.length);
        const headers = visibleHeaders(result.headers);
        return toArguments({ body: byteString(result.body), headers, status: result.status });
      });
    }
  });
  requests.take(chip);
  waiting(chip).add(callbacks);
}

/** Spelt as servers usually send them, such as Content-Type. */
function visibleHeaders(headers: Record<string, string>): LuaTable {
  const table = new LuaTable();
  for (const [name, value] of Object.entries(headers)) {
    const spelling = name.replace(/\b\w/g, (letter) => letter.toUpperCase());
    if (HEADERS.has(name)) table.set(spelling, utf8Bytes(value));
  }
  return table;
}

const bodyFirst = ({ body, headers, status }: Response): LuaValue[] => [
  body,
  body.length,
  headers,
  status,
];

const success = t.optional(t.func("onSuccess"));
const failure = t.optional(t.func("onFailure"));
const headerTable = t.optional(t.table("headers"));

export const httpLibrary = [
  api("http.get", {
    doc: "Fetches a URL. `onSuccess` gets the body, its length, the headers and the status; `onFailure`, the reason.",
    differs: NEEDS_CONSENT,
    params: [label("url"), t.func("onSuccess"), failure, headerTable],
    run(chip, url, onSuccess, onFailure, headers) {
      const query = queryOf(url, "GET", undefined, readHeaders(headers));
      send(chip, query, { onSuccess, onFailure }, bodyFirst);
    },
  }),
  api("http.post", {
    doc: "Posts a string, or a table as a form. The callbacks are those of `http.get`.",
    permission: "http.post",
    differs: NEEDS_CONSENT,
    params: [
      label("url"),
      t.optional(t.either("payload", t.table, t.string)),
      success,
      failure,
      headerTable,
    ],
    run(chip, url, payload, onSuccess, onFailure, headers) {
      demandPrivilege(chip, "http.post");
      const query = queryOf(url, "POST", payload, readHeaders(headers));
      send(chip, query, { onSuccess, onFailure }, bodyFirst);
    },
  }),
  api("http.request", {
    doc: "Sends a request with any method. `onSuccess` gets the status, the body and the headers.",
    permission: "http.request",
    differs: NEEDS_CONSENT,
    params: [
      label("url"),
      t.string("method"),
      success,
      failure,
      t.optional(t.string("body")),
      t.optional(t.table("parameters")),
      t.optional(t.string("type")),
      headerTable,
      t.optional(t.number("timeout")),
    ],
    run(chip, url, method, onSuccess, onFailure, body, parameters, type, table, seconds) {
      demandPrivilege(chip, "http.request");
      if (!METHODS.includes(method)) throw libraryError("Invalid http method");
      const headers = readHeaders(table);
      if (type !== undefined) headers["content-type"] = type.slice(0, MAX_HEADER_LENGTH);
      const timeout = seconds === undefined ? undefined : clamp(seconds, 0.1, 300) || undefined;
      const query = { ...queryOf(url, method, body ?? parameters, headers), timeout };
      send(chip, query, { onSuccess, onFailure }, (got) => [got.status, got.body, got.headers]);
    },
  }),
  api("http.canRequest", {
    doc: "Tells whether another request may start now.",
    params: [],
    returns: "boolean",
    run: (chip) => !isOffline(chip) && requests.left(chip) > 0,
  }),
  api("http.getActiveRequests", {
    doc: "Returns how many requests the owner's chips are waiting for.",
    params: [],
    returns: "number",
    run: (chip) => requests.limit - requests.left(chip),
  }),
  api("http.getMaximumRequests", {
    doc: "Returns how many requests may be under way at once.",
    params: [],
    returns: "number",
    run: () => requests.limit,
  }),
];
