// The middleware that docs/i18n.md gives for each server: the locale must outlast the reading of a body.

import { once } from "node:events";
import { createServer, type RequestListener } from "node:http";
import type { AddressInfo } from "node:net";
import { text } from "node:stream/consumers";
import { getRequestListener } from "@hono/node-server";
import express from "express";
import Fastify from "fastify";
import { Hono } from "hono";
import Koa from "koa";
import { expect, onTestFinished, test } from "vitest";
import { load, type Untyped } from "./support.js";

const SERVERS: Record<string, (i18n: Untyped) => RequestListener | Promise<RequestListener>> = {
  Express: ({ run, t }) =>
    express()
      .use((req, _res, next) => run(req.headers["accept-language"], next))
      .post("/", express.json(), (_req, res) => void res.send(t("a"))),
  Hono({ run, t }) {
    const app = new Hono().use((c, next) => run(c.req.header("accept-language"), next));
    app.post("/", (c) => c.req.json().then(() => c.text(t("a"))));
    return getRequestListener(app.fetch, { overrideGlobalObjects: false });
  },
  Koa: ({ run, t }) =>
    new Koa()
      .use((ctx, next) => run(ctx.get("accept-language"), next))
      .use((ctx) => text(ctx.req).then(() => (ctx.body = t("a"))))
      .callback(),
  async Fastify({ run, t }) {
    const app = Fastify();
    app.addHook("preHandler", (req, _reply, done) => run(req.headers["accept-language"], done));
    await app.post("/", () => t("a")).ready();
    return app.routing;
  },
};

test.each(Object.entries(SERVERS))("%s answers each request in its own language", async (_, makeApp) => {
  const server = createServer(await makeApp(load({ "en-US": "a = one", es: "a = uno" })));
  onTestFinished(() => void server.close().closeAllConnections());
  await once(server.listen(0, "127.0.0.1"), "listening");

  const ask = async (language: string): Promise<string> => {
    const headers = { "accept-language": language, "content-type": "application/json" };
    const { port } = server.address() as AddressInfo;
    return (await fetch(`http://127.0.0.1:${port}/`, { method: "POST", headers, body: "{}" })).text();
  };
  expect(await Promise.all(["es-MX", "en", ";q=", "fr, es;q=0.1"].map(ask))).toEqual([
    "uno",
    "one",
    "one",
    "uno",
  ]);
});
