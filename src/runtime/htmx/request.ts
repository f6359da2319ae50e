// Reads what htmx asks for. Any client can send these headers, so they choose only among what a route offers.

import { LintelError } from "../core/error.js";
import { describe } from "../core/inspect.js";

interface HasHeaders {
  readonly headers: { get(name: string): string | null } | object;
}

/** A Fetch `Request`, the request of node:http, Express or Fastify, Koa's `ctx`, or Hono's `c.req`. */
export type AnyRequest = HasHeaders | { readonly raw: HasHeaders };

/** The headers that `wantsFragment` reads. */
export const VARY_FRAGMENT = "HX-Request, HX-Request-Type, HX-Boosted, HX-History-Restore-Request";

/**
 * Tells whether htmx asks for a part of a page. It does not for a boosted link or the back button.
 * `pageOrFragment` asks this itself, and sets `Vary`; use this to choose between a fragment and a redirect.
 */
export function wantsFragment(request: AnyRequest): boolean {
  const header = headerReader(request);
  if (header("hx-history-restore-request") === "true") return false;
  // Only htmx 4 says which it wants.
  const type = header("hx-request-type");
  if (type !== undefined) return type === "partial";
  return header("hx-request") === "true" && header("hx-boosted") !== "true";
}

/** The id of the element that htmx will swap, if it has one. */
export function targetOf(request: AnyRequest): string | undefined {
  const header = headerReader(request);
  const target = header("hx-target");
  if (target === undefined) return undefined;
  // htmx 4 sends `tag#id`, encoded. htmx 2 sends the id, and encodes it only if a header cannot hold it.
  if (header("hx-request-type") !== undefined) {
    const hash = target.indexOf("#");
    return hash < 0 ? undefined : decoded(target.slice(hash + 1));
  }
  return header("hx-target-uri-autoencoded") === "true" ? decoded(target) : target;
}

function decoded(text: string): string | undefined {
  try {
    return decodeURIComponent(text);
  } catch {
    return undefined;
  }
}

/** Gives a function from a header's name, in lower case, to its value. */
function headerReader(request: AnyRequest): (name: string) => string | undefined {
  const given = request as Partial<HasHeaders & { raw: HasHeaders }> | undefined;
  const headers: unknown = given?.headers ?? given?.raw?.headers;
  if (typeof headers !== "object" || headers === null) {
    const fix = "Pass the server's request: req, request, ctx, or c.req in Hono.";
    throw new LintelError(
      "invalid-argument",
      `Expected a request with headers, not ${describe(request)}. ${fix}`,
    );
  }
  if (typeof (headers as Partial<Headers>).get === "function") {
    return (name) => (headers as Headers).get(name) ?? undefined;
  }
  // Node puts names in lower case. Some serverless platforms leave them as they were sent.
  const entries = Object.entries(headers as Record<string, unknown>);
  return (name) => {
    const value = entries.find(([key]) => key.length === name.length && key.toLowerCase() === name)?.[1];
    const first: unknown = Array.isArray(value) ? value[0] : value;
    return typeof first === "string" ? first : undefined;
  };
}
