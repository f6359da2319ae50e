import { randomUUID } from "node:crypto";
import { open, realpath, rename, rm, stat } from "node:fs/promises";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";
import { LintelError, quote } from "../core/error.js";
import type { Child } from "../core/values.js";
import { Batches } from "../render/batches.js";
import type { AsyncRenderOptions } from "../render/root.js";

/**
 * Streams `node` into a file. The text goes to a temporary file beside it, which takes its place only when
 * it is complete, so a failed render leaves the old file as it was. The folder must exist.
 */
export async function renderToFile(
  node: Child,
  path: string | URL,
  options?: AsyncRenderOptions,
): Promise<void> {
  const batches = new Batches(node, options);
  try {
    await replaceFile(path instanceof URL ? fileURLToPath(path) : path, batches);
  } catch (error) {
    await batches.stop(error);
    throw error;
  }
}

async function replaceFile(path: string, batches: Batches): Promise<void> {
  // Renaming onto a symbolic link would replace the link, not the file that it names.
  const target = await realpath(path).catch(() => path);
  const old = await stat(target).catch(() => undefined);
  if (old !== undefined && !old.isFile()) {
    const message = `${quote(path)} is not a regular file. Name a file, or use renderTo() with a stream.`;
    throw new LintelError("invalid-argument", message);
  }

  const temporary = join(dirname(target), `.lintel-${randomUUID()}.tmp`);
  const file = await open(temporary, "wx", old?.mode).catch((cause: unknown) => {
    if ((cause as NodeJS.ErrnoException).code !== "ENOENT") throw cause;
    throw new LintelError(
      "invalid-argument",
      `The folder of ${quote(path)} does not exist. Create it first.`,
      { cause },
    );
  });
  try {
    try {
      // The umask has narrowed the mode that `open` was given.
      if (old !== undefined) await file.chmod(old.mode);
      for (let batch = await batches.next(); batch !== undefined; batch = await batches.next()) {
        await file.appendFile(batch);
      }
      await file.sync();
    } finally {
      await file.close();
    }
    await rename(temporary, target);
  } catch (error) {
    await rm(temporary, { force: true });
    throw error;
  }
}
