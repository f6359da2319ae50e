// Cloudflare Workers and Pages Functions. Bun and Deno also serve a default export's `fetch`.

import type { Api, ExportedHandler, Library, Signature } from "./api.js";
import { environment as env, gives, PARAMS } from "./common.js";
import { fetchHandler, fetchRequest } from "./fetch.js";

const pagesContext: Api = { members: { request: fetchRequest, params: { holds: PARAMS }, env } };

export const pagesFunction: Signature = { parameters: [pagesContext] };

export const WORKER_HANDLERS: readonly ExportedHandler[] = [
  { paths: ["default.fetch"], signature: { parameters: [fetchRequest, env] } },
  {
    paths: ["", "Get", "Head", "Options", "Post", "Put", "Patch", "Delete"].map(
      (method) => `onRequest${method}`,
    ),
    signature: pagesFunction,
    file: /^functions\//,
  },
];

export const workers: Library = {
  "cloudflare:workers": {
    members: {
      env,
      "WorkerEntrypoint DurableObject": {
        ...gives({ members: { env } }),
        behaviour: "handlerClass",
        calls: { fetch: fetchHandler },
      },
    },
  },
};
