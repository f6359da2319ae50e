// What `send` does beyond the behaviour that test/http/servers.test.tsx asks of every server.

import { getEventListeners, once } from "node:events";
import type { ServerResponse } from "node:http";
import http2 from "node:http2";
import type { AddressInfo } from "node:net";
import { text as readText } from "node:stream/consumers";
import { setImmediate as nextTurn } from "node:timers/promises";
import express from "express";
import { send } from "lintel/node";
import { describe, expect, onTestFinished, test } from "vitest";
import { Output } from "../../../src/runtime/core/formatted.js";
import { gate, listen, readUntil } from "../http/servers.js";

/** Makes one request, and hands its `res` to the test. */
async function exchange(): Promise<{ res: ServerResponse; response: Promise<Response>; leave: () => void }> {
  const arrived = gate<ServerResponse>();
  const client = new AbortController();
  const response = fetch(await listen((_, res) => arrived.open(res)), { signal: client.signal });
  response.catch(() => {});
  return { res: await arrived.promise, response, leave: () => client.abort() };
}

function endless(): { rows: AsyncIterable<string>; opened: Promise<void>; closed: Promise<void> } {
  const [opened, closed] = [gate(), gate()];
  async function* rows() {
    try {
      for (opened.open(); ;) yield await nextTurn("row");
    } finally {
      closed.open();
    }
  }
  return { rows: rows(), opened: opened.promise, closed: closed.promise };
}

test("keeps Express's status and type, and adds to its cookies and Vary", async () => {
  const app = express().get("/", (_, res) => {
    res.status(418).type("svg").cookie("a", "1").vary("Cookie").set("X-A", "old");
    return send(res, <svg />, {
      headers: { "Set-Cookie": ["b=2", "c=3"], Vary: "cookie, Accept", "X-A": "new" },
    });
  });
  const { status, headers } = await fetch(await listen(app));
  expect([status, headers.get("content-type")]).toEqual([418, "image/svg+xml; charset=utf-8"]);
  expect(headers.getSetCookie()).toEqual(["a=1; Path=/", "b=2", "c=3"]);
  expect([headers.get("vary"), headers.get("x-a")]).toEqual(["Cookie, Accept", "new"]);
});

test("never labels unescaped text as HTML because middleware did", async () => {
  const { res, response } = await exchange();
  res.setHeader("Content-Type", "text/html");
  await send(res, new Output({ name: "text", contentType: "text/plain", trust: Symbol() }, "<script>"));
  expect((await response).headers.get("content-type")).toBe("text/plain; charset=utf-8");
});

test("a stream drops a length that was set for something else", async () => {
  const { res, response } = await exchange();
  res.setHeader("Content-Length", 2);
  await send(res, <p>{nextTurn("late")}</p>, { stream: true });
  expect(await (await response).text()).toBe("<p>late</p>");
});

test("an empty stream ends", async () => {
  const { res, response } = await exchange();
  await send(res, nextTurn(null), { stream: true });
  expect(await (await response).text()).toBe("");
});

test("a failure in a stream's first batch leaves the response untouched", async () => {
  function* rows() {
    yield "row";
    throw new Error("no second row");
  }
  const { res } = await exchange();
  const options = { stream: true, status: 201, headers: { "X-A": "1" } };
  await expect(send(res, <ul>{rows()}</ul>, options)).rejects.toThrow("no second row");
  expect([res.headersSent, res.statusCode, res.getHeaderNames()]).toEqual([false, 200, []]);
});

describe("a client that leaves", () => {
  test("stops a page that is being buffered", async () => {
    const { res, leave } = await exchange();
    const { rows, opened, closed } = endless();
    const sending = send(res, <ul>{rows}</ul>);
    await opened;
    leave();
    await expect(Promise.all([sending, closed])).resolves.toEqual([undefined, undefined]);
  });

  test.each([false, true])("ends the wait for a promised page (stream: %s)", async (stream) => {
    const { res, leave } = await exchange();
    const sending = send(res, new Promise<never>(() => {}), { stream });
    leave();
    await expect(sending).resolves.toBeUndefined();
  });

  test("before the call costs no render", async () => {
    const { res, leave } = await exchange();
    leave();
    await once(res, "close");
    await expect(send(res, <ul>{endless().rows}</ul>)).resolves.toBeUndefined();
    expect(res.headersSent).toBe(false);
  });
});

test("a signal rejects with its reason, and an error page can follow", async () => {
  const { res, response } = await exchange();
  const stop = new AbortController();
  const sending = send(res, <p>{new Promise<never>(() => {})}</p>, { signal: stop.signal });
  stop.abort(new Error("too slow"));
  await expect(sending).rejects.toThrow("too slow");
  expect(getEventListeners(stop.signal, "abort")).toEqual([]);
  await send(res, "Try later", { status: 503 });
  expect((await response).status).toBe(503);
});

test("a signal cuts a stream that has begun", async () => {
  const { res, response } = await exchange();
  const stop = new AbortController();
  const sending = send(res, <p>{new Promise<never>(() => {})}</p>, { signal: stop.signal, stream: true });
  const reader = (await response).body!.getReader();
  await readUntil(reader, "<p>");
  stop.abort(new Error("too slow"));
  await expect(sending).rejects.toThrow("too slow");
  await expect(reader.read()).rejects.toThrow("terminated");
});

test("a client that does not read holds the generator back", async () => {
  const { res, response, leave } = await exchange();
  let made = 0;
  function* rows() {
    for (; made < 1_000_000; made++) yield "x".repeat(1000);
  }
  const sending = send(res, rows(), { stream: true });
  await response;
  while (!res.writableNeedDrain && !res.writableEnded) await nextTurn();
  expect(res.writableNeedDrain).toBe(true);
  leave();
  await sending;
  expect(made).toBeLessThan(100_000);
});

test("says so when the response has begun, or is none", async () => {
  const { res } = await exchange();
  res.writeHead(200);
  await expect(send(res, "page")).rejects.toThrow("This response has already begun.");
  await expect(send((<p />) as never, "page")).rejects.toThrow(
    "send() takes Node's response first, not markup",
  );
});

describe("node:http2", () => {
  async function request(method: string) {
    const server = http2.createServer().listen(0, "127.0.0.1");
    await once(server, "listening");
    const session = http2.connect(`http://127.0.0.1:${(server.address() as AddressInfo).port}`);
    onTestFinished(() => {
      session.destroy();
      server.close();
    });
    const client = session.request({ ":method": method }).end();
    const [, res] = (await once(server, "request")) as [unknown, http2.Http2ServerResponse];
    return { res, client };
  }

  test.each([
    ["GET", false, "<p>é</p>"],
    ["GET", true, "<p>é</p>"],
    ["HEAD", false, ""],
    ["HEAD", true, ""],
  ])("answers %s (stream: %s)", async (method, stream, body) => {
    const { res, client } = await request(method);
    const head = once(client, "response");
    await send(res, <p>{nextTurn("é")}</p>, { stream, status: 202 });
    expect((await head)[0]).toMatchObject({ ":status": 202, "content-type": "text/html; charset=utf-8" });
    expect(await readText(client)).toBe(body);
  });

  test("a client that leaves mid-stream is no error", async () => {
    const { res, client } = await request("GET");
    const { rows, closed } = endless();
    const sending = send(res, <ul>{rows}</ul>, { stream: true });
    await once(client, "data");
    client.close(http2.constants.NGHTTP2_CANCEL);
    await expect(Promise.all([sending, closed])).resolves.toEqual([undefined, undefined]);
  });
});
