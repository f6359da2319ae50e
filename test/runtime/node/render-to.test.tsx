import {
  chmodSync,
  createWriteStream,
  lstatSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  rmSync,
  statSync,
  symlinkSync,
  writeFileSync,
} from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { Writable } from "node:stream";
import { pathToFileURL } from "node:url";
import { text } from "lintel/formats";
import { renderTo, renderToFile } from "lintel/node";
import { beforeEach, describe, expect, test } from "vitest";
import { endless, gate, turns } from "../../support/async.js";

const boom = new Error("boom");
const stalled = () => new Writable({ write() {} });

describe("renderTo", () => {
  test("writes everything and ends the stream", async () => {
    const chunks = [];
    const slow = new Writable({
      highWaterMark: 1,
      write: (chunk, _, done) => (chunks.push(chunk), setImmediate(done)),
    });
    expect(
      await renderTo(
        <p>
          {"é".repeat(100_000)}
          {Promise.resolve("<")}
        </p>,
        slow,
      ),
    ).toBe("finished");
    expect(Buffer.concat(chunks).toString()).toBe(`<p>${"é".repeat(100_000)}&lt;</p>`);
    expect(slow.writableFinished).toBe(true);
  });

  test.each([false, true])(
    "waits for a full stream, and stops quietly when it closes (async: %s)",
    async (isAsync) => {
      const { state, rows } = endless(isAsync);
      const writable = stalled();
      const outcome = renderTo(rows, writable);
      await turns(10);
      expect(state.pulled).toBeLessThan(400);
      writable.destroy();
      expect(await outcome).toBe("closed");
      expect(state.closed).toBe(true);
    },
  );

  test("does not wait for a pending part once the stream has closed", async () => {
    const writable = stalled();
    const outcome = renderTo(gate().promise, writable);
    writable.destroy();
    expect(await outcome).toBe("closed");
    expect(await renderTo("a", writable)).toBe("closed");
  });

  test("a failing template destroys the stream and rejects", async () => {
    const writable = new Writable({ write: (_chunk, _encoding, done) => done() });
    await expect(renderTo(["a", Promise.reject(boom)], writable)).rejects.toBe(boom);
    expect([writable.destroyed, writable.writableEnded]).toEqual([true, false]);
  });

  test("a failing stream stops the template and rejects", async () => {
    const { state, rows } = endless();
    await expect(
      renderTo(rows, new Writable({ write: (_chunk, _encoding, done) => done(boom) })),
    ).rejects.toBe(boom);
    expect(state.closed).toBe(true);
  });

  test("abort is heard while the stream is full", async () => {
    const { state, rows } = endless();
    const writable = stalled();
    await expect(renderTo(rows, writable, { signal: AbortSignal.timeout(5) })).rejects.toMatchObject({
      name: "TimeoutError",
    });
    expect([state.closed, writable.destroyed]).toEqual([true, true]);
  });
});

describe("renderToFile", () => {
  let folder, file;
  beforeEach(() => {
    folder = mkdtempSync(join(tmpdir(), "lintel-file-"));
    file = join(folder, "out.txt");
    return () => rmSync(folder, { recursive: true });
  });

  test("writes a new file, in the node's own format", async () => {
    await renderToFile(text`${Promise.resolve("<é>")}`, pathToFileURL(file));
    expect(readFileSync(file, "utf8")).toBe("<é>");
  });

  test("renderTo writes to a file's stream too", async () => {
    expect(await renderTo(<p>a</p>, createWriteStream(file))).toBe("finished");
    expect(readFileSync(file, "utf8")).toBe("<p>a</p>");
    await expect(renderTo("a", new WritableStream())).rejects.toMatchObject({ code: "invalid-argument" });
  });

  test("a failed render leaves the old file and nothing else", async () => {
    writeFileSync(file, "old");
    await expect(renderToFile(["a".repeat(100_000), Promise.reject(boom)], file)).rejects.toBe(boom);
    expect(readFileSync(file, "utf8")).toBe("old");
    expect(readdirSync(folder)).toEqual(["out.txt"]);
  });

  test("keeps the old file's mode, and a link to it", async () => {
    writeFileSync(file, "old");
    chmodSync(file, 0o600);
    symlinkSync(file, join(folder, "link"));
    await renderToFile(<p />, join(folder, "link"));
    expect([readFileSync(file, "utf8"), statSync(file).mode & 0o777]).toEqual(["<p></p>", 0o600]);
    expect(lstatSync(join(folder, "link")).isSymbolicLink()).toBe(true);
  });

  test("names a missing folder, and refuses a folder", async () => {
    await expect(renderToFile("a", join(folder, "none", "a"))).rejects.toThrow("does not exist");
    await expect(renderToFile("a", folder)).rejects.toThrow("not a regular file");
  });
});
