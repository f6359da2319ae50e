import { randomBytes } from "node:crypto";
import { type JWTPayload, SignJWT, UnsecuredJWT } from "jose";
import { expect, test } from "vitest";
import { AUDIENCE, createApp, ISSUER } from "../../examples/auth/app.js";
import { listen } from "../runtime/http/servers.js";

const apiKey = randomBytes(16).toString("hex");
const jwtKey = randomBytes(32);
const CLAIMS = {
  iss: ISSUER,
  aud: AUDIENCE,
  exp: Date.now() / 1000 + 3600,
  name: "<%= 6*7 %>",
  role: "admin",
};

async function get(path: string, headers: Record<string, string>): Promise<[number, string]> {
  const response = await fetch((await listen(createApp({ apiKey, jwtKey }))) + path, { headers });
  expect(response.headers.get("cache-control")).toBe("no-store");
  return [response.status, await response.text()];
}

const sign = (claims: JWTPayload, key = jwtKey): Promise<string> =>
  new SignJWT({ ...CLAIMS, ...claims }).setProtectedHeader({ alg: "HS256" }).sign(key);

test.each([
  ["the key", apiKey, 200, "Your key is valid."],
  ["a longer key", apiKey + "0", 403, "Send a valid key"],
  ["no key", "", 403, "Send a valid key"],
])("the status page answers %s, and never shows it", async (_, key, status, text) => {
  const [sent, page] = await get("/status", { "X-API-Key": key });
  expect([sent, page]).toEqual([status, expect.stringContaining(text)]);
  expect(page).not.toContain(apiKey);
});

test.each([
  ["card", '<p class="card">&lt;%= 6*7 %&gt;</p>'],
  ["full", "<h1>&lt;%= 6*7 %&gt;</h1>"],
  ["constructor", "<h1>&lt;%= 6*7 %&gt;</h1>"],
  ["../admin", "<h1>&lt;%= 6*7 %&gt;</h1>"],
])("the view %s shows the named claims, as text", async (view, markup) => {
  const [status, page] = await get("/profile", { Authorization: `Bearer ${await sign({})}`, "X-View": view });
  expect([status, page]).toEqual([200, expect.stringContaining(markup)]);
  expect(page).not.toContain("admin");
});

test.each<[string, () => string | Promise<string>]>([
  ["that is missing", () => ""],
  ["that is none", () => "a.b.c"],
  ["without a signature", () => new UnsecuredJWT(CLAIMS).encode()],
  ["signed with another key", () => sign({}, randomBytes(32))],
  ["that has expired", () => sign({ exp: 1 })],
  ["that never expires", () => sign({ exp: undefined })],
  ["for another audience", () => sign({ aud: "billing" })],
  ["whose name is an object", () => sign({ name: { first: "Ada" } })],
])("refuses a token %s", async (_, token) => {
  const answer = await get("/profile", { Authorization: `Bearer ${await token()}` });
  expect(answer).toEqual([401, expect.stringContaining("Send a valid token")]);
});
