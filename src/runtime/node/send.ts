import type { ServerResponse } from "node:http";
import type { Http2ServerResponse } from "node:http2";
import { LintelError } from "../core/error.js";
import { describe } from "../core/inspect.js";
import type { Child } from "../core/values.js";
import { mergeVary, withUtf8 } from "../http/headers.js";
import { checkArguments, prepareReply, type Reply, type ResponseOptions } from "../http/reply.js";
import { Batches } from "../render/batches.js";
import { writeBatches } from "./render-to.js";

type NodeResponse = ServerResponse | Http2ServerResponse;

/**
 * Answers a request of node:http, node:http2 or Express with `node`. A plain string is escaped.
 * The status and headers that `res` has already are kept, unless `options` says otherwise.
 *
 * The whole page is rendered first, so if a template fails, the promise rejects with `res` untouched and
 * an error page can still be sent. With `stream: true` that holds only until the page has its first text.
 * A client that leaves stops the render, and is no error.
 *
 * @example
 * app.get("/", (req, res) => send(res, <Home />));
 */
export async function send(res: NodeResponse, node: Child, options: ResponseOptions = {}): Promise<void> {
  checkArguments(node, options);
  checkResponse(res);
  const { signal } = options;
  const stop = new AbortController();
  const onLeave = (): void => stop.abort(CLIENT_LEFT);
  const onAbort = (): void => stop.abort(signal?.reason);
  if (hasLeft(res)) onLeave();
  if (signal?.aborted) onAbort();
  res.once("close", onLeave);
  signal?.addEventListener("abort", onAbort);
  try {
    await answer(res, node, { ...options, signal: stop.signal });
  } catch (error) {
    if (error !== CLIENT_LEFT) throw error;
  } finally {
    res.off("close", onLeave);
    signal?.removeEventListener("abort", onAbort);
  }
}

const CLIENT_LEFT: unique symbol = Symbol("the client has left");

async function answer(res: NodeResponse, node: Child, options: ResponseOptions): Promise<void> {
  const sentVary = (): string | undefined => (res.headersSent ? valuesOn(res, "vary").join() : undefined);
  const reply = await prepareReply(node, options, res.statusCode, sentVary);
  const { body } = reply;
  const isHead = res.req.method === "HEAD";
  if (typeof body !== "object" || isHead) {
    // Node would join a string to the headers, and encode those as UTF-8 with it.
    const bytes = typeof body === "string" ? Buffer.from(body) : undefined;
    writeHead(res, reply, bytes?.length);
    if (bytes !== undefined && !isHead) res.end(bytes);
    else res.end();
    return;
  }

  const batches = new Batches(body, options);
  try {
    // The headers wait for the first batch, so that a failure in it can still become an error page.
    const first = await batches.next();
    writeHead(res, reply, undefined);
    await writeBatches(batches, res, options.signal, first);
  } catch (error) {
    await batches.stop(error);
    throw error;
  }
}

function writeHead(res: NodeResponse, reply: Reply, length: number | undefined): void {
  // A timeout's handler, say, may have answered while the page was rendered.
  checkResponse(res);
  const { status, headers, body } = reply;
  const contentType = headers.get("content-type") ?? typeOn(res, reply);
  res.statusCode = status;
  for (const [name, value] of headers) {
    // These two add to what middleware has set.
    if (name === "set-cookie") res.setHeader(name, [...valuesOn(res, name), value]);
    else if (name === "vary") res.setHeader(name, mergeVary([...valuesOn(res, name), value]));
    else res.setHeader(name, value);
  }
  if (body === undefined) res.removeHeader("content-type");
  else res.setHeader("content-type", withUtf8(contentType));
  if (res.hasHeader("content-length")) res.removeHeader("content-length");
  if (length === undefined) return;
  res.setHeader("content-length", length);
  // Node garbles this one header if it knows the body's length by then, as it would at `end`.
  if (/[\x80-\xff]/.test(valuesOn(res, "content-disposition").join())) res.writeHead(status);
}

/** The type that `res` was given stands, but text that was not escaped for HTML is never labelled as HTML. */
function typeOn(res: NodeResponse, { contentType }: Reply): string {
  const [given] = valuesOn(res, "content-type");
  return given === undefined || /^\s*text\/html\b/i.test(given) ? contentType : given;
}

function valuesOn(res: NodeResponse, name: string): string[] {
  return [res.getHeader(name) ?? []].flat().map(String);
}

function hasLeft(res: NodeResponse): boolean {
  return "stream" in res && res.req.httpVersionMajor === 2 ? res.stream.destroyed : res.destroyed;
}

function checkResponse(res: NodeResponse): void {
  if (typeof (res as Partial<NodeResponse> | undefined)?.setHeader !== "function") {
    const fix = "Write send(res, node). In Hono, Fastify and Koa, use toResponse(node) from lintel/http.";
    throw new LintelError(
      "invalid-argument",
      `send() takes Node's response first, not ${describe(res)}. ${fix}`,
    );
  }
  if (res.headersSent) {
    const fix = "Send one answer per request, and pass { status, headers } instead of calling writeHead().";
    throw new LintelError("invalid-argument", `This response has already begun. ${fix}`);
  }
}
