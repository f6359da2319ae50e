import { once } from "node:events";
import { get } from "node:http";
import { connect, createServer } from "node:http2";
import { pageOrFragment } from "lintel/htmx";
import { toResponse } from "lintel/http";
import { send } from "lintel/node";
import { describe, expect, onTestFinished, test } from "vitest";
import { listen, serve, SERVERS } from "./servers.js";

const VARY = "HX-Request, HX-Request-Type, HX-Boosted, HX-History-Restore-Request";

const chosen = () => pageOrFragment({ headers: {} }, () => "page", {}, { fragment: () => "part" });
const Later = async () => (await new Promise((resolve) => setTimeout(resolve, 5)), chosen());

const LATE = {
  "a generator": function* () {
    yield chosen();
  },
  "an async generator": async function* () {
    yield "a";
    yield await Later();
  },
  "a later async component": () => (
    <main>
      a<Later />
    </main>
  ),
};

describe.each(Object.entries(LATE))("pageOrFragment in %s", (_, make) => {
  test("keeps its Vary when the page is buffered", async () => {
    expect((await toResponse(make(), { headers: { Vary: "Cookie" } })).headers.get("vary")).toBe(
      `Cookie, ${VARY}`,
    );
    const url = await listen((_, res) => void send(res, make()));
    expect((await fetch(url)).headers.get("vary")).toBe(VARY);
  });

  test("is an error once a stream's headers have left without it", async () => {
    await expect((await toResponse(make(), { stream: true })).text()).rejects.toMatchObject({
      code: "late-vary",
    });
    const response = await toResponse(make(), { stream: true, headers: { Vary: VARY.toLowerCase() } });
    expect(await response.text()).toContain("page");
  });
});

test("send keeps a Vary from a stream's first batch, and refuses a later one", async () => {
  const early = await listen((_, res) => void send(res, LATE["a generator"](), { stream: true }));
  expect((await fetch(early)).headers.get("vary")).toBe(VARY);

  const errors = [];
  const late = await listen((req, res) => {
    if (req.url === "/set") res.setHeader("Vary", "*");
    send(res, LATE["a later async component"](), { stream: true }).catch(({ code }) => errors.push(code));
  });
  expect(await (await fetch(`${late}/set`)).text()).toBe("<main>apage</main>");
  await expect(fetch(late).then((response) => response.text())).rejects.toThrow();
  await expect.poll(() => errors).toEqual(["late-vary"]);
});

describe("é in a header is the one byte E9", () => {
  const headers = { "x-title": "é", "content-disposition": 'inline; filename="é"', "set-cookie": ["a=é"] };

  // Node's clients read each byte of a header as one character.
  test.each(SERVERS)("in %s", async (server) => {
    for (const options of [{}, { stream: true }, { status: 304 }]) {
      const { url } = await serve(server, () => [<p>é</p>, { ...options, headers }]);
      for (const method of ["GET", "HEAD"]) {
        const [response] = await once(get(url, { method }), "response");
        expect(response.resume().headers, `${method} ${JSON.stringify(options)}`).toMatchObject(headers);
      }
    }
  });

  test("in node:http2", async () => {
    const server = createServer(
      (req, res) => void send(res, "é", { headers, stream: req.url === "/stream" }),
    );
    await once(server.listen(0, "127.0.0.1"), "listening");
    const client = connect(`http://127.0.0.1:${server.address().port}`);
    onTestFinished(() => void (client.destroy(), server.close()));
    for (const path of ["/", "/stream"]) {
      const [received] = await once(client.request({ ":path": path }).resume(), "response");
      expect(received).toMatchObject(headers);
    }
  });
});
