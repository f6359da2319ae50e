import { getEventListeners } from "node:events";
import { boundary, js } from "lintel";
import { nonce } from "lintel/context";
import { type ResponseOptions, toResponse } from "lintel/http";
import { expect, test } from "vitest";

const never = new Promise<never>(() => {});

test("a plain string is text, not markup", async () => {
  expect(await (await toResponse("<script>")).text()).toBe("&lt;script&gt;");
});

test("nothing makes an empty page", async () => {
  const response = await toResponse(null);
  expect([response.headers.get("content-length"), await response.text()]).toEqual(["0", ""]);
});

test.each<[string, ResponseOptions["headers"]]>([
  ["an object", { "Set-Cookie": ["a=1", "b=2"], "Retry-After": 5, "X-Absent": undefined }],
  [
    "pairs",
    [
      ["set-cookie", "a=1"],
      ["set-cookie", "b=2"],
      ["retry-after", "5"],
    ],
  ],
  [
    "a Headers",
    new Headers([
      ["set-cookie", "a=1"],
      ["set-cookie", "b=2"],
      ["retry-after", "5"],
    ]),
  ],
])("takes headers as %s", async (_, given) => {
  const { headers } = await toResponse("", { headers: given });
  expect(headers.getSetCookie()).toEqual(["a=1", "b=2"]);
  expect([headers.get("retry-after"), headers.has("x-absent")]).toEqual(["5", false]);
});

test("leaves the caller's headers as they were", async () => {
  const headers = new Headers({ "x-a": "1" });
  await toResponse("page", { headers });
  expect([...headers]).toEqual([["x-a", "1"]]);
});

test.each([
  ["image/svg+xml", "image/svg+xml; charset=utf-8"],
  ["text/html;charset=UTF-8", "text/html; charset=utf-8"],
  ['text/csv; charset="latin1"; header=present', "text/csv; header=present; charset=utf-8"],
  ["text/plain;", "text/plain; charset=utf-8"],
])("the content type %s is sent as %s", async (given, sent) => {
  const { headers } = await toResponse("é", { headers: { "Content-Type": given } });
  expect(headers.get("content-type")).toBe(sent);
});

test("a length given by the caller is never believed", async () => {
  const headers = { "Content-Length": 1 };
  expect((await toResponse("abc", { headers })).headers.get("content-length")).toBe("3");
  expect((await toResponse("abc", { headers, stream: true })).headers.get("content-length")).toBeNull();
});

test.each([204, 205, 304])("status %i has no body and no type", async (status) => {
  const response = await toResponse(<p>page</p>, { status, headers: { ETag: '"1"' } });
  expect([response.body, [...response.headers]]).toEqual([null, [["etag", '"1"']]]);
});

test.each<[unknown, string]>([
  [404, "Options come in an object, such as { status: 404 }, not as a number."],
  [{ status: 99 }, "A status is a whole number from 200 to 599, not 99."],
  [{ status: "404" }, "A status is a whole number from 200 to 599, not a string."],
  [{ headers: "a: b" }, "Headers come in an object"],
  [{ headers: { "a b": "c" } }, '"a b" is not a header name.'],
  [{ headers: { Location: "/\r\nSet-Cookie: a=1" } }, 'The header "Location" holds a line break'],
  [{ headers: { "X-Title": "本" } }, "Encode it, with encodeURIComponent()."],
  [{ headers: { "X-A": null } }, 'The header "X-A" is null. Pass a string.'],
  [{ nonce: "", stream: true }, "A nonce is a string"],
])("refuses the options %j", async (options, message) => {
  // The node's own failure must not surface as an unhandled rejection.
  const failing = Promise.reject(new Error("unread"));
  await expect(toResponse(failing, options as ResponseOptions)).rejects.toMatchObject({
    code: "invalid-argument",
    message: expect.stringContaining(message),
  });
});

test.each([false, true])("a value that cannot be rendered rejects (stream: %s)", async (stream) => {
  await expect(toResponse({} as never, { stream })).rejects.toMatchObject({ code: "invalid-child" });
});

test.each([false, true])("a boundary at the very start shows its fallback (stream: %s)", async (stream) => {
  const page = boundary(() => Promise.reject(new Error("down")), <p>Later</p>);
  expect(await (await toResponse(page, { stream })).text()).toBe("<p>Later</p>");
});

test.each([false, true])("takes the nonce from the option or the context (stream: %s)", async (stream) => {
  const page = Promise.resolve(<script>{js`go()`}</script>);
  const responses = [
    toResponse(page, { stream, nonce: "n" }),
    nonce.run("n", () => toResponse(page, { stream })),
  ];
  for (const response of responses)
    expect(await (await response).text()).toBe('<script nonce="n">go()</script>');
});

test.each([
  ["a promised page", never],
  ["an async page", <>{never}</>],
  ["a later part", <p>{never}</p>],
])("a signal ends the wait for %s", async (_, page) => {
  const stop = new AbortController();
  const response = toResponse(page, { signal: stop.signal });
  setImmediate(() => stop.abort(new Error("too slow")));
  await expect(response).rejects.toThrow("too slow");
});

test("leaves no listener on a signal that outlives it", async () => {
  const { signal } = new AbortController();
  await toResponse(Promise.resolve(<p>{Promise.resolve("a")}</p>), { signal });
  expect(getEventListeners(signal, "abort")).toEqual([]);
});
