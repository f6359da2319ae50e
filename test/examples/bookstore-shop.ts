import { getRequestListener } from "@hono/node-server";
import { onTestFinished } from "vitest";
import { createApp } from "../../examples/bookstore/app.js";
import { Store } from "../../examples/bookstore/store.js";
import { listen } from "../runtime/http/servers.js";

/** A new shop with its first 36 books, open until the running test ends. */
export async function openShop(): Promise<{ url: string; store: Store }> {
  const store = new Store(":memory:");
  onTestFinished(() => store.close());
  return { url: await listen(getRequestListener(createApp(store).fetch)), store };
}
