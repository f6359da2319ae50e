import type { Writable } from "node:stream";
import { finished } from "node:stream/promises";
import { LintelError } from "../core/error.js";
import { describe } from "../core/inspect.js";
import type { Child } from "../core/values.js";
import { Batches } from "../render/batches.js";
import type { AsyncRenderOptions } from "../render/root.js";

/** How a socket or a pipe says that the other side has left. */
const HANG_UPS: ReadonlySet<unknown> = new Set(["ERR_STREAM_PREMATURE_CLOSE", "ECONNRESET", "EPIPE"]);

/**
 * Streams `node` into `writable`, no faster than that takes it, and ends it.
 *
 * Gives `"finished"` when all is written, and `"closed"` if the other side left first, which stops the render.
 * Any failure destroys `writable`, so that a page cut short never looks complete, and rejects.
 */
export async function renderTo(
  node: Child,
  writable: Writable,
  options?: AsyncRenderOptions,
): Promise<"finished" | "closed"> {
  const batches = new Batches(node, options);
  if (typeof (writable as Partial<Writable> | undefined)?.on !== "function") {
    const fix = "For a web stream, write renderStream(node).pipeTo(stream).";
    const error = new LintelError(
      "invalid-argument",
      `renderTo() takes a Node stream, not ${describe(writable)}. ${fix}`,
    );
    await batches.stop(error);
    throw error;
  }
  return writeBatches(batches, writable, options?.signal);
}

/** `first` is a batch that the caller has already taken. */
export async function writeBatches(
  batches: Batches,
  writable: Writable,
  signal: AbortSignal | undefined,
  first?: string,
): Promise<"finished" | "closed"> {
  let isEnding = false;
  let gone: { readonly error: unknown } | undefined;
  let wake = (): void => {};
  const onEvent = (): void => wake();
  const leave = (error: unknown): Promise<void> => {
    gone = { error };
    wake();
    return batches.stop(error);
  };
  // This also listens for `error`, which would otherwise end the process.
  const watching = finished(writable, { readable: false }).then(
    () => (isEnding ? wake() : leave(new Error("The stream was ended before the page was written to it."))),
    leave,
  );
  const nextEvent = async (): Promise<void> => {
    if (gone === undefined && !signal?.aborted) await new Promise<void>((resolve) => (wake = resolve));
    signal?.throwIfAborted();
  };
  writable.on("drain", onEvent);
  signal?.addEventListener("abort", onEvent);

  try {
    for (let batch = first ?? (await batches.next()); batch !== undefined; batch = await batches.next()) {
      const hasRoom = writable.write(batch, "utf8");
      // Compression middleware holds text back until it is told to flush. A file's `flush` is a setting.
      const compressor = writable as { flush?: unknown };
      if (typeof compressor.flush === "function") (compressor as { flush(): void }).flush();
      if (!hasRoom) await nextEvent();
    }
    isEnding = true;
    // The standard streams cannot be ended, so they never finish.
    if (writable === process.stdout || writable === process.stderr) return "finished";
    writable.end();
    await nextEvent();
    await watching;
    if (gone !== undefined) throw gone.error;
    return "finished";
  } catch (error) {
    await batches.stop(error);
    if (error === gone?.error && HANG_UPS.has((error as { code?: unknown } | undefined)?.code))
      return "closed";
    writable.destroy(error instanceof Error ? error : undefined);
    throw error;
  } finally {
    writable.off("drain", onEvent);
    signal?.removeEventListener("abort", onEvent);
  }
}
