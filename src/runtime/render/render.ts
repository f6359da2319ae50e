import { NOWHERE } from "../core/error.js";
import { CONTENT, Markup } from "../core/markup.js";
import { drain } from "../core/reader.js";
import type { Child } from "../core/values.js";
import { Batches } from "./batches.js";
import type { ByteStream } from "./platform.js";
import { type AsyncRenderOptions, nonceOf, type RenderOptions, rootContent } from "./root.js";

/**
 * Gives the finished markup of `node`. A plain string is escaped, like any child.
 * It reads generators to their end, and throws if there is a promise or an async iterable.
 */
export function render(node: Child, options?: RenderOptions): string {
  const finished = node instanceof Markup && options === undefined ? node[CONTENT] : undefined;
  return typeof finished === "string" ? finished : drain(rootContent(node), NOWHERE, nonceOf(options));
}

/** Waits for every part of `node`, and gives the finished markup. */
export async function renderAsync(node: Child, options?: AsyncRenderOptions): Promise<string> {
  const batches = new Batches(node, options);
  let text = "";
  for (let batch = await batches.next(); batch !== undefined; batch = await batches.next()) text += batch;
  return text;
}

/**
 * Gives `node` as a `ReadableStream` of UTF-8.
 * What stands before a pending part is sent at once, and generators are pulled only
 * as fast as the stream is read. Cancelling it closes them; a failure errors it.
 */
export function renderStream(node: Child, options?: AsyncRenderOptions): ByteStream {
  const batches = new Batches(node, options);
  const encoder = new TextEncoder();
  let isCancelled = false;
  return new ReadableStream<Uint8Array>(
    {
      async pull(controller) {
        const batch = await batches.next();
        if (isCancelled) return;
        if (batch === undefined) controller.close();
        else controller.enqueue(encoder.encode(batch));
      },
      cancel(reason) {
        isCancelled = true;
        return batches.stop(reason);
      },
    },
    // Nothing is made ahead of the reader, so a stream that is dropped unread has opened nothing.
    { highWaterMark: 0 },
  );
}
