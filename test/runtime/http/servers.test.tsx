import { setImmediate as nextTurn } from "node:timers/promises";
import { block, layout } from "lintel";
import { createContext, nonce } from "lintel/context";
import { pageOrFragment } from "lintel/htmx";
import { describe, expect, onTestFinished, test, vi } from "vitest";
import { Output } from "../../../src/runtime/core/formatted.js";
import { ERROR_PAGE, gate, readUntil, serve, SERVERS } from "./servers.js";

const feed = new Output({ name: "xml", contentType: "application/xml", trust: Symbol() }, "<feed>é</feed>");

const Broken = async () => {
  await nextTurn();
  throw new Error("password=hunter2");
};

function silenceConsole() {
  const logged = vi.spyOn(console, "error").mockImplementation(() => {});
  onTestFinished(() => logged.mockRestore());
  return logged;
}

describe.each(SERVERS)("%s", (server) => {
  test("sends a page with its type and its length in bytes", async () => {
    const { url } = await serve(server, () => [<p>{"<é😀>"}</p>]);
    const response = await fetch(url);
    expect(response.status).toBe(200);
    expect(response.headers.get("content-type")).toBe("text/html; charset=utf-8");
    expect(response.headers.get("content-length")).toBe("21");
    expect(await response.text()).toBe("<p>&lt;é😀&gt;</p>");
  });

  test.each([false, true])("takes status, headers and a promised format (stream: %s)", async (stream) => {
    const options = { status: 201, headers: { "Cache-Control": "no-store" }, stream };
    const { url } = await serve(server, () => [nextTurn(feed), options]);
    const response = await fetch(url);
    expect(response.status).toBe(201);
    expect(response.headers.get("cache-control")).toBe("no-store");
    expect(response.headers.get("content-type")).toBe("application/xml; charset=utf-8");
    expect(await response.text()).toBe("<feed>é</feed>");
  });

  test.each(["GET", "HEAD"])("sends no body with 204 to %s", async (method) => {
    const { url, errors } = await serve(server, () => [<p>unsent</p>, { status: 204 }]);
    const response = await fetch(url, { method });
    expect([response.status, await response.text(), errors]).toEqual([204, "", []]);
  });

  test("a template that fails late becomes the error page, with nothing of its own", async () => {
    const options = { headers: { "Set-Cookie": "session=1", "Cache-Control": "max-age=600" } };
    const { url, errors } = await serve(server, () => [<main>private{<Broken />}</main>, options]);
    const response = await fetch(url);
    expect([response.status, await response.text()]).toEqual([500, ERROR_PAGE]);
    expect([response.headers.get("set-cookie"), response.headers.get("cache-control")]).toEqual([null, null]);
    expect(errors).toEqual([new Error("password=hunter2")]);
  });

  test("a streamed page that fails before its first text still becomes the error page", async () => {
    const { url } = await serve(server, () => [<Broken />, { stream: true }]);
    const response = await fetch(url);
    expect([response.status, await response.text()]).toEqual([500, ERROR_PAGE]);
  });

  test("streams the start of a page before its end exists", async () => {
    const slow = gate<string>();
    const { url } = await serve(server, () => [<main>start{slow.promise}</main>, { stream: true }]);
    const response = await fetch(url);
    expect(response.headers.get("content-length")).toBeNull();
    const reader = response.body!.getReader();
    expect(await readUntil(reader, "start")).toBe("<main>start");
    slow.open("<end>");
    expect(await readUntil(reader, "</main>")).toBe("&lt;end&gt;</main>");
    expect((await reader.read()).done).toBe(true);
  });

  test("a failure in mid-stream cuts the connection, so the page never looks complete", async () => {
    silenceConsole();
    const slow = gate();
    const page = () => <main>start{slow.promise.then(Broken)}</main>;
    const { url } = await serve(server, () => [page(), { stream: true }]);
    const reader = (await fetch(url)).body!.getReader();
    await readUntil(reader, "start");
    slow.open();
    await expect(reader.read()).rejects.toThrow("terminated");
  });

  test("a client that leaves mid-stream closes the generator, quietly", async () => {
    const logged = silenceConsole();
    const closed = gate();
    async function* rows() {
      try {
        for (;;) yield <li>{await nextTurn("row")}</li>;
      } finally {
        closed.open();
      }
    }
    const { url, errors } = await serve(server, () => [<ul>{rows()}</ul>, { stream: true }]);
    const client = new AbortController();
    await readUntil((await fetch(url, { signal: client.signal })).body!.getReader(), "row");
    client.abort();
    await closed.promise;
    await nextTurn();
    expect([errors, logged.mock.calls]).toEqual([[], []]);
  });

  test("HEAD has the status and headers of GET, and no body", async () => {
    const { url } = await serve(server, () => [<p>é</p>, { status: 404, headers: { "X-Shelf": "3" } }]);
    const response = await fetch(url, { method: "HEAD" });
    expect([response.status, await response.text()]).toEqual([404, ""]);
    expect(Object.fromEntries(response.headers)).toMatchObject({
      "content-type": "text/html; charset=utf-8",
      "content-length": "9",
      "x-shelf": "3",
    });
  });

  test("HEAD on a stream opens no generator", async () => {
    let opened = 0;
    function* endless() {
      for (opened++; ;) yield "row";
    }
    const { url } = await serve(server, () => [<ul>{endless()}</ul>, { stream: true }]);
    const response = await fetch(url, { method: "HEAD" });
    expect(response.headers.get("content-type")).toBe("text/html; charset=utf-8");
    expect([response.status, opened]).toEqual([200, 0]);
  });

  test("each of many streams keeps its own context and nonce", async () => {
    const visitor = createContext<string>("visitor");
    async function* late() {
      await nextTurn();
      yield <script data-for={visitor.get()} />;
    }
    let count = 0;
    const { url } = await serve(server, () => {
      const id = `v${count++}`;
      const page = nonce.run(id, () => visitor.run(id, () => <p>{late()}</p>));
      return [page, { stream: true, headers: { "X-Id": id } }];
    });
    for (const response of await Promise.all(Array.from({ length: 20 }, () => fetch(url)))) {
      const id = response.headers.get("x-id");
      expect(await response.text()).toBe(`<p><script data-for="${id}" nonce="${id}"></script></p>`);
    }
  });

  test("answers htmx from the framework's own request", async () => {
    const Page = layout({ rows: block(<li>row</li>) }, (_: object, blocks) => <ul>{blocks.rows()}</ul>);
    const { url } = await serve(server, (request) => [
      pageOrFragment(request, Page, {}, { fragment: "rows" }),
    ]);
    const page = await fetch(url);
    const fragment = await fetch(url, { headers: { "HX-Request": "true" } });
    expect([await page.text(), await fragment.text()]).toEqual(["<ul><li>row</li></ul>", "<li>row</li>"]);
    for (const { headers } of [page, fragment]) expect(headers.get("vary")).toContain("HX-Request,");
  });
});
