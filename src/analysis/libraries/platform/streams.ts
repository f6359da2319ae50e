// Node's streams and the modules that are built on them, and the web's streams.

import { amended, argument, type Call } from "../../interpreter/call.js";
import { callBack, callUnknown, invoke } from "../../interpreter/calls.js";
import { elementsOf, ownField } from "../../interpreter/members.js";
import { NONE, NOTHING, type Value } from "../../values/heap.js";
import { decoded, textFrom } from "../../values/text.js";
import { CLEAN, join, objectValue, UNDEFINED, UNKNOWN } from "../../values/value.js";
import { young } from "../../values/young.js";
import type { Api, Apis } from "../kit/api.js";
import { packages } from "../kit/common.js";
import { argumentAt } from "../kit/sinks.js";
import { asBytes, connect, emit, newStream, read, streamOf } from "../kit/streams.js";
import { delivered } from "./files.js";

const passThrough: Api = { behaviour: emptyStream };
const streamFrom: Api = { behaviour: convert };

export const WEB_STREAMS: Apis = {
  "ReadableStream TransformStream": {
    behaviour: (call) => customStream(call, true),
    members: { from: streamFrom },
  },
  "TextEncoderStream TextDecoderStream CompressionStream DecompressionStream": passThrough,
  "Blob File": { behaviour: blob },
};

const promises: Api = { members: { pipeline: { behaviour: pipeline } } };

export const nodeStreams: Apis = {
  ...packages("stream readable-stream", {
    members: {
      "Readable Transform Duplex": {
        behaviour: (call) => customStream(call, false),
        members: { "from fromWeb toWeb": streamFrom },
      },
      PassThrough: passThrough,
      pipeline: { behaviour: pipelineWithCallback },
      promises,
    },
  }),
  "stream/promises": promises,
  "stream/web": { members: WEB_STREAMS },
  "stream/consumers": {
    members: {
      "text buffer json": {
        behaviour: (call) => join(elementsOf(call.scope, argument(call, 0), call.node), UNKNOWN),
      },
    },
  },
  ...packages("readline readline/promises", { members: { createInterface: { behaviour: streamOfLines } } }),
  zlib: {
    members: {
      "gzip gzipSync deflate deflateSync deflateRaw deflateRawSync brotliCompress brotliCompressSync zstdCompress zstdCompressSync":
        { behaviour: compress },
      "gunzip gunzipSync unzip unzipSync inflate inflateSync inflateRaw inflateRawSync brotliDecompress brotliDecompressSync zstdDecompress zstdDecompressSync":
        { behaviour: decompress },
      "createGzip createGunzip createUnzip createDeflate createInflate createDeflateRaw createInflateRaw createBrotliCompress createBrotliDecompress createZstdCompress createZstdDecompress":
        passThrough,
    },
  },
};

const isFunction = (value: Value): boolean => value.objects.some((object) => object.isFunction);

/** `pipeline(source, ...stages)`. A stage is a stream, or a function that is given the one before. */
function pipeline(call: Call): Value {
  let value = UNKNOWN;
  for (const [at, stage] of call.args.entries()) {
    if (isFunction(stage)) value = callBack(call, at, [value], UNKNOWN);
    else {
      if (at > 0) connect(call, { ...argumentAt(call, 0), value }, stage);
      value = stage;
    }
  }
  return isFunction(call.args.at(-1) ?? UNKNOWN) ? value : UNKNOWN;
}

function pipelineWithCallback(call: Call): Value {
  const stages = call.args.slice(0, -1);
  pipeline(amended(call, { args: stages }));
  callUnknown(amended(call, { args: call.args.slice(-1), nodes: call.nodes.slice(-1) }));
  return stages.at(-1) ?? UNKNOWN;
}

/** `Readable.from(source)`, and the conversions between Node's streams and the web's. */
function convert(call: Call): Value {
  const stream = newStream(call.scope.run, NOTHING);
  read(call, argumentAt(call, 0), (chunk, cause) => emit(stream, chunk, cause));
  return objectValue(stream.object);
}

/** readline's `createInterface({ input })` and `createInterface(input)`. */
function streamOfLines(call: Call): Value {
  const stream = newStream(call.scope.run, NOTHING);
  const value = ownField(argument(call, 0), "input") ?? argument(call, 0);
  read(call, { ...argumentAt(call, 0), value }, (chunk, cause) =>
    emit(stream, { ...chunk, value: textFrom(chunk.value) }, cause),
  );
  return objectValue(stream.object);
}

/** `new Blob(parts, options)` and `new File(parts, name, options)`. */
function blob(call: Call): Value {
  const stream = newStream(call.scope.run, asBytes(textFrom(argument(call, 0))));
  stream.type = ownField(argument(call, Math.max(1, call.args.length - 1)), "type");
  return objectValue(stream.object);
}

/** A stream that gives out what it is given, in another encoding at most. */
function emptyStream({ scope }: Call): Value {
  return streamOf(scope.run, NOTHING);
}

/** A stream whose options hold its code. Node's pushes to `this`, and the web's to a controller. */
function customStream(call: Call, isWeb: boolean): Value {
  const { run } = call.scope;
  const stream = newStream(run, NOTHING);
  const self = objectValue(stream.object);
  const options = argument(call, 0);
  const runHook = (name: string, args: readonly Value[]): void => {
    const hook = ownField(options, name);
    const inner = amended(call, { args, nodes: NONE, self: isWeb ? options : self, isNew: undefined });
    if (hook) run.flow.maybe(() => invoke(inner, hook));
  };
  for (const name of isWeb ? ["start", "pull"] : ["read"]) runHook(name, [isWeb ? self : CLEAN]);
  if (ownField(options, "transform")) {
    const done = run.newFunction((inner) => (emit(stream, argumentAt(inner, 1), inner), UNDEFINED));
    stream.transform = young(({ value }) =>
      runHook("transform", isWeb ? [value, self] : [value, CLEAN, done]),
    );
  } else if (ownField(options, "write")) stream.transform = young(() => undefined);
  return self;
}

/** Compressing cures nothing: a browser undoes it. */
function compress(call: Call): Value {
  return delivered(call, asBytes(textFrom(argument(call, 0))));
}

function decompress(call: Call): Value {
  return delivered(call, asBytes(decoded(argument(call, 0), call.scope.site(call.node))));
}
