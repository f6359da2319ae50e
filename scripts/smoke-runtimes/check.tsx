// What has to work on Bun and Deno, through each one's own HTTP server. ../smoke-runtimes.ts runs it.

import assert from "node:assert/strict";
import { block, each, html, js, layout, LintelError, render, renderAsync } from "lintel";
import { createContext, nonce } from "lintel/context";
import { truncate } from "lintel/filters";
import { xml } from "lintel/formats";
import { pageOrFragment } from "lintel/htmx";
import { toResponse } from "lintel/http";
import { p } from "lintel/tags";

type Handler = (request: Request) => Promise<Response>;
type Address = { hostname: string; port: number };

declare const Bun: { serve(options: Address & { fetch: Handler }): Address } | undefined;
declare const Deno: { serve(options: Address & { onListen(): void }, handler: Handler): { addr: Address } };
declare const navigator: { userAgent: string };

function serve(handler: Handler): string {
  const address = { hostname: "127.0.0.1", port: 0 };
  const { port } =
    typeof Bun === "undefined"
      ? Deno.serve({ ...address, onListen() {} }, handler).addr
      : Bun.serve({ ...address, fetch: handler });
  return `http://127.0.0.1:${port}`;
}

const later = <Value,>(value: Value): Promise<Value> =>
  new Promise((resolve) => setTimeout(resolve, 5, value));

const CHECKS: Record<string, () => void | Promise<void>> = {
  escaping() {
    assert.equal(
      render([
        <a href={decodeURIComponent("javascript%3Ago()")}>{"<"}</a>,
        html`<b title="${'"'}"></b>`,
        p({}, "&"),
      ]),
      '<a href="about:invalid#lintel-blocked-url">&lt;</a><b title="&quot;"></b><p>&amp;</p>',
    );
    assert.throws(() => <p {...(JSON.parse('{ "onclick": "go()" }') as object)} />, LintelError);
    assert.equal(truncate("👩‍🔧👩‍🔧", 1), "👩‍🔧...");
  },

  async "context and nonce"() {
    const visitor = createContext<number>("visitor");
    const Late = async () => [await later(""), <script>{js`go(${visitor.get()})`}</script>];
    const pages = [1, 2].map((id) => nonce.run(`n${id}`, () => visitor.run(id, () => renderAsync(<Late />))));
    assert.deepEqual(await Promise.all(pages), [
      '<script nonce="n1">go(1)</script>',
      '<script nonce="n2">go(2)</script>',
    ]);
  },

  async "GET and HEAD"() {
    const url = serve(() => toResponse(later(xml`<a>${"é&"}</a>`), { status: 201 }));
    for (const method of ["GET", "HEAD"]) {
      const response = await fetch(url, { method });
      assert.equal(response.status, 201);
      assert.match(response.headers.get("content-type") ?? "", /xml; charset=utf-8$/);
      assert.equal(response.headers.get("content-length"), "14");
      assert.equal(await response.text(), method === "GET" ? "<a>é&amp;</a>" : "");
    }
  },

  async htmx() {
    const Page = layout({ rows: block(each([1, 2], (n) => <li>{n}</li>)) }, (_: object, blocks) => (
      <ul>{blocks.rows()}</ul>
    ));
    const url = serve((request) => toResponse(pageOrFragment(request, Page, {}, { fragment: "rows" })));
    const response = await fetch(url, { headers: { "HX-Request": "true" } });
    assert.match(response.headers.get("vary") ?? "", /HX-Request/);
    assert.equal(await response.text(), "<li>1</li><li>2</li>");
  },

  async "a client that leaves mid-stream"() {
    let onClose = (): void => {};
    const closed = new Promise<void>((resolve) => (onClose = resolve));
    async function* rows(): AsyncGenerator<string> {
      try {
        for (;;) yield await later("row");
      } finally {
        onClose();
      }
    }
    const client = new AbortController();
    const url = serve(() => toResponse(<ul>{rows()}</ul>, { stream: true }));
    const { body } = await fetch(url, { signal: client.signal });
    assert.match(new TextDecoder().decode((await body?.getReader().read())?.value), /^<ul>/);
    client.abort();
    await closed;
  },
};

for (const [name, check] of Object.entries(CHECKS)) {
  const timer = setTimeout(() => assert.fail(`"${name}" never finished.`), 30_000);
  await check();
  clearTimeout(timer);
  console.log(`${navigator.userAgent}: ${name} ok`);
}
// The servers are still listening.
process.exit();
