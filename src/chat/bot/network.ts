import { label } from "../../api/core/declare";
import { entriesOf } from "../../api/core/tables";
import { libraryError } from "../../chip/failure";
import type { WebQuery } from "../../chip/web";
import {
  byteArray,
  byteString,
  coerceToString,
  LuaTable,
  reserveString,
  t,
  utf8Bytes,
} from "../../lua";
import { checksum } from "../../math/crc32";
import { BOT_LIMITS } from "../limits";
import { checkedQuery, setBody, setHeader } from "../web";
import { api, type Run } from "./run";

const differs =
  "The user must allow the host, and in a browser, the host must allow other sites to read it.";

function textPairs(table: LuaTable, what: string): [name: string, value: string][] {
  return entriesOf(table).map(([key, item]) => {
    const [name, value] = [key, item].map(coerceToString);
    if (name !== undefined && value !== undefined) return [name, value];
    throw libraryError(`The ${what} may hold only strings and numbers`);
  });
}

function queryOf(url: string, method: string, headers: LuaTable): WebQuery<"bytes"> {
  const query = checkedQuery(url, method, BOT_LIMITS);
  for (const [name, value] of textPairs(headers, "headers")) setHeader(query, name, value);
  return query;
}

function setForm(query: WebQuery, fields: [name: string, value: string][]): void {
  reserveString(fields.flat().reduce((length, text) => length + text.length, 0));
  const boundary = `wirefall-boundary-${checksum(byteArray(fields.join()))}`;
  const parts = fields.map(([name, value]) => {
    const quoted = name.replace(/["\r\n]/g, encodeURIComponent);
    return `--${boundary}\r\nContent-Disposition: form-data; name="${quoted}"\r\n\r\n${value}\r\n`;
  });
  setHeader(query, "content-type", `multipart/form-data; boundary=${boundary}`);
  setBody(query, `${parts.join("")}--${boundary}--\r\n`);
}

function send(run: Run, query: WebQuery<"bytes">): LuaTable {
  if (++run.requestCount > BOT_LIMITS.requests)
    throw libraryError(`A script may make ${BOT_LIMITS.requests} requests`);
  const result = run.need({ kind: "web", query });
  if ("error" in result) {
    run.note(`The bot could not load ${query.url}: ${result.error}`);
    return LuaTable.record({ code: 0, text: "", error: utf8Bytes(result.error) });
  }
  reserveString(result.body.length);
  return LuaTable.record({ code: result.status, text: byteString(result.body) });
}

export const networkLibrary = [
  api("net_get", {
    doc: "Sends a GET request, and waits for the answer. If none comes, its `code` is 0 and its `error` says why.",
    differs,
    params: [label("url")],
    returns: "Response",
    run: (run, url) => send(run, checkedQuery(url, "GET", BOT_LIMITS)),
  }),
  api("net_get_with_headers", {
    doc: "Like `net_get`, with a table of headers by name.",
    differs,
    params: [label("url"), t.table("headers")],
    returns: "Response",
    run: (run, url, headers) => send(run, queryOf(url, "GET", headers)),
  }),
  api("net_post_multipart_with_headers", {
    doc: "Like `net_get_with_headers`, but posts the fields of `body` as multipart/form-data.",
    differs,
    params: [label("url"), t.table("body"), t.table("headers")],
    returns: "Response",
    run(run, url, body, headers) {
      const query = queryOf(url, "POST", headers);
      setForm(query, textPairs(body, "body"));
      return send(run, query);
    },
  }),
];
