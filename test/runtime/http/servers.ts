// Real servers on loopback, each wired up as docs/servers.md says.

import { once } from "node:events";
import { createServer, type IncomingHttpHeaders, type RequestListener } from "node:http";
import type { AddressInfo } from "node:net";
import { getRequestListener } from "@hono/node-server";
import express from "express";
import Fastify from "fastify";
import { Hono } from "hono";
import Koa from "koa";
import type { Child } from "lintel";
import { type ResponseOptions, toResponse } from "lintel/http";
import { send } from "lintel/node";
import { onTestFinished } from "vitest";

/** Is given the framework's own request object. */
export type Route = (
  request: { headers: IncomingHttpHeaders } | { raw: Request },
) => readonly [node: Child, options?: ResponseOptions];

export const ERROR_PAGE = "Sorry";

/** Serves until the running test ends, and gives the address. */
export async function listen(listener: RequestListener): Promise<string> {
  const server = createServer(listener).listen(0, "127.0.0.1");
  await once(server, "listening");
  onTestFinished(() => {
    server.closeAllConnections();
    server.close();
  });
  return `http://127.0.0.1:${(server.address() as AddressInfo).port}`;
}

type Adapter = (route: Route, errors: unknown[]) => RequestListener | Promise<RequestListener>;

const ADAPTERS = {
  "node:http": (route, errors) => async (req, res) => {
    try {
      await send(res, ...route(req));
    } catch (error) {
      errors.push(error);
      if (!res.headersSent) await send(res, ERROR_PAGE, { status: 500 });
    }
  },

  Express(route, errors) {
    const onError: express.ErrorRequestHandler = async (error, _req, res, _next) => {
      errors.push(error);
      if (!res.headersSent) await send(res, ERROR_PAGE, { status: 500 });
    };
    return express()
      .get("/", (req, res) => send(res, ...route(req)))
      .use(onError);
  },

  async Fastify(route, errors) {
    const app = Fastify();
    app.addHook("onSend", async (request, reply, payload) => {
      if (request.method !== "HEAD" || !(payload instanceof Response)) return payload;
      reply.code(payload.status);
      for (const [name, value] of payload.headers) reply.header(name, value);
      return payload.body ?? "";
    });
    app.get("/", (request) => toResponse(...route(request)));
    app.setErrorHandler((error) => {
      errors.push(error);
      return toResponse(ERROR_PAGE, { status: 500 });
    });
    await app.ready();
    return app.routing;
  },

  Hono(route, errors) {
    const app = new Hono();
    app.get("/", (c) => toResponse(...route(c.req)));
    app.onError((error) => {
      errors.push(error);
      return toResponse(ERROR_PAGE, { status: 500 });
    });
    // Its own `Response` class would otherwise replace the global one for the other servers too.
    return getRequestListener(app.fetch, { overrideGlobalObjects: false });
  },

  Koa(route, errors) {
    const app = new Koa();
    app.silent = true;
    app.use(async (ctx) => {
      try {
        ctx.body = await toResponse(...route(ctx));
      } catch (error) {
        errors.push(error);
        ctx.body = await toResponse(ERROR_PAGE, { status: 500 });
      }
    });
    return app.callback();
  },
} satisfies Record<string, Adapter>;

export const SERVERS = Object.keys(ADAPTERS) as (keyof typeof ADAPTERS)[];

/** Gives the address of `route`, and the errors that reach the application's handler. */
export async function serve(
  name: keyof typeof ADAPTERS,
  route: Route,
): Promise<{ url: string; errors: unknown[] }> {
  const errors: unknown[] = [];
  return { url: await listen(await ADAPTERS[name](route, errors)), errors };
}

/** A promise that the test settles. */
export function gate<Value = void>(): { promise: Promise<Value>; open: (value: Value) => void } {
  let open!: (value: Value) => void;
  return { promise: new Promise<Value>((resolve) => (open = resolve)), open };
}

/** Reads a body until it has given `text`. */
export async function readUntil(
  reader: ReadableStreamDefaultReader<Uint8Array>,
  text: string,
): Promise<string> {
  let seen = "";
  while (!seen.includes(text)) {
    const { done, value } = await reader.read();
    if (done) throw new Error(`The body ended without ${text}: ${seen}`);
    seen += Buffer.from(value).toString();
  }
  return seen;
}
