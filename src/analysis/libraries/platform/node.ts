// Globals, and Node's own modules.

import { globalValue } from "../../interpreter/builtins/globals.js";
import { reject } from "../../interpreter/builtins/promises.js";
import { amended, argument, type Call } from "../../interpreter/call.js";
import { callUnknown, invoke } from "../../interpreter/calls.js";
import { ownField } from "../../interpreter/members.js";
import { NOTHING, type Value } from "../../values/heap.js";
import * as Kind from "../../values/kinds.js";
import { concatenate } from "../../values/text.js";
import { CLEAN, constant, join, stringOf, UNKNOWN } from "../../values/value.js";
import { BUN, DENO, fetchEvent, fetchRequest, HEADERS_CLASS, RESPONSE_CLASS } from "../frameworks/fetch.js";
import { pagesFunction } from "../frameworks/workers.js";
import type { Api, Apis } from "../kit/api.js";
import {
  chains,
  decodes,
  encodesUrl,
  ENVIRONMENT,
  fillsFormat,
  gives,
  givesHarmless,
  harmless,
  httpError,
  likeGlobal,
  packages,
  parses,
  passesAllOn,
  passesOn,
  throws,
  unlessOff,
} from "../kit/common.js";
import { newContext } from "../kit/contexts.js";
import type { Library } from "../kit/library.js";
import { assert, assertEqual, assertMatch, assertNoMatch, provesUnlessZero } from "./assertions.js";
import {
  folderOfPath,
  joinPath,
  normalizePath,
  readFile,
  readFileAsStream,
  realPath,
  relativePath,
  resolvePath,
  useFile,
} from "./files.js";
import { nodeStreams, WEB_STREAMS } from "./streams.js";
import { formatUrl, parseUrl } from "./urls.js";

const env: Api = { holds: ENVIRONMENT };
const process: Api = {
  members: {
    env,
    "cwd uptime": givesHarmless,
    "pid version platform": harmless,
    exit: throws,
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

const GLOBALS: Api = {
  members: {
    encodeURIComponent: encodesUrl,
    escape: { returns: { from: [0], clears: Kind.PAGE | Kind.SOURCE } },
    // It leaves `'`, `=` and `/`, which are enough to add a handler after an attribute in single quotes.
    encodeURI: { returns: { from: [0], clears: Kind.WHOLE_URL_ENCODING } },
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
    "readFile readFileSync": { behaviour: readFile },
    createReadStream: { behaviour: readFileAsStream },
    "realpath realpathSync": { behaviour: realPath },
    promises: () => files,
    "stat lstat access open readdir unlink rename mkdir rm writeFile statSync lstatSync accessSync openSync readdirSync unlinkSync renameSync mkdirSync rmSync writeFileSync":
      { behaviour: useFile },
  },
};
const path: Api = {
  members: {
    join: { behaviour: joinPath },
    resolve: { behaviour: resolvePath },
    normalize: { behaviour: normalizePath },
    relative: { behaviour: relativePath },
    dirname: { behaviour: folderOfPath },
    "extname parse": passesOn,
    basename: { returns: { from: [0], clears: Kind.NAME | Kind.ADDRESS } },
    "posix win32": () => path,
    sep: { is: "/" },
  },
};
const assertModule: Api = {
  behaviour: assert,
  members: {
    "ok strict": () => assertModule,
    "equal strictEqual": { behaviour: assertEqual },
    match: { behaviour: assertMatch },
    doesNotMatch: { behaviour: assertNoMatch },
    fail: throws,
  },
};

const givesOwnAddress: Api = { returns: { source: Kind.TEXT & ~Kind.NOT_IN_OWN_ADDRESS } };

export const platform: Library = {
  packages: {
    globalThis: GLOBALS,
    process,
    crypto,
    ...packages("path path/posix", path),
    ...packages("fs fs/promises fs-extra", files),
    ...packages("assert assert/strict tiny-invariant invariant", assertModule),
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
        parse: { behaviour: parseUrl },
        format: { behaviour: formatUrl },
        fileURLToPath: passesOn,
        ...globals("URL URLSearchParams"),
      },
    },
    util: {
      members: {
        format: fillsFormat,
        inspect: passesAllOn,
        promisify: { behaviour: promisify },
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
    net: { members: { "isIP isIPv4 isIPv6": { behaviour: provesUnlessZero, proves: Kind.UNTRUSTED } } },
    ...nodeStreams,
    module: { members: { createRequire: { behaviour: ({ scope }) => globalValue(scope, "require") } } },
    async_hooks: { members: { AsyncLocalStorage: { behaviour: newContext } } },
    events: { behaviour: emitter, members: { EventEmitter: { behaviour: emitter } } },
    "http-errors": { behaviour: httpError, otherMembers: { behaviour: httpError } },
    parseurl: { ...givesOwnAddress, members: { original: givesOwnAddress } },
    "url-parse": { returns: { from: [0], parses: true } },
    "content-disposition": { behaviour: disposition },
    cookie: { members: { parse: parses } },
  },
};

/** For a module that exports what is also a global. */
function globals(names: string, holder = ""): Apis {
  return Object.fromEntries(names.split(" ").map((name) => [name, likeGlobal(holder + name)]));
}

function promisify({ scope: { run }, args: [target = UNKNOWN] }: Call): Value {
  return run.newFunction((call) => {
    let result = NOTHING;
    const done = run.newFunction(
      (outcome) => ((result = join(result, argument(outcome, 1))), reject(outcome)),
    );
    invoke(amended(call, { args: [...call.args, done] }), target);
    return result === NOTHING || done.objects[0]!.escaped ? join(result, UNKNOWN) : result;
  });
}

/** Node's `EventEmitter`. Its listeners also run for the events that code out of sight emits. */
function emitter({ scope: { run } }: Call): Value {
  const listeners: { event: string | undefined; listener: Value }[] = [];
  const on = run.newFunction((call) => {
    listeners.push({ event: stringOf(call.args[0]), listener: argument(call, 1) });
    callUnknown(call);
    return call.self ?? UNKNOWN;
  });
  const emit = run.newFunction((call) => {
    const sent = amended(call, { args: call.args.slice(1), nodes: call.nodes.slice(1) });
    for (const { event, listener } of listeners.filter((one) => one.event === stringOf(call.args[0]))) {
      if (event !== undefined) run.flow.maybe(() => invoke(sent, listener));
    }
    return UNKNOWN;
  });
  const record = run.newRecord({ on, once: on, addListener: on, emit });
  record.objects[0]!.rest.value = UNKNOWN;
  return record;
}

/** The header's value starts with `attachment`, unless the options give another type. */
function disposition(call: Call): Value {
  const type = ownField(argument(call, 1), "type") ?? constant("attachment");
  return concatenate(type, CLEAN);
}
