// Cloudflare Workers and Pages Functions. Bun and Deno also serve a default export's `fetch`.

import type { Call } from "../../interpreter/call.js";
import { findField } from "../../interpreter/members.js";
import type { Value } from "../../values/heap.js";
import type { Api, ExportedHandler, Modelled, Signature } from "../kit/api.js";
import { environment as env, gives, PARAMS } from "../kit/common.js";
import type { Library } from "../kit/library.js";
import { resultOf } from "../kit/results.js";
import { fetchHandler, fetchRequest } from "./fetch.js";

const pagesContext: Api = { members: { request: fetchRequest, params: { holds: PARAMS }, env } };

export const pagesFunction: Signature = { parameters: [pagesContext] };

const WORKER_HANDLERS: readonly ExportedHandler[] = [
  { platform: "the Fetch API", paths: ["default.fetch"], signature: { parameters: [fetchRequest, env] } },
  {
    platform: "Cloudflare Pages",
    paths: ["", "Get", "Head", "Options", "Post", "Put", "Patch", "Delete"].map(
      (method) => `onRequest${method}`,
    ),
    signature: pagesFunction,
    file: /^functions\//,
  },
];

export const workers: Library = {
  name: "Cloudflare Workers",
  packages: {
    "cloudflare:workers": {
      members: {
        env,
        "WorkerEntrypoint DurableObject": {
          ...gives({ members: { env } }),
          behaviour: handlerClass,
          calls: { fetch: fetchHandler },
        },
      },
    },
  },
  exportedHandlers: WORKER_HANDLERS,
};

/** The constructor of a base class whose subclasses answer requests. */
function handlerClass(call: Call, part: Modelled): Value {
  const prototype = call.self?.objects[0]?.prototype;
  for (const [name, signature] of Object.entries(part.api.calls ?? {})) {
    const closure = prototype && findField(prototype, name)?.objects[0]?.closure;
    if (closure) closure.signature ??= signature;
  }
  return resultOf(part.api.returns ?? "unknown", call, part, undefined);
}
