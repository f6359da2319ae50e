// Paths, and the files that they name.

import { dirname, join as joinNatively, resolve, sep } from "node:path";
import { mayThrowQuoting, newError } from "../../interpreter/builtins/globals.js";
import { argument, type Call } from "../../interpreter/call.js";
import { callBack, callUnknown, isCallable } from "../../interpreter/calls.js";
import type { Value } from "../../values/heap.js";
import * as Kind from "../../values/kinds.js";
import { derived, withKinds, withLead } from "../../values/taint.js";
import { concatenate, flatten, textFrom } from "../../values/text.js";
import {
  changed,
  constant,
  freshKindsOf,
  isSingle,
  join,
  joinAll,
  kindsOf,
  loosened,
  mapTaints,
  shapeOf,
  storedValue,
  tainted,
  UNKNOWN,
} from "../../values/value.js";
import type { Modelled } from "../kit/api.js";
import { nameOf } from "../kit/results.js";
import { argumentAt, checkSink } from "../kit/sinks.js";
import { streamOf } from "../kit/streams.js";
import { templateText } from "../kit/views/models.js";

const TEMPLATE_FILE =
  /\.(html?|ejs|pug|jade|njk|nunjucks|hbs|handlebars|mustache|eta|liquid|dot|tpl)$|\b(views|templates)\b/;

const PATH_FORMS = Kind.RESOLVED_PATH | Kind.RELATIVE_PATH;

/** Works a path out, if all its parts are constants. */
function computed({ args, others }: Call, compute: (parts: string[]) => string): Value | undefined {
  if (others || !args.every((part) => isSingle(part) && typeof part.constants[0] === "string"))
    return undefined;
  return constant(compute(args.map(shapeOf)).replaceAll(sep, "/"));
}

/** The input keeps its identity, so a check on the path that it leads to holds for the input too. */
function asPath(text: Value, marks: number): Value {
  return mapTaints(tainted(flatten(text).taints, flatten(text).unknown), (taint) =>
    withKinds(taint, (taint.kinds & ~(Kind.OBJECT | Kind.CONTAINER | PATH_FORMS)) | marks),
  );
}

function joined({ args }: Call): Value {
  const { shape } = args.reduce(
    (path, part) => concatenate(concatenate(path, constant("/")), part),
    loosened(constant("")),
  );
  const parts = args.map((part, at) => (at === 0 ? part : mapTaints(part, (taint) => withLead(taint, "/"))));
  return changed(asPath(joinAll(parts), Kind.RESOLVED_PATH | Kind.AFTER_PLAIN_TEXT), { shape });
}

export function joinPath(call: Call): Value {
  return computed(call, (parts) => joinNatively(...parts)) ?? joined(call);
}

export function resolvePath(call: Call): Value {
  const { file, run } = call.scope;
  // A server is nearly always started from its package's folder.
  const start = (): string => dirname(run.project.disk.nearest(file.directory, "package.json") ?? file.path);
  return computed(call, (parts) => resolve(start(), ...parts)) ?? joined(call);
}

export function normalizePath(call: Call): Value {
  const path = argument(call, 0);
  const hasFolder = path.shape !== undefined || (kindsOf(path) & Kind.RESOLVED_PATH) !== 0;
  return (
    computed(call, (parts) => joinNatively(...parts)) ??
    changed(asPath(path, hasFolder ? Kind.RESOLVED_PATH : PATH_FORMS), { shape: path.shape })
  );
}

export function relativePath(call: Call): Value {
  return asPath(argument(call, 1), Kind.RELATIVE_PATH);
}

export function folderOfPath(call: Call): Value {
  return computed(call, ([path = ""]) => dirname(path)) ?? textFrom(argument(call, 0));
}

export function realPath(call: Call): Value {
  return delivered(call, changed(asPath(argument(call, 0), Kind.RESOLVED_PATH), { unknown: true }));
}

export function readFile(call: Call, part: Modelled): Value {
  mayThrowQuoting(call, argument(call, 0));
  const isText = call.args.slice(1).some((value) => !isCallable(value));
  return delivered(call, contentOf(call, part, isText ? 0 : Kind.BINARY));
}

export function readFileAsStream(call: Call, part: Modelled): Value {
  return streamOf(call.scope.run, contentOf(call, part, Kind.BINARY));
}

/** Gives a result, and passes it to the callback if there is one. */
export function delivered(call: Call, result: Value): Value {
  const last = call.args.length - 1;
  if (last > 0 && isCallable(argument(call, last)))
    call.scope.run.flow.maybe(() => callBack(call, last, [errorFor(call), result]));
  return result;
}

/** Any other function of `fs`. */
export function useFile(call: Call): Value {
  mayThrowQuoting(call, argument(call, 0));
  if (!isCallable(argument(call, call.args.length - 1)) || freshKindsOf(argument(call, 0)) === 0)
    return callUnknown(call);
  return delivered(call, UNKNOWN);
}

/** The error of a failed call quotes the path. */
function errorFor(call: Call): Value {
  const path = argument(call, 0);
  return freshKindsOf(path) & Kind.TEXT
    ? join(newError(call, textFrom(path, Kind.SECRET)), UNKNOWN)
    : UNKNOWN;
}

/** Reading a file that the visitor named matters here once it is shown or compiled. */
function contentOf(call: Call, part: Modelled, marks: number): Value {
  const path = argumentAt(call, 0);
  const chosen = call.scope.run.flow.settle(path.value).taints.filter((taint) => taint.kinds & Kind.NAME);
  const name = beyond(call.scope.file.directory, shapeOf(path.value));
  if (chosen.length === 0 && /upload/i.test(name) && !TEMPLATE_FILE.test(name))
    return storedValue(call.scope.site(call.node), Kind.STORED_TEXT | marks);
  if (!TEMPLATE_FILE.test(name))
    return tainted(
      chosen.map((taint) => derived(taint, Kind.CHOSEN_FILE | marks)),
      true,
    );
  checkSink("template-name", path, { name: nameOf(call, part) });
  return templateText(call.scope, path.value);
}

/** A path without the folders that it shares with the source file, since a project may be kept anywhere. */
function beyond(directory: string, path: string): string {
  const own = directory.split(sep).filter(Boolean);
  const names = path.split("/").filter(Boolean);
  const shared = names.findIndex((name, at) => name !== own[at]);
  return names.slice(shared).join("/");
}
