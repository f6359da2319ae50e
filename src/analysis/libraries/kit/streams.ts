// Node's streams, the web's, and blobs. A stream is a list of its chunks, which passes on what is written
// to it later. So it does not matter whether a program pipes first or writes first.

import { amended, argument, type Call, newCall } from "../../interpreter/call.js";
import { callBack, callMethod, callUnknown } from "../../interpreter/calls.js";
import type { Argument } from "../../interpreter/libraries.js";
import { elementsOf } from "../../interpreter/members.js";
import type { Run } from "../../interpreter/run.js";
import { addElement } from "../../interpreter/writes.js";
import { type HeapObject, NONE, NOTHING, type Value } from "../../values/heap.js";
import * as Kind from "../../values/kinds.js";
import { withKinds } from "../../values/taint.js";
import { textFrom } from "../../values/text.js";
import { changed, CLEAN, join, mapTaints, objectValue, stringOf, UNKNOWN } from "../../values/value.js";
import { young } from "../../values/young.js";
import { argumentAt } from "./sinks.js";

/** The call that set a chunk moving. */
type Cause = Pick<Call, "scope" | "node">;
type Reader = (chunk: Argument, cause: Cause) => void;

export interface Stream {
  readonly object: HeapObject;
  readonly readers: Reader[];
  /** What it does with a chunk that is written to it, if it does not just pass it on. */
  transform?: Reader;
  /** A blob's content type. */
  type?: Value;
}

const streams = new WeakMap<HeapObject, Stream>();

export function asBytes(value: Value): Value {
  return mapTaints(value, (taint) => withKinds(taint, taint.kinds | Kind.BINARY));
}

export function newStream(run: Run, chunks: Value): Stream {
  // Code out of sight may write to it too.
  const stream: Stream = { object: run.newList(join(chunks, UNKNOWN)).objects[0]!, readers: [] };
  streams.set(stream.object, stream);
  // On a prototype, the methods are not taken for chunks.
  const methods = (stream.object.prototype = run.newObject());
  methods.lookup = young((name) => memberOfStream(run, stream, name));
  return stream;
}

export function streamOf(run: Run, chunks: Value): Value {
  return objectValue(newStream(run, chunks).object);
}

function memberOfStream(run: Run, stream: Stream, name: string): Value | undefined {
  const self = objectValue(stream.object);
  switch (name) {
    case "readable":
    case "writable":
      return self;
    case "write":
    case "end":
      return run.newFunction((call) => {
        if (stream.transform && call.args.length > 0) stream.transform(argumentAt(call, 0), call);
        else emit(stream, argumentAt(call, 0), call);
        callUnknown(amended(call, { args: call.args.slice(1), nodes: call.nodes.slice(1) }));
        return name === "end" ? self : CLEAN;
      });
    case "push":
    case "enqueue":
      return run.newFunction((call) => (emit(stream, argumentAt(call, 0), call), CLEAN));
    case "pipe":
    case "pipeThrough":
    case "pipeTo":
      return run.newFunction(pipeStream);
    case "on":
    case "once":
    case "addListener":
      return run.newFunction((call) => {
        if (!/^(data|line)$/.test(stringOf(call.args[0]) ?? "")) callUnknown(call);
        else
          read(call, { ...call, value: self }, ({ value }) =>
            run.flow.maybe(() => callBack(call, 1, [value])),
          );
        return self;
      });
    case "getWriter":
    case "setEncoding":
    case "stream":
      return run.newFunction(() => self);
    case "text":
      return run.newFunction(() => textFrom(self));
    default:
      return undefined;
  }
}

export function emit(stream: Stream, chunk: Argument, call: Cause): void {
  addElement(chunk.scope, stream.object, chunk.value);
  // Taken out meanwhile, or a stream that is piped back into itself would never stop.
  const readers = stream.readers.splice(0);
  for (const reader of readers) reader(chunk, call);
  stream.readers.push(...readers);
}

/** Gives `reader` the chunks that `source` has now, and those that it gets later. */
export function read(call: Cause, source: Argument, reader: Reader): void {
  const { scope, node, value } = source;
  let chunks = changed(value, { objects: NONE });
  for (const object of value.objects) {
    const own = elementsOf(scope, objectValue(object), node);
    chunks = join(chunks, object.library ? asBytes(own) : own);
    // One that outlives the request is written to by other requests, whose state says nothing of this one.
    if (object.born > 0 && object.born >= scope.run.entryTime) streams.get(object)?.readers.push(reader);
  }
  reader({ scope, node, value: chunks }, call);
}

/** Reads the streams and blobs among what a body may be. `type` is a blob's own. */
export function readBody(body: Argument, send: (chunk: Argument, type: Value | undefined) => void): void {
  for (const object of body.value.objects) {
    const stream = streams.get(object);
    if (!stream && object.library?.api?.yields === undefined) continue;
    read(body, { ...body, value: objectValue(object) }, (chunk) =>
      send({ ...chunk, value: asBytes(textFrom(chunk.value)) }, stream?.type),
    );
  }
}

export function connect(call: Call, source: Argument, destination: Value): void {
  const writable = changed(NOTHING, { objects: destination.objects });
  if (writable.objects.length === 0) return;
  read(call, source, (chunk, { scope, node }) => {
    const write = newCall(scope, node, [chunk.value], [chunk.node]);
    scope.run.flow.maybe(() => callMethod(write, writable, "write"));
  });
}

/** `source.pipe(destination)`. */
export function pipeStream(call: Call): Value {
  connect(call, { scope: call.scope, node: call.node, value: call.self ?? UNKNOWN }, argument(call, 0));
  return argument(call, 0);
}
