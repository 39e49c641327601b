import { enumeration, label, type Declaration } from "../../api/core/declare";
import { libraryError } from "../../chip/failure";
import type { WebQuery, WebResult } from "../../chip/web";
import { byteString, call, reserveString, t, toText, utf8Bytes, type LuaFunction } from "../../lua";
import { HostType, memberOf, namesAsValues, typed } from "../declare";
import { PLUGIN_LIMITS } from "../limits";
import { checkedQuery, setBody, setHeader } from "../web";
import { api, type Plugin } from "./plugin";

const METHODS = ["Get", "Post", "Put", "Delete", "Patch"];
const FIRST_ERROR_STATUS = 400;

type Stage = "on_success" | "on_error" | "finally";

interface Request {
  query: WebQuery<"bytes">;
  callbacks: Partial<Record<Stage, LuaFunction>>;
  isSent: boolean;
}

interface Response {
  data: string;
  status?: number;
  error?: string;
}

const REQUEST = new HostType<Request>("HTTPRequest");
const RESPONSE = new HostType<Response>("HTTPResponse");
const request = REQUEST.param("request");
const response = RESPONSE.param("response");

function responseTo(result: WebResult<"bytes">): Response {
  if ("error" in result) return { data: "", error: utf8Bytes(result.error) };
  const { status, body } = result;
  reserveString(body.length);
  const error = status >= FIRST_ERROR_STATUS ? String(status) : undefined;
  return { data: byteString(body), status, error };
}

function execute(plugin: Plugin, sent: Request): void {
  if (sent.isSent) throw libraryError("This HTTPRequest has been executed already");
  plugin.requestAllowance.take(1);
  sent.isSent = true;
  plugin.requests.add(sent);
  const { host, outside } = plugin;
  const { chain } = host;
  const { method, body } = sent.query;
  const query = { ...sent.query, body: method === "GET" ? undefined : body };

  outside.ask({ kind: "web", query, plugin: plugin.id }, (result) => {
    if (!plugin.isRunning) return;
    if ("error" in result) plugin.log("Warning", `Could not load ${query.url}: ${result.error}`);
    // A command that triggers itself from a callback is no different from one that does so at once.
    host.chain = chain;
    plugin.guard(() => {
      const received = responseTo(result);
      const callback = sent.callbacks[received.error === undefined ? "on_success" : "on_error"];
      if (callback) call(callback, RESPONSE.wrap(plugin, received));
    });
    plugin.guard(() => sent.callbacks.finally && call(sent.callbacks.finally));
    plugin.requests.delete(sent);
  });
}

function callbackSetter(stage: Stage, doc: string, type: string): Declaration<Plugin> {
  return api(`HTTPRequest:${stage}`, {
    doc,
    params: [request, typed(type, t.func("callback"))],
    run: (_, { callbacks }, callback) => void (callbacks[stage] = callback),
  });
}

export const httpLibrary = [
  enumeration("c2.HTTPMethod", "The methods of a request.", namesAsValues(METHODS)),
  api("c2.HTTPRequest.create", {
    doc: "Prepares a request, which `execute` sends. In a browser, the host must allow other sites to read it.",
    permission: "Network",
    params: [memberOf("c2.HTTPMethod", METHODS, "method"), label("url")],
    returns: "HTTPRequest",
    run(plugin, method, url) {
      plugin.demand("Network", "send HTTP requests");
      const query = checkedQuery(url, method.toUpperCase(), PLUGIN_LIMITS);
      return REQUEST.wrap(plugin, { query, callbacks: {}, isSent: false });
    },
  }),
  callbackSetter(
    "on_success",
    "Sets what runs for an answer with a status below 400.",
    "ResponseHandler",
  ),
  callbackSetter(
    "on_error",
    "Sets what runs for any other answer, or for none.",
    "ResponseHandler",
  ),
  callbackSetter("finally", "Sets what runs last, in either case.", "function"),
  api("HTTPRequest:set_timeout", {
    doc: `Gives up after so many milliseconds, and at most ${PLUGIN_LIMITS.requestSeconds} seconds.`,
    params: [request, t.numeric("timeout")],
    run(_, { query }, milliseconds) {
      if (!(milliseconds > 0)) throw libraryError("The timeout must be over 0 milliseconds");
      query.timeout = Math.min(milliseconds / 1000, PLUGIN_LIMITS.requestSeconds);
    },
  }),
  api("HTTPRequest:set_payload", {
    doc: "Sets the body. A GET request has none.",
    params: [request, t.text("data")],
    run: (_, { query }, data) => setBody(query, data),
  }),
  api("HTTPRequest:set_header", {
    doc: "Adds or replaces a header. A browser keeps some, such as User-Agent and Cookie, to itself.",
    params: [request, t.present("name"), t.present("value")],
    run: (_, { query }, name, value) => setHeader(query, toText(name), toText(value)),
  }),
  api("HTTPRequest:execute", {
    doc: "Sends the request. Its callbacks run later.",
    params: [request],
    run: execute,
  }),
  api("HTTPResponse:data", {
    doc: "Returns the body, which may be any bytes.",
    params: [response],
    returns: "string",
    run: (_, { data }) => data,
  }),
  api("HTTPResponse:status", {
    doc: "Returns the status code, or nil if no answer came.",
    params: [response],
    returns: "number?",
    run: (_, { status }) => status,
  }),
  api("HTTPResponse:error", {
    doc: 'Returns what went wrong: a status such as "404", or why no answer came.',
    params: [response],
    returns: "string?",
    run: (_, { error }) => error,
  }),
];
