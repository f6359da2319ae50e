import type { Child } from "../core/values.js";
import { renderStream } from "../render/render.js";
import { withUtf8 } from "./headers.js";
import { checkArguments, prepareReply, type ResponseOptions } from "./reply.js";

/**
 * Makes a Fetch `Response` of `node`, with the content type of its format. A plain string is escaped.
 *
 * The whole page is rendered first, so if a template fails, the promise rejects and the server's error
 * handler can still answer. With `stream: true` that holds only until the page has its first text.
 *
 * @example
 * app.get("/", () => toResponse(<Home />));
 * app.notFound(() => toResponse(<Missing />, { status: 404 }));
 */
export async function toResponse(node: Child, options: ResponseOptions = {}): Promise<Response> {
  checkArguments(node, options);
  const { status, headers, contentType, body } = await prepareReply(node, options, 200);
  if (body === undefined) return new Response(null, { status, headers });

  headers.set("content-type", withUtf8(headers.get("content-type") ?? contentType));
  if (typeof body !== "string") return new Response(renderStream(body, options), { status, headers });

  const bytes = new TextEncoder().encode(body);
  // A server that drops the body to answer HEAD could not work this out.
  headers.set("content-length", String(bytes.byteLength));
  return new Response(bytes, { status, headers });
}
