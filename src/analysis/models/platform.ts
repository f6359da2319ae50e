// Globals, and Node's own modules.

import * as Kind from "../values/kinds.js";
import type { Api, Library } from "./api.js";
import {
  chains,
  decodes,
  encodesUrl,
  ENVIRONMENT,
  gives,
  givesHarmless,
  harmless,
  keepsArgument,
  packages,
  parses,
  passesAllOn,
  passesOn,
  unlessOff,
} from "./common.js";
import { BUN, DENO, fetchEvent, fetchRequest, HEADERS_CLASS, RESPONSE_CLASS } from "./fetch.js";
import { nodeStreams, WEB_STREAMS } from "./streams.js";
import { pagesFunction } from "./workers.js";

const env: Api = { holds: ENVIRONMENT };
const process: Api = {
  members: {
    env,
    "cwd uptime": givesHarmless,
    "pid version platform": harmless,
    exit: { behaviour: "throw" },
  },
};

const hash: Api = { members: { update: chains, digest: givesHarmless } };
const crypto: Api = {
  members: {
    "createHash createHmac": gives(hash),
    "randomUUID randomBytes randomInt hash timingSafeEqual": givesHarmless,
  },
};

const fetchListener: Api = { callsBack: { event: "fetch", args: [{ object: fetchEvent }] } };

const formatter = gives({ otherMembers: givesHarmless });

export const GLOBALS: Api = {
  members: {
    "encodeURIComponent escape": encodesUrl,
    // It leaves `'`, `=` and `/`, which are enough to add a handler after an attribute in single quotes.
    encodeURI: { returns: { from: [0], clears: Kind.MARKUP | Kind.QUOTE | Kind.SOURCE } },
    "decodeURIComponent decodeURI unescape atob": decodes,
    btoa: { returns: { from: [0], clears: Kind.TEXT & ~Kind.ENCODED } },
    Math: { otherMembers: givesHarmless, members: { "PI E": harmless } },
    console: { otherMembers: givesHarmless },
    Intl: {
      members: {
        "NumberFormat DateTimeFormat RelativeTimeFormat PluralRules": formatter,
        ListFormat: gives({ members: { format: passesOn } }),
      },
    },
    TextDecoder: gives({ members: { decode: passesOn } }),
    TextEncoder: gives({ members: { encode: passesOn } }),
    ...WEB_STREAMS,
    Request: { instance: fetchRequest },
    Response: RESPONSE_CLASS,
    Headers: HEADERS_CLASS,
    Bun: BUN,
    Deno: DENO,
    "import.meta": { members: { env, "url dirname filename": harmless } },
    addEventListener: fetchListener,
    self: { members: { addEventListener: fetchListener } },
    PagesFunction: { handler: pagesFunction },
    FetchEvent: { instance: fetchEvent },
    process,
    crypto,
  },
};

const files: Api = {
  members: {
    "readFile readFileSync": { behaviour: "readFile" },
    createReadStream: { behaviour: "readFileAsStream" },
    "realpath realpathSync": { behaviour: "realPath" },
    promises: () => files,
  },
};
const path: Api = {
  members: {
    join: { behaviour: "joinPath" },
    resolve: { behaviour: "resolvePath" },
    normalize: { behaviour: "normalizePath" },
    relative: { behaviour: "relativePath" },
    dirname: { behaviour: "folderOfPath" },
    "extname parse": passesOn,
    basename: { returns: { from: [0], clears: Kind.NAME | Kind.ADDRESS } },
    "posix win32": () => path,
    sep: { is: "/" },
  },
};
const assert: Api = {
  behaviour: "assert",
  members: {
    "ok strict": () => assert,
    "equal strictEqual": { behaviour: "assertEqual" },
    match: { behaviour: "assertMatch" },
    doesNotMatch: { behaviour: "assertNoMatch" },
    fail: { behaviour: "throw" },
  },
};

/** For a module that exports what is also a global. */
function globals(names: string, holder = ""): Library {
  return Object.fromEntries(
    names.split(" ").map((name) => [name, { behaviour: "global", builtIn: holder + name }]),
  );
}

export const TSLIB: Api = {
  members: {
    __awaiter: { behaviour: "coroutine" },
    __importDefault: { behaviour: "importDefault" },
    __importStar: keepsArgument,
    __exportStar: { behaviour: "exportAll" },
    __assign: { behaviour: "merge" },
  },
};

export const platform: Library = {
  globalThis: GLOBALS,
  process,
  crypto,
  tslib: TSLIB,
  co: { behaviour: "coroutine" },
  ...packages("path path/posix", path),
  ...packages("fs fs/promises fs-extra", files),
  ...packages("assert assert/strict tiny-invariant invariant", assert),
  ...packages("querystring qs query-string", {
    members: {
      "parse decode": parses,
      stringify: unlessOff(encodesUrl, { encode: false }),
      "encode escape": encodesUrl,
      unescape: decodes,
    },
  }),
  url: {
    members: {
      parse: { returns: { from: [0], parses: true } },
      format: passesOn,
      fileURLToPath: passesOn,
      ...globals("URL URLSearchParams"),
    },
  },
  util: {
    members: {
      "format inspect": passesAllOn,
      promisify: { behaviour: "promisify" },
      ...globals("TextDecoder TextEncoder"),
    },
  },
  ...packages("buffer safe-buffer", {
    members: {
      Buffer: { members: globals("from concat byteLength isBuffer", "Buffer.") },
      ...globals("atob btoa Blob File"),
    },
  }),
  string_decoder: { members: { StringDecoder: gives({ members: { "write end": passesOn } }) } },
  net: { members: { "isIP isIPv4 isIPv6": { behaviour: "provesUnlessZero", proves: Kind.UNTRUSTED } } },
  ...nodeStreams,
  module: { members: { createRequire: { behaviour: "createRequire" } } },
  async_hooks: { members: { AsyncLocalStorage: { behaviour: "context" } } },
  events: { behaviour: "emitter", members: { EventEmitter: { behaviour: "emitter" } } },
  "http-errors": { behaviour: "httpError", otherMembers: { behaviour: "httpError" } },
  cookie: { members: { parse: parses } },
};
