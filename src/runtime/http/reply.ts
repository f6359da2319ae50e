// What `toResponse` and `send` share: all that must be known before the first byte leaves.

import { type Content, isParts } from "../core/content.js";
import { LintelError } from "../core/error.js";
import { describe, isRecord } from "../core/inspect.js";
import { isThenable } from "../core/iterables.js";
import { Markup } from "../core/markup.js";
import { excuseAll } from "../core/rejections.js";
import { within } from "../core/surroundings.js";
import type { Safe } from "../core/values.js";
import { renderAsync } from "../render/render.js";
import { type AsyncRenderOptions, contentTypeOf, nonceOf, rootContent } from "../render/root.js";
import { headersFrom, type HeadersInput, mergeVary } from "./headers.js";
import { varyOf } from "./vary.js";

/** How `toResponse` and `send` answer. */
export interface ResponseOptions extends AsyncRenderOptions {
  /** From 200 to 599. With 204, 205 or 304 there is no body. */
  readonly status?: number | undefined;
  /** A `Content-Type` here replaces the format's. */
  readonly headers?: HeadersInput | undefined;
  /** Sends each part as soon as it is ready. A later failure can then only cut the connection. */
  readonly stream?: boolean | undefined;
}

export interface Reply {
  readonly status: number;
  /** The caller's headers, and `Vary`. */
  readonly headers: Headers;
  /** The format's media type. */
  readonly contentType: string;
  /** The whole text, or what is to be streamed, or nothing if the status allows no body. */
  readonly body: string | Safe | undefined;
}

const WITHOUT_BODY: ReadonlySet<number> = new Set([204, 205, 304]);

/**
 * Renders `node`, or for a stream waits until it has a start. Nothing is sent, so a failure leaves no trace.
 * `sentVary` gives the `Vary` that has left, or `undefined` while the headers can still change. Without it, they
 * count as gone once this returns.
 */
export async function prepareReply(
  node: unknown,
  options: ResponseOptions,
  defaultStatus: number,
  sentVary?: () => string | undefined,
): Promise<Reply> {
  const { signal } = options;
  const status = checkStatus(options.status ?? defaultStatus);
  const headers = headersFrom(options.headers);
  const nonce = nonceOf(options);
  signal?.throwIfAborted();

  const settled = isThenable(node) ? await unlessAborted(node, signal) : node;
  let isPrepared = false;
  const onVary = (names: string): void => {
    const known = headers.get("vary") ?? "";
    const sent = sentVary === undefined ? (isPrepared ? known : undefined) : sentVary();
    if (sent === undefined) headers.set("vary", mergeVary([known, names]));
    else if (mergeVary([sent, names]) !== mergeVary([sent])) throw lateVary(names);
  };
  const content = within({ onVary }, rootContent(settled));
  for (const names of await awaitStart(content, signal)) onVary(names);
  // Only the render knows the length.
  headers.delete("content-length");
  headers.delete("transfer-encoding");

  const head = { status, headers, contentType: contentTypeOf(settled) };
  if (WITHOUT_BODY.has(status)) return { ...head, body: undefined };
  isPrepared = Boolean(options.stream);
  if (options.stream) return { ...head, body: new Markup(content) };
  const text =
    typeof content === "string" ? content : await renderAsync(new Markup(content), { nonce, signal });
  return { ...head, body: text };
}

function lateVary(names: string): LintelError {
  const fix = `Call it before the page's first text, or pass { headers: { Vary: "${names}" } }, or do not stream.`;
  const message = `pageOrFragment() was reached after the headers had left without its Vary, so a cache could mix up page and fragment. ${fix}`;
  return new LintelError("late-vary", message);
}

/** The first thing to do with the arguments: if they are refused, nobody will read the node's promises. */
export function checkArguments(node: unknown, options: unknown): void {
  excuseAll(node);
  if (isRecord(options)) return;
  const message = `Options come in an object, such as { status: 404 }, not as ${describe(options)}.`;
  throw new LintelError("invalid-argument", message);
}

function checkStatus(status: unknown): number {
  if (typeof status === "number" && Number.isInteger(status) && status >= 200 && status <= 599) return status;
  const given = typeof status === "number" ? String(status) : describe(status);
  throw new LintelError("invalid-argument", `A status is a whole number from 200 to 599, not ${given}.`);
}

/**
 * Waits for the promises that stand before any text, such as an async page's, and gives the `Vary` notes.
 * It opens no generator: to answer HEAD, servers drop a body without closing it.
 */
async function awaitStart(root: Content, signal: AbortSignal | undefined): Promise<string[]> {
  const notes: string[] = [];
  const rest = [{ content: root, hasFallback: false }];
  let hasStarted = false;
  for (let next = rest.pop(); next !== undefined; next = rest.pop()) {
    const { content, hasFallback } = next;
    if (typeof content === "string") {
      hasStarted ||= content !== "";
    } else if (isParts(content)) {
      const note = varyOf(content);
      if (note !== undefined) notes.push(note);
      for (const part of content.toReversed()) rest.push({ content: part, hasFallback });
    } else if ("content" in content) {
      rest.push({ content: content.content, hasFallback: hasFallback || "recover" in content });
    } else if (content.kind === "promised" && !hasStarted) {
      // Inside a boundary, the render meets the failure again and shows the fallback.
      const promise = hasFallback ? content.promise.catch(() => "fallback") : content.promise;
      rest.push({ content: await unlessAborted(promise, signal), hasFallback });
    } else {
      hasStarted = true;
    }
  }
  return notes;
}

async function unlessAborted<Value>(
  promise: PromiseLike<Value>,
  signal: AbortSignal | undefined,
): Promise<Value> {
  if (signal === undefined) return promise;
  signal.throwIfAborted();
  let abort = (): void => {};
  const aborted = new Promise<void>((resolve) => (abort = resolve));
  signal.addEventListener("abort", abort);
  try {
    await Promise.race([promise, aborted]);
  } finally {
    signal.removeEventListener("abort", abort);
  }
  signal.throwIfAborted();
  return promise;
}
